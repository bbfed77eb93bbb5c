package org.conereg.inference;

import org.apache.commons.statistics.distribution.TDistribution;

/** An estimate with its limits, which are NaN where they cannot be given. Immutable. */
public final class Interval {
  private final double estimate;
  private final double standardError;
  private final double lower;
  private final double upper;

  Interval(double estimate, double standardError, double lower, double upper) {
    this.estimate = estimate;
    this.standardError = standardError;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns the interval that reaches so many standard errors to either side. */
  static Interval around(double estimate, double standardError, double quantile) {
    double reach = quantile * standardError;
    return new Interval(estimate, standardError, estimate - reach, estimate + reach);
  }

  /** Returns Student's two-sided quantile for a level, or NaN without degrees of freedom. */
  static double quantile(double level, double degreesOfFreedom) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("level is " + level + "; it must lie between 0 and 1");
    }
    return degreesOfFreedom > 0
        ? TDistribution.of(degreesOfFreedom).inverseSurvivalProbability((1 - level) / 2)
        : Double.NaN;
  }

  /**
   * Returns the estimate. It is the middle of the interval, except for counts, between the x of a
   * plain curve and for groups whose order is not a chain.
   */
  public double estimate() {
    return estimate;
  }

  /** Returns the standard error. That of a prediction includes the new observation's own error. */
  public double standardError() {
    return standardError;
  }

  /** Returns the lower limit. */
  public double lower() {
    return lower;
  }

  /** Returns the upper limit. */
  public double upper() {
    return upper;
  }

  /** Returns whether a value lies within the limits. */
  public boolean contains(double value) {
    return lower <= value && value <= upper;
  }

  @Override
  public String toString() {
    return estimate + " [" + lower + ", " + upper + "]";
  }

  /** Returns the interval with another estimate, stretched to hold it. */
  Interval holding(double other) {
    return new Interval(other, standardError, Math.min(lower, other), Math.max(upper, other));
  }
}
