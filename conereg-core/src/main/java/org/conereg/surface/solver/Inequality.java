package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Row;

/**
 * That a blend is no higher than the point it lies at.
 *
 * @param row the same in the engine's unknowns, which are heights times the roots of their weights
 * @param scale what the inequality was multiplied by to give that row length one
 */
record Inequality(int apex, ConvexCombination blend, Row row, double scale) {
  static Inequality of(int apex, ConvexCombination blend, double[] roots) {
    int[] columns = new int[blend.size() + 1];
    Arrays.setAll(columns, k -> k < blend.size() ? blend.point(k) : apex);
    Arrays.sort(columns);
    double[] values = new double[columns.length];
    for (int k = 0; k < blend.size(); k++) {
      values[Arrays.binarySearch(columns, blend.point(k))] = blend.share(k) / roots[blend.point(k)];
    }
    values[Arrays.binarySearch(columns, apex)] = -1 / roots[apex];
    Row row = Row.sparse(columns, values);
    double scale = 1 / row.norm();
    return new Inequality(apex, blend, row.times(scale), scale);
  }
}
