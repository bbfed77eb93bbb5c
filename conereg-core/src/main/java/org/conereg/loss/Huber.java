package org.conereg.loss;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Huber's loss. */
final class Huber extends SmoothLoss {
  /** Damping moves no working response further than so many spreads: it would cost digits. */
  private static final double FARTHEST = 1e5;

  private final double threshold;
  private final double farthest;
  private final double firmness;

  Huber(double threshold, double spread) {
    firmness = Math.min(1, threshold / spread);
    this.threshold = threshold;
    farthest = FARTHEST * spread;
  }

  @Override
  public double at(double y, double value) {
    double pull = pull(y, value);
    return pull * (y - value - pull / 2);
  }

  @Override
  double rise(double y, double from, double to) {
    double pull = pull(y, from);
    boolean straight = Math.abs(pull) == threshold && pull == pull(y, to);
    return straight ? pull * (from - to) : at(y, to) - at(y, from);
  }

  @Override
  public double pull(double y, double value) {
    double residual = y - value;
    return Math.abs(residual) <= threshold ? residual : Math.copySign(threshold, residual);
  }

  /** Undamped, this is the weight of reweighted least squares, whose steps always descend. */
  @Override
  void linearise(
      double[] y, double[] values, double[] curvatures, int from, int to, double damping) {
    for (int i = from; i < to; i++) {
      double residual = y[i] - values[i];
      double size = Math.abs(residual);
      if (size <= threshold) {
        values[i] = residual;
        curvatures[i] = 1;
      } else {
        values[i] = Math.copySign(threshold, residual);
        curvatures[i] =
            threshold / (size <= damping * farthest ? size / damping : Math.max(size, farthest));
      }
    }
  }

  /** A full pull then moves the working response by no less than the spread. */
  @Override
  double firmness() {
    return firmness;
  }

  @Override
  double proofWeight(double y, double weight, double pull, double curvature) {
    return Math.abs(pull) < threshold ? weight : weight * firmness;
  }

  /**
   * Returns the mean curvature of the loss at a fit, as if one more row lay within the threshold.
   */
  double shareInside(double[] y, double[] w, double[] values) {
    double total = Arrays.stream(w).sum();
    double inside =
        IntStream.range(0, y.length)
            .filter(i -> Math.abs(y[i] - values[i]) <= threshold)
            .mapToDouble(i -> w[i])
            .sum();
    return (inside / total * y.length + 1) / (y.length + 1);
  }
}
