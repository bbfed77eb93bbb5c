package org.conereg.data;

import java.util.Arrays;
import org.conereg.internal.Checks;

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

  /** Returns a weight of one for each row. */
  public static double[] unitWeights(int rows) {
    double[] weights = new double[rows];
    Arrays.fill(weights, 1);
    return weights;
  }

  /** Refuses responses and weights that are not one finite pair for each of so many rows. */
  public static void check(String name, int rows, double[] y, double[] weights) {
    Checks.notEmpty("y", y.length);
    Checks.sameLength("y", y.length, name, rows);
    Checks.sameLength("weights", weights.length, "y", y.length);
    Checks.finite("y", y);
    Checks.weights(weights);
  }

  /** Returns the weighted sum of squares, to which a row of weight zero adds nothing. */
  public static double rss(double[] residuals, double[] weights) {
    double sum = 0;
    for (int i = 0; i < residuals.length; i++) {
      sum += weights[i] > 0 ? weights[i] * residuals[i] * residuals[i] : 0;
    }
    return sum;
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

  /** Moves from the heavier of the mean and the row toward the lighter, which never cancels. */
  private void add(int group, double response, double weight) {
    double before = weights[group];
    double total = before + weight;
    weights[group] = total;
    if (before == 0) {
      means[group] = response;
    } else if (weight <= before) {
      means[group] += (response - means[group]) * (weight / total);
    } else {
      means[group] = response + (means[group] - response) * (before / total);
    }
  }
}
