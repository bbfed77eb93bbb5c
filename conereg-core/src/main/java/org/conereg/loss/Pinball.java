package org.conereg.loss;

/** The loss of a quantile. */
final class Pinball extends RowLoss {
  final double level;

  Pinball(double level) {
    this.level = level;
  }

  @Override
  public double at(double y, double value) {
    double residual = y - value;
    return level * residual + 0.5 * (Math.abs(residual) - residual);
  }

  @Override
  double rise(double y, double from, double to) {
    double nearest = Math.max(Math.min(from, to), Math.min(Math.max(from, to), y));
    return at(nearest, to) - at(nearest, from);
  }
}
