package org.conereg.curve.kernel;

import org.conereg.cone.Constraints;
import org.conereg.data.Bounds;

/**
 * The side conditions that a curve must meet beside its shape. The general solvers need only their
 * {@link #rows}; the kernels and the certifiers need code for each kind.
 *
 * @param bounds the range of the fitted values, in the caller's units
 */
public record Conditions(Bounds bounds) {
  /** The shape alone. */
  public static final Conditions NONE = new Conditions(Bounds.NONE);

  /** Returns a copy with this lower bound, which must be finite. */
  public Conditions withLowerBound(double bound) {
    return new Conditions(bounds.withLower(bound));
  }

  /** Returns a copy with this upper bound, which must be finite. */
  public Conditions withUpperBound(double bound) {
    return new Conditions(bounds.withUpper(bound));
  }

  /**
   * Returns the shape's rows with those of the conditions after them. The unknowns are the fit's
   * values at the points, scaled and centred as the points are, but never negated.
   */
  public Constraints rows(Constraints ofShape, Points points) {
    if (bounds.equals(Bounds.NONE)) {
      return ofShape;
    }
    Bounds range = points.centred(bounds).times(Math.signum(points.factor()));
    return ofShape.and(Constraints.bounds(points.size(), range.lower(), range.upper()));
  }
}
