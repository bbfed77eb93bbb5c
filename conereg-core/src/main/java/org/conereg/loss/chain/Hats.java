package org.conereg.loss.chain;

/**
 * Means of the rows' pulls along the functions by which a concave curve can move. Each rises
 * straight from 0 at one x to 1 at a peak, and falls to 0 at another or else stays level. Places
 * are named by their first rows, and -1 for the end means that it stays level.
 */
final class Hats {
  private final ChainRows rows;
  private final double[] pulls;

  // For each peak, the sums of pulls and of weights over the falling side.
  private final double[] pullsAfter;
  private final double[] weightsAfter;

  Hats(ChainRows rows, double[] pulls) {
    this.rows = rows;
    this.pulls = pulls;
    pullsAfter = new double[pulls.length];
    weightsAfter = new double[pulls.length];
  }

  /** Returns the sum of the pulls along one function, over that of the weights. */
  double meanPull(int start, int peak, int end) {
    double[] x = rows.x();
    double pull = 0;
    double weight = 0;
    for (int i = start; i < (end < 0 ? x.length : end); i++) {
      double height = i < peak ? (x[i] - x[start]) / (x[peak] - x[start]) : falling(i, peak, end);
      pull += height * pulls[i];
      weight += height * rows.w()[i];
    }
    return pull / weight;
  }

  private double falling(int row, int peak, int end) {
    double[] x = rows.x();
    return end < 0 ? 1 : (x[end] - x[row]) / (x[end] - x[peak]);
  }

  /** Returns the greatest such mean over every peak between two places, or 0 if that is more. */
  double greatestMeanPull(int start, int end) {
    double[] x = rows.x();
    double[] w = rows.w();
    int stop = end < 0 ? x.length : end;
    double pull = 0;
    double weight = 0;
    for (int i = stop - 1; i > start; i--) {
      double height = falling(i, start, end);
      pullsAfter[i] = pull += height * pulls[i];
      weightsAfter[i] = weight += height * w[i];
    }
    pull = 0;
    weight = 0;
    double greatest = 0;
    double perRun = 1 / (x[end < 0 ? stop - 1 : end] - x[start]);
    for (int i = start + 1; i < stop; i++) {
      double height = (x[i] - x[start]) * perRun;
      if (x[i] > x[i - 1]) {
        double rest = falling(i, start, end);
        double gain = rest * pull + height * pullsAfter[i];
        double mass = rest * weight + height * weightsAfter[i];
        greatest = gain <= greatest * mass ? greatest : Math.max(greatest, gain / mass);
      }
      pull += height * pulls[i];
      weight += height * w[i];
    }
    return greatest;
  }
}
