package org.conereg.cone.survey;

import java.util.Arrays;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Row;

/** The matrix {@code AAᵀ}, with an entry only where two rows share an unknown. */
final class RowProducts {
  private RowProducts() {}

  /** Returns, for each unknown, the number of rows in which it appears. */
  static int[] appearances(Problem problem) {
    int[] counts = new int[problem.unknowns()];
    for (Row row : problem.rows()) {
      for (int k = 0; k < row.size(); k++) {
        counts[row.column(k)] += row.value(k) == 0 ? 0 : 1;
      }
    }
    return counts;
  }

  /** Returns an upper bound on the number of entries. */
  static double entries(Problem problem) {
    double pairs = Arrays.stream(appearances(problem)).mapToDouble(c -> (double) c * c).sum();
    return Math.min(pairs, (double) problem.size() * problem.size());
  }

  /** Returns the rows of the matrix, or the first few if the time runs out. */
  static Row[] rows(Problem problem, Run run) {
    Memory.require(
        "AA' for " + problem.size() + " rows", entries(problem) * (Double.BYTES + Integer.BYTES));
    int[][] users = users(problem);
    Row[] gram = new Row[problem.size()];
    int[] seenBy = new int[gram.length];
    int[] neighbours = new int[gram.length];
    Arrays.fill(seenBy, -1);
    for (int i = 0; i < gram.length; i++) {
      if (run.isOutOfTime()) {
        return Arrays.copyOf(gram, i);
      }
      Row row = problem.row(i);
      int count = 0;
      for (int k = 0; k < row.size() && count < gram.length; k++) {
        if (row.value(k) != 0) {
          for (int other : users[row.column(k)]) {
            if (seenBy[other] != i) {
              seenBy[other] = i;
              neighbours[count++] = other;
            }
          }
        }
      }
      int[] columns = Arrays.copyOf(neighbours, count);
      Arrays.sort(columns);
      double[] values = new double[count];
      Arrays.setAll(values, k -> row.dot(problem.row(columns[k])));
      gram[i] = count == gram.length ? Row.dense(values) : Row.sparse(columns, values);
    }
    return gram;
  }

  /** Returns, for each unknown, the rows in which it appears. */
  private static int[][] users(Problem problem) {
    int[] counts = appearances(problem);
    int[][] users = new int[counts.length][];
    Arrays.setAll(users, j -> new int[counts[j]]);
    for (int i = 0; i < problem.size(); i++) {
      Row row = problem.row(i);
      for (int k = 0; k < row.size(); k++) {
        if (row.value(k) != 0) {
          users[row.column(k)][--counts[row.column(k)]] = i;
        }
      }
    }
    return users;
  }
}
