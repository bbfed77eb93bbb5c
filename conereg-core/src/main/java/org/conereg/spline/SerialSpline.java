package org.conereg.spline;

import java.io.InvalidObjectException;
import java.io.Serializable;
import org.conereg.curve.Shape;

/**
 * The serial form of a {@link Spline}, which is read back through the factory that checks it.
 * Streams hold the names of this record and of its components, so those must stay.
 */
record SerialSpline(Shape shape, double[] knots, double[] coefficients) implements Serializable {
  private Object readResolve() throws InvalidObjectException {
    try {
      return Spline.of(shape, knots, coefficients);
    } catch (IllegalArgumentException e) {
      throw new InvalidObjectException("the spline is damaged: " + e.getMessage());
    }
  }
}
