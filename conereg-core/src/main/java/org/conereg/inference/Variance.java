package org.conereg.inference;

import org.conereg.additive.AdditiveSolution;

/**
 * The estimate of σ², the variance of an observation of weight 1. Immutable.
 *
 * <p>It is {@code rss / (n - 1.5 D)} for n rows and a fit of D degrees of freedom: a cone fit also
 * spends some of the data on choosing its face. Parameters of the null model beyond the tenth count
 * 1 each and not 1.5, and so do all those of a model without a shape.
 */
public final class Variance {
  /** The residual degrees of freedom that each dimension of the face takes: the 1.5 above. */
  static final double COST_OF_A_DIMENSION = 1.5;

  /**
   * The most parameters of the null model that are charged at that rate. They are not chosen from
   * the data, so charging them is a margin of safety, which for a factor of many levels would
   * multiply the estimate.
   */
  private static final int MOST_SURCHARGED = 10;

  /** A margin of more than this share of σ² leaves a test at 5% rejecting in under 4%. */
  private static final double LARGEST_MARGIN = 0.1;

  private final double degreesOfFreedom;
  private final boolean fallback;
  private final double value;

  private Variance(double rss, int rows, double fitFreedom, double exempt) {
    double charged = rows - exempt - COST_OF_A_DIMENSION * (fitFreedom - exempt);
    fallback = charged <= 0 && exempt < fitFreedom;
    degreesOfFreedom = Math.max(0, fallback ? rows - fitFreedom : charged);
    value = degreesOfFreedom > 0 ? rss / degreesOfFreedom : Double.NaN;
  }

  static Variance of(double rss, int rows, int dimension) {
    return new Variance(rss, rows, dimension, 0);
  }

  static Variance of(AdditiveSolution fit) {
    double exempt =
        fit.design().hasShapes()
            ? Math.max(0, fit.linearFreedom() - MOST_SURCHARGED)
            : fit.freedom();
    return new Variance(fit.rss(), fit.sample().size(), fit.freedom(), exempt);
  }

  /** Returns the estimate for a covariate's test, without the margin of safety if that is large. */
  static Variance forCovariates(AdditiveSolution fit) {
    Variance usual = of(fit);
    Variance bare =
        new Variance(fit.rss(), fit.sample().size(), fit.freedom(), fit.linearFreedom());
    return bare.degreesOfFreedom > (1 + LARGEST_MARGIN) * usual.degreesOfFreedom ? bare : usual;
  }

  /** Returns σ in the units of a sum of squares, or NaN without degrees of freedom. */
  static double standardised(double rss, double degreesOfFreedom) {
    return degreesOfFreedom > 0 ? Math.sqrt(rss / degreesOfFreedom) : Double.NaN;
  }

  /** Returns the estimate, or NaN if the fit leaves no degrees of freedom. */
  public double value() {
    return value;
  }

  /** Returns the square root of the estimate: the residual standard error. */
  public double standardDeviation() {
    return Math.sqrt(value);
  }

  /** Returns the residual degrees of freedom, which the sum of squares was divided by. */
  public double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns whether {@code n - 1.5 D} was not positive, so that {@code n - D} took its place. */
  public boolean isFallback() {
    return fallback;
  }
}
