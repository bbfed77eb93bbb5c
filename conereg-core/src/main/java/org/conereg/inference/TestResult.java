package org.conereg.inference;

/** The outcome of a likelihood-ratio test. Immutable. */
public final class TestResult {
  private final double statistic;
  private final double pValue;
  private final double monteCarloError;
  private final int draws;

  TestResult(double statistic, double pValue, double monteCarloError, int draws) {
    this.statistic = statistic;
    this.pValue = pValue;
    this.monteCarloError = monteCarloError;
    this.draws = draws;
  }

  /**
   * Returns the share of the smaller model's residual sum of squares that the larger removes; or,
   * for counts, the drop in deviance.
   */
  public double statistic() {
    return statistic;
  }

  /** Returns the chance of a statistic at least as large if the smaller model is true. */
  public double pValue() {
    return pValue;
  }

  /** Returns the standard error that simulation adds to the p-value, or 0 if it is exact. */
  public double monteCarloError() {
    return monteCarloError;
  }

  /** Returns the number of simulated data sets behind the p-value, or 0 if it is exact. */
  public int draws() {
    return draws;
  }

  /** Returns whether the p-value needed no simulation. */
  public boolean isExact() {
    return draws == 0;
  }

  @Override
  public String toString() {
    return "statistic " + statistic + ", p-value " + pValue;
  }
}
