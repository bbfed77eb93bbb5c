package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Row;

/**
 * The constraint that a convex combination of points is no higher than the point it lies at, its
 * apex.
 *
 * @param row the same in the engine's unknowns, which are heights times the roots of their weights
 * @param scale what the inequality was multiplied by to give that row length one
 */
record Inequality(int apex, ConvexCombination combination, Row row, double scale) {
  static Inequality of(int apex, ConvexCombination combination, double[] roots) {
    int[] columns = new int[combination.size() + 1];
    Arrays.setAll(columns, k -> k < combination.size() ? combination.point(k) : apex);
    Arrays.sort(columns);
    double[] values = new double[columns.length];
    for (int k = 0; k < combination.size(); k++) {
      values[Arrays.binarySearch(columns, combination.point(k))] =
          combination.share(k) / roots[combination.point(k)];
    }
    values[Arrays.binarySearch(columns, apex)] = -combination.mass() / roots[apex];
    Row row = Row.sparse(columns, values);
    double scale = 1 / row.norm();
    return new Inequality(apex, combination, row.times(scale), scale);
  }
}
