package org.conereg.surface;

import java.util.Arrays;

/**
 * The frontier of a {@link SurfaceFit}, and how far each row falls short of it. Immutable and
 * thread-safe.
 *
 * <p>Least squares estimates the mean response, which lies the mean inefficiency inside the
 * frontier. Noise is symmetric, so the residuals' third moment gives the inefficiency's σ, and what
 * is left of their variance the noise's. A weight counts as so many equal rows.
 */
public final class Efficiency {
  /** The variance and the third central moment of a half-normal variable whose σ is one. */
  private static final double VARIANCE = 1 - 2 / Math.PI;

  private static final double THIRD_MOMENT = Frontier.HALF_NORMAL_MEAN * (4 / Math.PI - 1);

  private final Surface surface;
  private final Frontier frontier;
  private final double skewness;
  private final double[] fitted;
  private final double[] residuals;

  /** Takes over the fitted values and residuals of a surface that has a free level. */
  Efficiency(
      Surface surface,
      Orientation orientation,
      double[] fitted,
      double[] residuals,
      double[] weights) {
    this.fitted = fitted;
    this.residuals = residuals;
    double largest = Double.MIN_NORMAL;
    double heaviest = 0;
    for (int i = 0; i < weights.length; i++) {
      largest = weights[i] > 0 ? Math.max(largest, Math.abs(residuals[i])) : largest;
      heaviest = Math.max(heaviest, weights[i]);
    }
    // The sums of the powers of the residuals about a centre: first zero, and then their mean.
    double[] sums = {1, 0, 0, 0};
    for (int pass = 0; pass < 2; pass++) {
      double mean = sums[1] / sums[0];
      Arrays.fill(sums, 0);
      for (int i = 0; i < weights.length; i++) {
        double term = weights[i] / heaviest;
        for (int power = 0; power < sums.length && weights[i] > 0; power++) {
          sums[power] += term;
          term *= residuals[i] / largest - mean;
        }
      }
    }
    double variance = sums[2] / sums[0];
    skewness = variance > 0 ? sums[3] / sums[0] / variance / Math.sqrt(variance) : 0;
    double sigma = Math.cbrt(Math.max(0, -orientation.sign() * skewness) / THIRD_MOMENT);
    double noise = 1 - VARIANCE * sigma * sigma;
    double deviation = largest * Math.sqrt(variance);
    frontier =
        noise > 0
            ? new Frontier(orientation, deviation * Math.sqrt(noise), deviation * sigma)
            : new Frontier(orientation, 0, deviation / Math.sqrt(VARIANCE));
    this.surface = surface.withFrontier(frontier);
  }

  /** Returns the two σ, and the shift from the fit to the frontier. */
  public Frontier frontier() {
    return frontier;
  }

  /** Returns the fitted surface with its {@link #frontier}, so that both can be saved. */
  public Surface surface() {
    return surface;
  }

  /**
   * Returns the skewness of the residuals. Inefficiency makes it negative, or for a cost positive.
   */
  public double skewness() {
    return skewness;
  }

  /**
   * Returns whether the residuals lack the skew that inefficiency would give them. All scatter is
   * then put down to noise, and every row is taken to be efficient. Small samples often do this by
   * chance.
   */
  public boolean hasWrongSkew() {
    return frontier.inefficiencySigma() == 0;
  }

  /**
   * Returns whether the residuals are more skewed than a half-normal variable is. All scatter is
   * then put down to inefficiency, whose σ comes from their variance.
   */
  public boolean isTooSkewed() {
    return frontier.noiseSigma() == 0 && !hasWrongSkew();
  }

  /** Returns the frontier at each row: its fitted value plus the {@link Frontier#shift}. */
  public double[] frontierValues() {
    return Arrays.stream(fitted).map(value -> value + frontier.shift()).toArray();
  }

  /** Returns each row's {@linkplain Frontier#inefficiency expected inefficiency}. */
  public double[] inefficiencies() {
    return Arrays.stream(residuals).map(frontier::inefficiency).toArray();
  }

  /**
   * Returns each row's efficiency, from 0 to 1: with F its frontier and u its expected
   * inefficiency, {@code (F - u)/F} for production and {@code F/(F + u)} for cost. It is NaN unless
   * F is positive. If the response is a logarithm, take {@code exp(-u)} instead.
   */
  public double[] scores() {
    double[] best = frontierValues();
    double[] lost = inefficiencies();
    double[] scores = new double[best.length];
    boolean cost = frontier.orientation() == Orientation.COST;
    Arrays.setAll(
        scores, i -> cost ? 1 / (1 + lost[i] / best[i]) : Math.max(0, 1 - lost[i] / best[i]));
    Arrays.setAll(scores, i -> best[i] > 0 ? scores[i] : Double.NaN);
    return scores;
  }
}
