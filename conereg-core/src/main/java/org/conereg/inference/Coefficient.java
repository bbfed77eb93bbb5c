package org.conereg.inference;

import org.apache.commons.statistics.distribution.TDistribution;
import org.conereg.additive.UnconstrainedModel.Estimated;

/**
 * The estimate of the intercept or of a covariate, with its test and its interval. Immutable.
 *
 * <p>A shape with a direction or a peak biases the covariates that are correlated with its
 * predictor. Beside such a term, the standard error, the test and the interval belong to the {@link
 * #debiased} estimate. Otherwise they are those of the linear model that the fit's face spans. They
 * are NaN for a covariate that is not identified, and if no residual is left.
 */
public final class Coefficient {
  private final String name;
  private final double estimate;
  private final boolean debiased;
  private final Estimated tested;
  private final double degreesOfFreedom;

  Coefficient(
      String name, double estimate, boolean debiased, Estimated tested, double degreesOfFreedom) {
    this.name = name;
    this.estimate = estimate;
    this.debiased = debiased;
    this.tested = tested;
    this.degreesOfFreedom = degreesOfFreedom;
  }

  /**
   * Returns {@code (Intercept)}, a numeric covariate's name, or one like {@code sex=G} for a
   * level's difference from the baseline. The intercept is the prediction where each numeric
   * covariate is 0, each category is at its baseline and each shaped term is at its mean.
   */
  public String name() {
    return name;
  }

  /** Returns the coefficient of the fitted model. */
  public double estimate() {
    return estimate;
  }

  /** Returns whether the model's shapes could bias the {@link #estimate}. */
  public boolean isDebiased() {
    return debiased;
  }

  /**
   * Returns the estimate that the shapes do not bias. If {@link #isDebiased}, it is that of a
   * linear model in which each curve is a spline without a shape, with steps where the data jump.
   * Otherwise it is the {@link #estimate}.
   */
  public double debiased() {
    return tested.value();
  }

  /** Returns the standard error of the debiased estimate. */
  public double standardError() {
    return tested.standardError();
  }

  /** Returns the degrees of freedom of Student's t behind the test and the interval. */
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns the debiased estimate over its standard error. */
  public double tValue() {
    return debiased() / standardError();
  }

  /**
   * Returns the confidence interval at a level such as 0.95, around the debiased estimate.
   *
   * @throws IllegalArgumentException unless the level lies between 0 and 1
   */
  public Interval confidence(double level) {
    return Interval.around(debiased(), standardError(), Interval.quantile(level, degreesOfFreedom));
  }

  /** Returns the two-sided p-value of the hypothesis that the coefficient is zero. */
  public double pValue() {
    return Double.isNaN(tValue())
        ? Double.NaN
        : 2 * TDistribution.of(degreesOfFreedom).survivalProbability(Math.abs(tValue()));
  }

  @Override
  public String toString() {
    String other = debiased ? "debiased " + debiased() + ", " : "";
    return name + " = " + estimate + " (" + other + "standard error " + standardError() + ")";
  }
}
