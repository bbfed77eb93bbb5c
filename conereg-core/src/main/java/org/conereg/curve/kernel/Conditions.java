package org.conereg.curve.kernel;

import org.conereg.cone.Constraints;
import org.conereg.data.Bounds;

/**
 * What a curve must meet beside its shape. A condition that gives its {@link #rows} works with the
 * general solvers; the kernels and the certifiers then learn it one by one.
 *
 * @param bounds the range of the fitted values, in the caller's units
 */
public record Conditions(Bounds bounds) {
  /** The shape alone. */
  public static final Conditions NONE = new Conditions(Bounds.NONE);

  public Conditions withLowerBound(double bound) {
    return new Conditions(bounds.withLower(bound));
  }

  public Conditions withUpperBound(double bound) {
    return new Conditions(bounds.withUpper(bound));
  }

  /**
   * Returns the shape's rows with those of the conditions after them. The unknowns are the fit's
   * values at the points, scaled and centred as the points are, but the right way up.
   */
  public Constraints rows(Constraints ofShape, Points points) {
    if (bounds.equals(Bounds.NONE)) {
      return ofShape;
    }
    Bounds range = points.centred(bounds).times(Math.signum(points.factor()));
    return ofShape.and(Constraints.bounds(points.size(), range.lower(), range.upper()));
  }
}
