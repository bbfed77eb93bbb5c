package org.conereg.inference;

import java.util.Map;

/** How far a fitted function may be from the truth at each place. Immutable. */
interface Margins {
  /**
   * The doubt about one value.
   *
   * @param error the standard error over σ, or NaN if it is unknown
   * @param below how far under the value the truth could lie even without noise
   * @param above how far over it
   */
  record Margin(double error, double below, double above) {
    static final Margin UNKNOWN = of(Double.NaN);

    static Margin of(double error) {
      return new Margin(error, 0, 0);
    }
  }

  /** Returns the doubt about the mean response at a row of predictors. */
  Margin at(double[] row);

  /** Returns the doubt about one term. A curve is its own only term. */
  default Margin ofEffect(int term, double x) {
    return at(new double[] {x});
  }

  /** Returns the standard errors that a confidence interval needs if σ is known, or 0 if normal. */
  double leastQuantile(double level);

  /** Adds the numbers from which these margins can be rebuilt. */
  void write(Map<String, double[]> into);
}
