package org.conereg.inference;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.conereg.Link;
import org.conereg.Loss;

/**
 * Rows of counts: shares of so many trials, or rates over so much exposure.
 *
 * @param link the logit for shares, and the logarithm for rates
 */
record Counts(Link link, double[] y, double[] w) {
  /**
   * A count may be off a whole number by this share of itself, and a share by its third decimal.
   */
  private static final double ROUNDED_COUNT = 1e-6;

  private static final double ROUNDED_SHARE = 5.01e-4;

  /** Returns checked rows, and refuses any that are no counts. */
  static Counts of(Loss loss, double[] y, double[] w) {
    int row = firstFraction(loss.link(), y, w);
    if (row >= 0) {
      throw new IllegalArgumentException(
          "a response of "
              + y[row]
              + " with a weight of "
              + w[row]
              + " is no whole count, as "
              + loss
              + " tests and intervals need");
    }
    return new Counts(loss.link(), y, w);
  }

  /** Returns the first row that is no count, or -1. */
  static int firstFraction(Link link, double[] y, double[] w) {
    for (int row = 0; row < y.length; row++) {
      double count = y[row] * w[row];
      double slack = link == Link.LOG ? ROUNDED_COUNT * count : ROUNDED_SHARE * w[row];
      boolean trials =
          link == Link.LOG
              || Math.abs(w[row] - Math.rint(w[row])) <= ROUNDED_COUNT * Math.min(1, w[row]);
      if (!trials || !(Math.abs(count - Math.rint(count)) <= slack)) {
        return row;
      }
    }
    return -1;
  }

  /** Returns one row for each group, which may be empty. */
  Counts pooled(int[] groupOfRow, int groups) {
    double[] sums = new double[groups];
    double[] weights = new double[groups];
    for (int row = 0; row < y.length; row++) {
      sums[groupOfRow[row]] += w[row] * y[row];
      weights[groupOfRow[row]] += w[row];
    }
    Arrays.setAll(sums, g -> weights[g] > 0 ? sums[g] / weights[g] : 0);
    return new Counts(link, sums, weights);
  }

  /** Returns responses that are drawn with these means and the rows' weights. */
  double[] draw(double[] means, UniformRandomProvider random) {
    double[] drawn = new double[y.length];
    for (int row = 0; row < drawn.length; row++) {
      double mean = means[row];
      if (w[row] == 0 || mean == 0 || (link == Link.LOGIT && mean == 1)) {
        drawn[row] = mean;
      } else if (link == Link.LOGIT && Math.rint(w[row]) == 1) {
        drawn[row] = random.nextDouble() < mean ? 1 : 0;
      } else {
        double size = link == Link.LOG ? w[row] : Math.rint(w[row]);
        drawn[row] = count(size, mean, random) / size;
      }
    }
    return drawn;
  }

  /** Inverts the distribution outward from its mode. Only a huge count is taken as normal. */
  private double count(double size, double mean, UniformRandomProvider random) {
    boolean poisson = link == Link.LOG;
    if (size * (poisson ? mean : 1) >= Integer.MAX_VALUE) {
      double deviation = Math.sqrt(size * mean * (poisson ? 1 : 1 - mean));
      double count =
          Math.rint(
              size * mean + deviation * ZigguratSampler.NormalizedGaussian.of(random).sample());
      return Math.max(0, poisson ? count : Math.min(size, count));
    }
    int mode = (int) (poisson ? size * mean : Math.min(size, (size + 1) * mean));
    IntToDoubleFunction ratio =
        k -> poisson ? size * mean / k : (size - k + 1) / k * mean / (1 - mean);
    double above =
        poisson
            ? PoissonDistribution.of(Math.max(size * mean, Double.MIN_NORMAL)).probability(mode)
            : BinomialDistribution.of((int) size, mean).probability(mode);
    double below = above;
    double left = random.nextDouble() - above;
    for (int step = 1; left > 0 && above + below > Double.MIN_NORMAL; step++) {
      above *= ratio.applyAsDouble(mode + step);
      below = step > mode ? 0 : below / ratio.applyAsDouble(mode - step + 1);
      if (left <= above + below) {
        return left <= above ? mode + step : mode - step;
      }
      left -= above + below;
    }
    return mode;
  }
}
