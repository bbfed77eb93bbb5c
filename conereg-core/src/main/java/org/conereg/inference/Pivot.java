package org.conereg.inference;

/** What the margins of plain curves share. */
final class Pivot {
  /** Student's t on this many degrees of freedom, scaled, has the tails of both limits. */
  private static final double TAILS = 8;

  private Pivot() {}

  /** Returns the quantile of a plain curve's error over its standard error, given that at 95%. */
  static double quantile(double at95, double level) {
    return at95 * (Interval.quantile(level, TAILS) / Interval.quantile(0.95, TAILS));
  }
}
