package org.conereg.inference;

import java.util.Locale;
import org.conereg.curve.Shape;

/** What a test of a shape's trend takes for no trend: the largest linear space within the shape. */
public enum NullModel {
  /** A constant. */
  FLAT,
  /** A straight line of any slope. */
  LINEAR;

  /**
   * Returns the null model of a shape. It is linear only for {@link Shape#CONVEX} and {@link
   * Shape#CONCAVE}: any other shape takes a sloping line for a trend.
   */
  public static NullModel of(Shape shape) {
    return shape.curvature() != 0 && shape.direction() == 0 ? LINEAR : FLAT;
  }

  /** Returns {@code flat} or {@code linear}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
