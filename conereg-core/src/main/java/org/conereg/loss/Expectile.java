package org.conereg.loss;

/** The loss of an expectile. */
final class Expectile extends SmoothLoss {
  private final double level;

  Expectile(double level) {
    this.level = level;
  }

  private double share(double residual) {
    return level + (0.5 - level) * (1 - Math.copySign(1, residual));
  }

  @Override
  public double at(double y, double value) {
    return pull(y, value) * (y - value);
  }

  @Override
  double rise(double y, double from, double to) {
    boolean sameSide = y < from == y < to;
    return sameSide ? (from - to) * (pull(y, from) + pull(y, to)) : at(y, to) - at(y, from);
  }

  @Override
  public double pull(double y, double value) {
    return share(y - value) * (y - value);
  }

  @Override
  void linearise(
      double[] y, double[] values, double[] curvatures, int from, int to, double damping) {
    for (int i = from; i < to; i++) {
      curvatures[i] = share(y[i] - values[i]);
      values[i] = curvatures[i] * (y[i] - values[i]);
    }
  }

  @Override
  double firmness() {
    return Math.min(level, 1 - level);
  }
}
