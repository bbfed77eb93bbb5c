package org.conereg.data;

import java.util.Arrays;

/**
 * Rows grouped by equal x.
 *
 * @param distinct the distinct x, increasing
 * @param groups for each row, the place of its x among them
 */
public record Ties(double[] distinct, int[] groups) {
  /** Groups finite values. */
  public static Ties of(double[] x) {
    int[] groups = new int[x.length];
    double[] distinct = new double[x.length];
    int count = 0;
    for (int row : Ranking.order(x)) {
      if (count == 0 || x[row] != distinct[count - 1]) {
        distinct[count++] = x[row];
      }
      groups[row] = count - 1;
    }
    return new Ties(Arrays.copyOf(distinct, count), groups);
  }
}
