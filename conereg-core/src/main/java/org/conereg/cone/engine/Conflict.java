package org.conereg.cone.engine;

import java.util.List;
import org.conereg.linalg.Row;

/**
 * Tells an algorithm when to stop and claim that the rows conflict: it has weights u, not negative
 * on inequalities, with {@code Aᵀu = 0} and {@code b·u < 0} as nearly as its doubles allow. The
 * claim is then checked on the user's rows by {@code Farkas}.
 */
final class Conflict {
  /** A contradiction under this share of its terms may come from rounding in the user's data. */
  static final double CONTRADICTION = 1e-12;

  /** Each column must cancel to this share of its size: rounding, over a long sum. */
  private static final double CANCELLED = 1e-13;

  private Conflict() {}

  /**
   * Returns whether the weights show a conflict. The point {@code near} comes close to meeting the
   * rows, and gives the size of their terms.
   */
  static boolean shows(
      List<Row> rows, double[] bounds, int equalities, double[] weights, double[] near) {
    double[] sum = new double[near.length];
    double[] largest = new double[sum.length];
    double total = 0;
    double bound = 0;
    double boundTerms = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0 && i >= equalities) {
        return false;
      }
      if (weights[i] != 0) {
        Row row = rows.get(i);
        row.addTo(sum, weights[i]);
        for (int k = 0; k < row.size(); k++) {
          largest[row.column(k)] = Math.max(largest[row.column(k)], Math.abs(row.value(k)));
        }
        total = Math.max(total, Math.abs(weights[i]));
        bound += weights[i] * bounds[i];
        boundTerms += Math.abs(weights[i]) * (Math.abs(bounds[i]) + row.absoluteDot(near));
      }
    }
    // The error of each weight is relative to the largest.
    for (int j = 0; j < sum.length; j++) {
      if (!(Math.abs(sum[j]) <= CANCELLED * total * largest[j])) {
        return false;
      }
    }
    return -bound > CONTRADICTION * boundTerms;
  }
}
