package org.conereg.loss;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.conereg.linalg.Vectors;

/** Robust measures of weighted values, found without sorting. They do not depend on the order. */
final class Selection {
  /** Sums of weights round, so a share that is reached to within this counts as reached. */
  private static final double SLACK = 1e-11;

  private Selection() {}

  /** Returns the least value at or below which half the weight lies, or NaN if there is none. */
  static double median(double[] values, double[] weights) {
    double[] v = values.clone();
    double[] w = weights.clone();
    double wanted = (0.5 - SLACK) * Vectors.dot(w, Vectors.ones(w.length), w.length);
    if (!(wanted > 0)) {
      return Double.NaN;
    }
    SplittableRandom random = new SplittableRandom(1);
    for (int count = v.length; ; ) {
      double pivot = v[random.nextInt(count)];
      double below = 0;
      double level = 0;
      int above = 0;
      for (int i = 0; i < count; i++) {
        below += w[i] * (v[i] < pivot ? 1 : 0);
        level += v[i] == pivot ? w[i] : 0;
        above += v[i] > pivot ? 1 : 0;
      }
      boolean lower = below >= wanted;
      if (!lower && (below + level >= wanted || above == 0)) {
        return pivot;
      }
      wanted -= lower ? 0 : below + level;
      count = keepSide(v, w, count, pivot, lower ? -1 : 1);
    }
  }

  /** Moves the values on one side of a pivot to the front, and returns their number. */
  private static int keepSide(double[] v, double[] w, int count, double pivot, int side) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      double value = v[i];
      v[kept] = value;
      w[kept] = w[i];
      kept += side * value > side * pivot ? 1 : 0;
    }
    return kept;
  }

  /** Returns the median of the sizes that exceed a floor, or NaN if none does. */
  static double medianSize(double[] values, double[] weights, double floor) {
    double[] sizes = new double[values.length];
    double[] counted = new double[values.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i]);
      counted[i] = sizes[i] > floor ? weights[i] : 0;
    }
    return median(sizes, counted);
  }

  /** Returns the median distance from the median, zeros aside, or 1 if all values are equal. */
  static double deviation(double[] values, double[] weights) {
    double median = median(values, weights);
    double size = medianSize(Arrays.stream(values).map(v -> v - median).toArray(), weights, 0);
    return Double.isNaN(size) ? 1 : size;
  }
}
