package org.conereg.loss;

/**
 * A loss that has a slope everywhere, so that a weighted sum of squares can stand in for it near a
 * fit. The <em>working response</em> of that sum is the fit plus the pull over the weight.
 */
public abstract class SmoothLoss extends RowLoss {
  SmoothLoss() {}

  /** Returns the <em>pull</em> of a row of weight 1: its residual, as the loss sees it. */
  public abstract double pull(double y, double value);

  /**
   * Turns a range of fitted values into their rows' pulls, and writes the positive weight that each
   * has in a step of Newton's method if its own is 1.
   *
   * @param damping the share of a safe weight to give where the loss is straight
   */
  abstract void linearise(
      double[] y, double[] values, double[] curvatures, int from, int to, double damping);

  /**
   * Returns the least weight that a row of weight 1 has in the proof. Any would be sound, but a
   * greater one would hide errors, and a smaller one would cost the projection its own proof.
   */
  abstract double firmness();

  /** Returns the weight of a row in the proof, or zero if the row is fitted to rounding anyway. */
  double proofWeight(double y, double weight, double pull, double curvature) {
    return weight * curvature;
  }

  /** Returns whether a move takes a row toward a limit where its loss vanishes. */
  boolean recedes(double y, double move) {
    return false;
  }
}
