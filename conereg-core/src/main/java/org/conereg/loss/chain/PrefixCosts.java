package org.conereg.loss.chain;

import org.conereg.Link;
import org.conereg.data.Bounds;
import org.conereg.data.Pooled;

/**
 * The least cost of an increasing fit to each leading stretch of some rows.
 *
 * @param costs by the number of rows, where that ends a tie. Each row may add a constant
 * @param magnitude the sum of the sizes of the terms in them
 */
record PrefixCosts(double[] costs, double magnitude) {
  /** Returns the costs under a deviance, whose best fit is that of least squares. */
  static PrefixCosts ofDeviance(ChainRows rows, Link link, int sign, Bounds bounds) {
    int n = rows.size();
    double[] costs = new double[n + 1];
    double[] weights = new double[n];
    double[] means = new double[n];
    double[] costsUpTo = new double[n + 1];
    double magnitude = 0;
    int levels = 0;
    for (int i = 0; i < n; i++) {
      double weight = rows.w()[i];
      double mean = rows.y()[i];
      while (levels > 0 && sign * means[levels - 1] >= sign * mean) {
        levels--;
        mean = Pooled.mean(means[levels], weights[levels], mean, weight);
        weight += weights[levels];
      }
      weights[levels] = weight;
      means[levels] = mean;
      double fit = bounds.clip(mean);
      double rest = link == Link.LOG ? -fit : timesLog(1 - mean, 1 - fit);
      double own = timesLog(mean, fit);
      costs[i + 1] = costsUpTo[levels] - 2 * weight * (own + rest);
      costsUpTo[++levels] = costs[i + 1];
      double size = Math.abs(costs[i + 1]) + 2 * weight * (Math.abs(own) + Math.abs(rest));
      magnitude = size > magnitude ? size : magnitude;
    }
    return new PrefixCosts(costs, magnitude);
  }

  private static double timesLog(double factor, double value) {
    return factor == 0 ? 0 : factor * Math.log(value);
  }
}
