package org.conereg.cone.metric;

import org.conereg.data.Spread;
import org.conereg.linalg.TripleVector;

/** A strictly convex quadratic in the user's own data. Immutable and thread-safe. */
public interface Objective {
  /**
   * Errors are divided by a scale, their <em>yardstick</em>, and must then be under 1e-9. A
   * yardstick of this share of a value therefore allows about four ulps of it.
   */
  double FEW_ULPS = 0x1p-20;

  /** Returns the Hessian. */
  Metric metric();

  /** Returns a fresh gradient at x. */
  TripleVector gradient(TripleVector x);

  /** Returns the unconstrained minimum in the whitened unknowns. */
  double[] whitenedMinimum();

  /** Returns the same objective in unknowns that are multiplied by this power of two. */
  Objective scaled(double factor);

  /**
   * Returns the least that an error in unknown j is measured against, however small the answer. An
   * error that passes against it is no more than rounding in the data could cause.
   */
  double resolution(int j);

  /** Returns how the unknowns scatter at the unconstrained minimum: for a projection, the data. */
  Spread spread();

  /**
   * Returns what the whitened distance from the optimum is measured against, if that must be small
   * for the sake of values other than the unknowns.
   */
  default double whitenedYardstick() {
    return Double.POSITIVE_INFINITY;
  }
}
