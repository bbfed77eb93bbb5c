package org.conereg.cone.survey;

import org.conereg.cone.engine.Problem;
import org.conereg.linalg.Triangle;
import org.conereg.linalg.Vectors;

/**
 * A few neighbouring rows whose multipliers are optimised together. That is a small complementarity
 * problem (section 2.2), solved by flipping the first wrong sign until there is none, which ends
 * for any positive definite matrix.
 */
final class RowBlock {
  /**
   * A penalty on the change of multipliers. It makes the matrix positive definite when rows are
   * dependent, and being on the change, it does not move the answer.
   */
  private static final double DAMPING = 1e-10;

  private final Problem problem;
  private final int first;
  private final int size;
  private final double[][] gram;

  RowBlock(Problem problem, int first, int size) {
    this.problem = problem;
    this.first = first;
    this.size = size;
    gram = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gram[i][j] = problem.row(first + i).dot(problem.row(first + j));
      }
      gram[i][i] += DAMPING;
    }
  }

  /** Minimises the dual over this block's multipliers, and moves x to match. */
  void minimise(double[] multipliers, double[] x) {
    double[] violations = new double[size];
    boolean[] tight = new boolean[size];
    for (int i = 0; i < size; i++) {
      violations[i] = problem.violation(first + i, x);
      tight[i] = multipliers[first + i] > 0 || first + i < problem.equalities();
    }
    double[] change = change(tight, violations, multipliers);
    // Only rounding, between two sets that are both right, can use up this many flips.
    for (int flips = 0; flips < 1 << size; flips++) {
      int wrong = firstWrongSign(tight, violations, multipliers, change);
      if (wrong < 0) {
        break;
      }
      tight[wrong] = !tight[wrong];
      change = change(tight, violations, multipliers);
    }
    for (int i = 0; i < size; i++) {
      int row = first + i;
      double gain = row < problem.equalities() ? change[i] : Math.max(change[i], -multipliers[row]);
      multipliers[row] += gain;
      problem.row(row).addTo(x, -gain);
    }
  }

  /** Returns the change that makes the marked rows tight and the other multipliers zero. */
  private double[] change(boolean[] tight, double[] violations, double[] multipliers) {
    double[][] matrix = new double[size][size];
    double[] side = new double[size];
    for (int i = 0; i < size; i++) {
      if (!tight[i]) {
        matrix[i][i] = 1;
        side[i] = -multipliers[first + i];
        continue;
      }
      side[i] = violations[i];
      for (int j = 0; j < size; j++) {
        if (tight[j]) {
          matrix[i][j] = gram[i][j];
        } else {
          side[i] += gram[i][j] * multipliers[first + j];
        }
      }
    }
    Triangle factor = Triangle.cholesky(matrix);
    return factor.solve(factor.solveTransposed(side));
  }

  private int firstWrongSign(
      boolean[] tight, double[] violations, double[] multipliers, double[] change) {
    for (int i = Math.max(0, problem.equalities() - first); i < size; i++) {
      if (tight[i]
          ? multipliers[first + i] + change[i] < 0
          : violations[i] > Vectors.dot(gram[i], change, size)) {
        return i;
      }
    }
    return -1;
  }
}
