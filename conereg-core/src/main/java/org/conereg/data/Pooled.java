package org.conereg.data;

import java.util.Arrays;

/**
 * Observations pooled into groups that must share a fitted value, in units where the largest
 * response and the largest weight are near one. The units are powers of two, so the change is
 * exact, and no later sum or product overflows.
 */
public final class Pooled {
  private final int[] groupOfRow;
  private final double[] rowResponses;
  private final double[] rowWeights;
  private final double unit;
  private final double magnitude;
  private final double[] means;
  private final double[] weights;

  /**
   * Pools valid observations.
   *
   * @param leastMagnitude a size that fitted values will reach even if no response does
   */
  public Pooled(int groups, int[] groupOfRow, double[] y, double[] w, double leastMagnitude) {
    this.groupOfRow = groupOfRow;
    double largest = leastMagnitude;
    double heaviest = 0;
    for (int i = 0; i < y.length; i++) {
      largest = w[i] > 0 && Math.abs(y[i]) > largest ? Math.abs(y[i]) : largest;
      heaviest = w[i] > heaviest ? w[i] : heaviest;
    }
    unit = Math.scalb(1.0, Math.getExponent(largest));
    magnitude = largest == 0 ? 1 : largest / unit;
    double perUnit = 1 / unit;
    double perWeight = Math.scalb(1.0, -Math.getExponent(heaviest));
    rowResponses = new double[y.length];
    rowWeights = new double[y.length];
    means = new double[groups];
    weights = new double[groups];
    for (int i = 0; i < y.length; i++) {
      if (w[i] > 0) {
        rowResponses[i] = y[i] * perUnit;
        rowWeights[i] = Math.max(w[i] * perWeight, Double.MIN_NORMAL);
        add(groupOfRow[i], rowResponses[i], rowWeights[i]);
      }
    }
    if (groups < y.length) {
      // A second pass takes out the rounding that a running mean gathers.
      double[] sums = residualSums(means);
      Arrays.setAll(means, g -> weights[g] > 0 ? means[g] + sums[g] / weights[g] : 0);
    }
  }

  /** Returns what a value in these units is multiplied by to give the user's units. */
  public double unit() {
    return unit;
  }

  /** Returns the size of the largest response in these units, or one if all are zero. */
  public double magnitude() {
    return magnitude;
  }

  /** Returns each group's mean, zero if it has no weight. Not a copy. */
  public double[] means() {
    return means;
  }

  /** Returns each group's weight. Not a copy. */
  public double[] weights() {
    return weights;
  }

  /** Returns each group's weighted sum of residuals, taken from the rows and not from the means. */
  public double[] residualSums(double[] values) {
    double[] sums = new double[means.length];
    for (int i = 0; i < groupOfRow.length; i++) {
      sums[groupOfRow[i]] += rowWeights[i] * (rowResponses[i] - values[groupOfRow[i]]);
    }
    return sums;
  }

  private void add(int group, double response, double weight) {
    double before = weights[group];
    means[group] = before == 0 ? response : mean(means[group], before, response, weight);
    weights[group] = before + weight;
  }

  /**
   * Returns the weighted mean of two means. It moves from the heavier towards the lighter, so
   * nothing cancels and equal means stay exact.
   */
  public static double mean(double mean, double weight, double other, double otherWeight) {
    double share = Math.min(weight, otherWeight) / (weight + otherWeight);
    return weight >= otherWeight ? mean + share * (other - mean) : other + share * (mean - other);
  }
}
