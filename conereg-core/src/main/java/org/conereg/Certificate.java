package org.conereg;

/**
 * How far an answer is from meeting the Karush-Kuhn-Tucker conditions, which prove it optimal.
 *
 * <p>Each breach is worked out from the data and the answer, not from a solver's state. It is what
 * an error exceeds the rounding of the values by, as a share of the data's spread, so it depends
 * neither on units nor on an offset, and an outlier does not shrink it. Zero is perfect. A breach
 * that could not be worked out is NaN, and never passes.
 *
 * @param feasibility how far the answer lies outside the constraints
 * @param stationarity how much of the residual the multipliers fail to balance
 * @param multiplierSign how negative the worst multiplier of an inequality is
 * @param complementarity how far a constraint with a positive multiplier is from being tight
 */
public record Certificate(
    double feasibility, double stationarity, double multiplierSign, double complementarity) {

  /**
   * The largest breach that still counts as optimal. It leaves seven digits for rounding in
   * ill-conditioned problems; solvers aim for rounding level, not for this.
   */
  public static final double TOLERANCE = 1e-9;

  /**
   * Records four breaches.
   *
   * @throws IllegalArgumentException if one is negative
   */
  public Certificate {
    if (feasibility < 0 || stationarity < 0 || multiplierSign < 0 || complementarity < 0) {
      throw new IllegalArgumentException("a breach is a size and must not be negative");
    }
  }

  /** Returns the largest of the four breaches, or NaN if one of them is. */
  public double worst() {
    return Math.max(Math.max(feasibility, stationarity), Math.max(multiplierSign, complementarity));
  }

  /** Returns whether every breach is within {@link #TOLERANCE}. */
  public boolean holds() {
    return worst() <= TOLERANCE;
  }

  /** Returns {@link Status#OPTIMAL} if the certificate holds, else {@link Status#NOT_CONVERGED}. */
  public Status status() {
    return holds() ? Status.OPTIMAL : Status.NOT_CONVERGED;
  }
}
