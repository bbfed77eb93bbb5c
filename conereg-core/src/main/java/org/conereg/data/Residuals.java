package org.conereg.data;

import org.conereg.Loss;
import org.conereg.linalg.Vectors;

/**
 * The rows of a fit: what was observed, what was fitted, and the weighted sum of squares.
 * Immutable.
 */
public final class Residuals {
  private final double[] observed;
  private final double[] fitted;
  private final double rss;
  private final Loss loss;
  private final double objective;

  /** Takes over both arrays, with a sum of squares that is known already. */
  public Residuals(double[] observed, double[] fitted, double rss) {
    this(observed, fitted, rss, Loss.squared(), rss);
  }

  /** Does the same for a fit under any loss, with the sum of that over the rows. */
  public Residuals(double[] observed, double[] fitted, double rss, Loss loss, double objective) {
    this.loss = loss;
    this.objective = objective;
    this.observed = observed;
    this.fitted = fitted;
    this.rss = rss;
  }

  /** Copies y and takes over the fitted values. A row of weight zero adds nothing to the sum. */
  public static Residuals of(double[] y, double[] fitted, double[] weights) {
    double rss = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - fitted[i];
      rss += weights[i] > 0 ? weights[i] * residual * residual : 0;
    }
    return new Residuals(y.clone(), fitted, rss);
  }

  /** Returns a copy of the fitted values. */
  public double[] fitted() {
    return fitted.clone();
  }

  /** Returns the observed less the fitted value of each row. */
  public double[] values() {
    return Vectors.difference(observed, fitted);
  }

  /** Returns the weighted residual sum of squares. */
  public double rss() {
    return rss;
  }

  /** Returns the loss that the fit minimises. */
  public Loss loss() {
    return loss;
  }

  /** Returns the weighted sum of that loss. */
  public double objective() {
    return objective;
  }
}
