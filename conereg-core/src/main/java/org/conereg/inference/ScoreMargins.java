package org.conereg.inference;

import java.util.Map;
import org.conereg.Link;
import org.conereg.curve.Curve;

/**
 * The margins of a staircase of shares or rates: the score interval of each block's count, which is
 * Wilson's for a share. Unlike an error on either side, it has a width at 0 and at 1.
 */
record ScoreMargins(Link link, Curve curve, BlockMargins blocks) implements Margins {
  /** The parameter that tells these margins: 1 for shares, and 0 for rates. */
  static final String SHARES = "shares";

  /** The half count that is added on either side, without which a small block covers too rarely. */
  private static final double CONTINUITY = 0.5;

  static ScoreMargins read(Curve curve, IntervalParameters stored) {
    Link link = stored.notNegative(SHARES) == 0 ? Link.LOG : Link.LOGIT;
    return new ScoreMargins(link, curve, BlockMargins.read(curve, stored));
  }

  /** Returns the interval of a mean that rests on so many trials, or so much exposure. */
  static Interval around(Link link, double mean, double weight, double quantile) {
    if (!(weight > 0)) {
      return new Interval(mean, Double.NaN, Double.NaN, Double.NaN);
    }
    double error = Math.sqrt(link.slopeOfMean(link.of(mean), 1) / weight);
    return new Interval(
        mean, error, limit(link, mean, weight, -quantile), limit(link, mean, weight, quantile));
  }

  /** Returns the mean from which the observed one lies so many of that mean's own errors away. */
  private static double limit(Link link, double mean, double weight, double quantile) {
    double top = link.mean(Double.POSITIVE_INFINITY);
    double moved = mean + Math.copySign(CONTINUITY / weight, quantile);
    if (moved <= 0 || moved >= top) {
      return moved <= 0 ? 0 : top;
    }
    double shift = quantile * quantile / weight;
    double variance = link == Link.LOG ? moved : moved * (1 - moved);
    double limit =
        moved + shift / 2 + Math.copySign(Math.sqrt(shift * (variance + shift / 4)), quantile);
    return Math.max(0, link == Link.LOG ? limit : Math.min(1, limit / (1 + shift)));
  }

  /** Returns the interval at a row. Between two blocks it spans the values of both. */
  Interval interval(double[] row, double quantile) {
    double mean = curve.valueAt(row);
    Margin margin = blocks.at(row);
    double weight = 1 / (margin.error() * margin.error());
    double top = link.mean(Double.POSITIVE_INFINITY);
    return new Interval(
        mean,
        around(link, mean, weight, quantile).standardError(),
        around(link, Math.max(0, mean - margin.below()), weight, quantile).lower(),
        around(link, Math.min(top, mean + margin.above()), weight, quantile).upper());
  }

  @Override
  public Margin at(double[] row) {
    return blocks.at(row);
  }

  @Override
  public double leastQuantile(double level) {
    return blocks.leastQuantile(level);
  }

  @Override
  public void write(Map<String, double[]> into) {
    into.put(SHARES, new double[] {link == Link.LOGIT ? 1 : 0});
    blocks.write(into);
  }
}
