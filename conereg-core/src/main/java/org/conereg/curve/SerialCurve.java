package org.conereg.curve;

import java.io.InvalidObjectException;
import java.io.Serializable;
import org.conereg.Link;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Curve}, which is read back through the factory that checks it.
 * Streams hold the names of this record and of its components, so those must stay. A component that
 * an older stream lacks is read as null or zero.
 */
record SerialCurve(
    Shape shape,
    double[] knots,
    double[] values,
    double lower,
    double upper,
    double flattestSlope,
    @Nullable Link link)
    implements Serializable {
  private Object readResolve() throws InvalidObjectException {
    try {
      return Curve.of(shape, knots, values)
          .withBounds(lower, upper)
          .withFlattestSlope(flattestSlope)
          .withLink(link == null ? Link.IDENTITY : link);
    } catch (IllegalArgumentException e) {
      throw new InvalidObjectException("the curve is damaged: " + e.getMessage());
    }
  }
}
