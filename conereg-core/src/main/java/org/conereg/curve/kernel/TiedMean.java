package org.conereg.curve.kernel;

import org.apache.commons.numbers.core.DD;

/**
 * The weighted mean of rows that share an x, in double-double arithmetic. Rounded to a double, the
 * mean of readings near 1e12 would have lost the digits that decide the knots.
 */
final class TiedMean {
  /** A low part below this share of the high part is only rounding error, and is dropped. */
  private static final double NEGLIGIBLE = 0x1p-90;

  private double sumHigh;
  private double sumLow;
  private double weightHigh;
  private double weightLow;

  /** Starts with one row. */
  TiedMean(double y, double weight) {
    add(y, weight);
  }

  void add(double y, double weight) {
    DD sum = DD.ofSum(sumHigh, weight * y);
    double lost = weight == 1 ? 0 : DD.ofProduct(weight, y).lo();
    double low = sumLow + (sum.lo() + lost);
    sumHigh = sum.hi() + low;
    sumLow = low - (sumHigh - sum.hi());
    DD total = DD.ofSum(weightHigh, weight);
    weightHigh = total.hi();
    weightLow += total.lo();
  }

  DD mean() {
    DD mean = DD.ofSum(sumHigh, sumLow).divide(DD.ofSum(weightHigh, weightLow));
    return Math.abs(mean.lo()) < NEGLIGIBLE * Math.abs(mean.hi()) ? DD.of(mean.hi()) : mean;
  }

  double weight() {
    return weightHigh + weightLow;
  }
}
