package org.conereg.loss;

import org.conereg.Loss;

/** The loss of one row of weight 1, as a function of its fitted value on the link's scale. */
public abstract class RowLoss {
  RowLoss() {}

  /**
   * Returns the arithmetic of a loss, which is not squared error and has its parameter.
   *
   * @param y the responses of positive weight, which give the tolerances their scale
   */
  static RowLoss of(Loss loss, double[] y, double[] w, double spread) {
    return switch (loss.variant()) {
      case BINOMIAL, POISSON -> new Deviance(loss.link(), y, w);
      case QUANTILE -> new Pinball(loss.parameter().orElseThrow());
      case EXPECTILE -> new Expectile(loss.parameter().orElseThrow());
      case HUBER -> new Huber(loss.parameter().orElseThrow(), spread);
      case SQUARED -> throw new IllegalArgumentException("squared error needs no loop");
    };
  }

  /** Returns the loss. */
  public abstract double at(double y, double value);

  /**
   * Returns how much the loss grows from one value to another. An outlier's own size does not enter
   * the rounding.
   */
  abstract double rise(double y, double from, double to);
}
