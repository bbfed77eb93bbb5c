package org.conereg.inference;

import java.util.Optional;

/**
 * Whether there is a trend of the shape, and whether the data speak against the shape. Immutable.
 */
public final class Tests {
  private final TestResult trend;
  private final Optional<TestResult> shape;
  private final Variance variance;
  private final double nullRss;
  private final int nullDegreesOfFreedom;

  Tests(
      TestResult trend,
      Optional<TestResult> shape,
      Variance variance,
      double nullRss,
      int nullDegreesOfFreedom) {
    this.trend = trend;
    this.shape = shape;
    this.variance = variance;
    this.nullRss = nullRss;
    this.nullDegreesOfFreedom = nullDegreesOfFreedom;
  }

  /**
   * Returns the test of the null model against the shape. A small p-value speaks for the trend.
   * Each shaped term is then its {@link NullModel}, and the other terms stay.
   */
  public TestResult trend() {
    return trend;
  }

  /**
   * Returns the test of the shape against no constraint. A small p-value speaks against the shape.
   * The p-value is that of the null model, the least favourable case, and so is too large for
   * others.
   *
   * <p>It is absent if the unconstrained fit leaves no residual, as without replicates; if a shape
   * is monotone, unimodal or a valley; or if an additive model has over 2,000 coefficients.
   */
  public Optional<TestResult> shape() {
    return shape;
  }

  /** Returns the variance of the errors, as the fit estimates it. */
  public Variance variance() {
    return variance;
  }

  /** Returns the weighted residual sum of squares of the null model. */
  public double nullRss() {
    return nullRss;
  }

  /** Returns the number of parameters of the null model: 1 if it is flat, 2 if it is a line. */
  public int nullDegreesOfFreedom() {
    return nullDegreesOfFreedom;
  }
}
