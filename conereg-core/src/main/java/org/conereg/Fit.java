package org.conereg;

/**
 * The result of a fit. Immutable: arrays are fresh copies, in the order of the input.
 *
 * <p>Only conereg's own classes implement this interface, and it may gain methods.
 */
public interface Fit {
  /**
   * Returns the fitted value of each row, on the response's scale. A row of weight zero gets the
   * model's prediction.
   */
  double[] fitted();

  /** Returns the observed less the fitted value of each row. */
  double[] residuals();

  /** Returns the weighted residual sum of squares over the original rows. */
  double rss();

  /** Returns the loss that was minimised. Huber's has its threshold, even if the data chose it. */
  default Loss loss() {
    return Loss.squared();
  }

  /** Returns the weighted sum of the {@link #loss} over the rows, without any penalty. */
  default double objective() {
    return rss();
  }

  /** Returns the dimension of the face of the cone that the fit lies on. */
  int degreesOfFreedom();

  /** Returns the evidence that the fit is optimal, or of how far it falls short. */
  Certificate certificate();

  /** Returns how the solve ended. Only the certificate grants {@link Status#OPTIMAL}. */
  default Status status() {
    return certificate().status();
  }

  /** Returns the name of the algorithm that found the fit, such as {@code pava}. */
  String solver();
}
