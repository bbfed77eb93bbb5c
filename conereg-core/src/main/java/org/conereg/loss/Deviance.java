package org.conereg.loss;

import org.conereg.Link;

/** The binomial or the Poisson deviance, under its canonical link. */
final class Deviance extends SmoothLoss {
  /** A row of all failures or all successes is fitted, if it misses this share of any other's. */
  static final double NEGLIGIBLE = 1e-15;

  /** A row that is far off would else get a working response beyond this distance. */
  private static final double FARTHEST = 1e4;

  /** The least weight in a step, as a share of the usual one. Even 1e-12 would stall long tails. */
  private static final double LEAST_IN_A_STEP = 1e-30;

  /** The least in the proof. Times the certificate's tolerance, it is {@link #NEGLIGIBLE}. */
  private static final double LEAST_IN_THE_PROOF = 1e-6;

  /** Below this, four terms give u - log(1 + u) to twelve digits, and the logarithm does not. */
  private static final double SERIES_BELOW = 1e-3;

  private final Link link;

  /** The weighted mean response, kept off the ends of its range. */
  private final double mean;

  /** The least positive share of successes or failures, and the least such share times a weight. */
  private final double leastShare;

  private final double leastCount;
  private final double usualVariance;

  Deviance(Link link, double[] y, double[] w) {

    this.link = link;
    double sum = 0;
    double total = 0;
    double share = Double.MAX_VALUE;
    double count = Double.MAX_VALUE;
    for (int i = 0; i < y.length; i++) {
      sum += w[i] * y[i];
      total += w[i];
      double own = rarerShare(link, y[i]);
      if (own < share || own * w[i] < count) {
        share = Math.min(share, own);
        count = Math.min(count, own * w[i]);
      }
    }
    mean = Double.isFinite(link.of(sum / total)) ? sum / total : 0.5;
    leastShare = share == Double.MAX_VALUE ? 1 : share;
    leastCount = count;
    usualVariance = Math.min(leastShare, link.slopeOfMean(link.of(mean), 1));
  }

  /** Returns the lesser of a row's shares of successes and failures that is not zero, if any. */
  static double rarerShare(Link link, double y) {
    if (link == Link.LOG) {
      return y > 0 ? y : Double.MAX_VALUE;
    }
    return y * (1 - y) == 0 ? 1 : Math.min(y, 1 - y);
  }

  /** Returns whether a response lies at an end of its range. */
  static boolean isExtreme(Link link, double y) {
    return y == 0 || (y == 1 && link == Link.LOGIT);
  }

  /** Returns the best constant. */
  double constant() {
    return link.of(mean);
  }

  @Override
  public double at(double y, double value) {
    return at(link, y, value, link.mean(value));
  }

  /** Returns the deviance, given the fitted value on both scales. */
  static double at(Link link, double y, double value, double mean) {
    return 2 * (link == Link.LOG ? poisson(y, value, mean) : binomial(y, value, mean));
  }

  private static double poisson(double y, double value, double mean) {
    if (y == 0) {
      return mean;
    }
    double u = (mean - y) / y;
    if (Math.abs(u) < SERIES_BELOW) {
      return y * u * u * (1.0 / 2 - u * (1.0 / 3 - u * (1.0 / 4 - u / 5)));
    }
    return mean - y + y * (Math.log(y) - value);
  }

  private static double binomial(double y, double value, double mean) {
    double against = value > 0 ? 1 - y : y;
    double loss =
        (against == 0 ? 0 : against * Math.abs(value)) - Math.log(0.5 + Math.abs(mean - 0.5));
    return y * (1 - y) == 0
        ? loss
        : Math.max(0, loss + y * Math.log(y) + (1 - y) * Math.log(1 - y));
  }

  @Override
  double rise(double y, double from, double to) {
    return from == to ? 0 : at(y, to) - at(y, from);
  }

  /** Both outcomes are treated alike, so a probability near 1 keeps its distance from 1. */
  @Override
  public double pull(double y, double value) {
    if (link == Link.LOG) {
      return y - Math.exp(value);
    }
    double odds = Math.exp(-Math.abs(value));
    double side = Math.copySign(1, value);
    return (y - (0.5 + 0.5 * side)) + side * (odds / (1 + odds));
  }

  @Override
  void linearise(
      double[] y, double[] values, double[] curvatures, int from, int to, double damping) {
    for (int i = from; i < to; i++) {
      values[i] = pull(y[i], values[i]);
    }
    double least = LEAST_IN_A_STEP * usualVariance;
    for (int i = from; i < to; i++) {
      double pull = values[i];
      double variance = link == Link.LOG ? y[i] - pull : (y[i] - pull) * (1 - y[i] + pull);
      double safe = Math.abs(pull) * (1 / FARTHEST);
      curvatures[i] = variance > safe && variance > least ? variance : Math.max(safe, least);
    }
  }

  @Override
  double firmness() {
    return LEAST_IN_THE_PROOF * usualVariance;
  }

  /** No deviance is negative, so leaving rows out can only lower the least that is possible. */
  @Override
  double proofWeight(double y, double weight, double pull, double curvature) {
    double miss = Math.abs(pull);
    if (miss <= NEGLIGIBLE * leastShare
        && weight * miss <= NEGLIGIBLE * leastCount
        && isExtreme(link, y)) {
      return 0;
    }

    return weight * (curvature < firmness() ? firmness() : curvature);
  }

  @Override
  boolean recedes(double y, double move) {
    return isExtreme(link, y) && move < 0 == (y == 0);
  }
}
