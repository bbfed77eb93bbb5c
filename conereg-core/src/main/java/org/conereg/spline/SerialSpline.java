package org.conereg.spline;

import java.io.InvalidObjectException;
import java.io.Serializable;
import org.conereg.Link;
import org.conereg.curve.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The serial form of a {@link Spline}, which is read back through the factory that checks it.
 * Streams hold the names of this record and of its components, so those must stay. A component that
 * an older stream lacks is read as null or zero.
 */
record SerialSpline(
    Shape shape,
    double[] knots,
    double[] coefficients,
    @Nullable Double lower,
    @Nullable Double upper,
    double flattestSlope,
    @Nullable Link link)
    implements Serializable {
  private Object readResolve() throws InvalidObjectException {
    try {
      return Spline.of(shape, knots, coefficients)
          .withBounds(
              lower == null ? Double.NEGATIVE_INFINITY : lower,
              upper == null ? Double.POSITIVE_INFINITY : upper)
          .withFlattestSlope(flattestSlope)
          .withLink(link == null ? Link.IDENTITY : link);
    } catch (IllegalArgumentException e) {
      throw new InvalidObjectException("the spline is damaged: " + e.getMessage());
    }
  }
}
