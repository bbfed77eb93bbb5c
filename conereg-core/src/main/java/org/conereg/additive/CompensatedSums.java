package org.conereg.additive;

import org.conereg.linalg.Vectors;

/**
 * A vector of running sums that keep what each addition rounds off, so that a sum is as accurate as
 * its terms however many they are. Not thread-safe.
 */
final class CompensatedSums {
  private final double[] sums;
  private final double[] lost;
  private final double[] sizes;

  CompensatedSums(int length) {
    sums = new double[length];
    lost = new double[length];
    sizes = new double[length];
  }

  /** Adds a term to one sum, and to its size the magnitude that the term's error is a share of. */
  void add(int index, double term, double size) {
    double sum = sums[index] + term;
    lost[index] += Vectors.sumError(sums[index], term, sum);
    sums[index] = sum;
    sizes[index] += size;
  }

  /** Adds every term to one sum. */
  void addAll(int index, double[] terms) {
    double sum = 0;
    double rest = 0;
    double size = 0;
    for (double term : terms) {
      double next = sum + term;
      rest += Vectors.sumError(sum, term, next);
      sum = next;
      size += Math.abs(term);
    }
    add(index, sum + rest, size);
  }

  double[] values() {
    double[] values = sums.clone();
    Vectors.add(values, 1, lost, 0, values.length);
    return values;
  }

  /** Returns a bound on the error of each sum, given the relative error of the terms. */
  double[] errors(double relativeError) {
    return Vectors.times(sizes, relativeError);
  }
}
