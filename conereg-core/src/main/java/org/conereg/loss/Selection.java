package org.conereg.loss;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Robust measures of weighted values, found without sorting. They do not depend on the order. */
final class Selection {
  /** Sums of weights round, so a share that is reached to within this counts as reached. */
  private static final double SLACK = 1e-11;

  /** Of many values, a sample of this size first brackets the median. */
  private static final int SAMPLE = 4096;

  /** The bracket reaches this share either way, which is five standard errors of such a sample. */
  private static final double REACH = 0.04;

  private Selection() {}

  /** Returns the least value at or below which half the weight lies, or NaN if there is none. */
  static double median(double[] values, double[] weights) {
    return quantile(values.clone(), weights.clone(), 0.5);
  }

  /** The same for any share of the weight. It overwrites both arrays. */
  private static double quantile(double[] v, double[] w, double share) {
    double wanted = (share - SLACK) * Arrays.stream(w).sum();
    return wanted > 0 ? select(v, w, v.length, wanted) : Double.NaN;
  }

  /** Returns the least of the first values at or below which so much weight lies. */
  private static double select(double[] v, double[] w, int size, double weight) {
    double wanted = weight;
    SplittableRandom random = new SplittableRandom(1);
    for (int count = size; ; ) {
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
    if (values.length > SAMPLE / REACH) {
      double low = sampledSize(values, weights, floor, SAMPLE, 0.5 - REACH);
      double high = sampledSize(values, weights, floor, SAMPLE, 0.5 + REACH);
      double found = medianSizeWithin(values, weights, floor, low, high);
      if (!Double.isNaN(found)) {
        return found;
      }
    }
    return sampledSize(values, weights, floor, values.length, 0.5);
  }

  /** Returns a quantile of those sizes among so many evenly spaced values. */
  private static double sampledSize(
      double[] values, double[] weights, double floor, int count, double share) {
    double[] sizes = new double[count];
    double[] counted = new double[count];
    for (int k = 0; k < count; k++) {
      int i = (int) ((long) k * values.length / count);
      sizes[k] = Math.abs(values[i]);
      counted[k] = sizes[k] > floor ? weights[i] : 0;
    }
    return quantile(sizes, counted, share);
  }

  /** Finds their median in one pass, or returns NaN if it is not among few sizes in a bracket. */
  private static double medianSizeWithin(
      double[] values, double[] weights, double floor, double low, double high) {
    double[] sizes = new double[(int) (4 * REACH * values.length)];
    double[] counted = new double[sizes.length];
    int count = 0;
    double balance = 0;
    double total = 0;
    double inside = 0;
    for (int i = 0; i < values.length; i++) {
      double size = Math.abs(values[i]);
      double weight = size > floor ? weights[i] : 0;
      total += weight;
      // A branch on the side of the bracket would be mispredicted half the time.
      balance += Math.copySign(weight, size - low);
      if (Math.min(size - low, high - size) >= 0) {
        if (count == sizes.length) {
          return Double.NaN;
        }
        sizes[count] = size;
        counted[count++] = weight;
        inside += weight;
      }
    }
    double wanted = balance / 2 - SLACK * total;
    return wanted > 0 && wanted <= inside ? select(sizes, counted, count, wanted) : Double.NaN;
  }

  /** Returns the median distance from the median, zeros aside, or 1 if all values are equal. */
  static double deviation(double[] values, double[] weights) {
    double median = median(values, weights);
    double size = medianSize(Arrays.stream(values).map(v -> v - median).toArray(), weights, 0);
    return Double.isNaN(size) ? 1 : size;
  }
}
