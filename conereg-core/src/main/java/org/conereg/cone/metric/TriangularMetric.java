package org.conereg.cone.metric;

import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Row;
import org.conereg.linalg.Triangle;

/** A full metric {@code RᵀR}, known by its triangular factor. Whitened rows are dense. */
abstract class TriangularMetric implements Metric {
  private final Triangle factor;
  private final double[] roots;
  private final double leverage;

  /** Takes over the factor, and the length of each of its columns. */
  TriangularMetric(Triangle factor, double[] roots) {
    this.factor = factor;
    this.roots = roots;
    leverage = factor.inverseNorm(roots);
  }

  @Override
  public final double[] whiten(double[] x) {
    return factor.times(x);
  }

  @Override
  public final List<Row> whiten(List<Row> rows) {
    Memory.require("A in a full metric", 2.0 * Double.BYTES * rows.size() * factor.size());
    double[][] dense =
        rows.stream().map(row -> row.toArray(factor.size())).toArray(double[][]::new);
    factor.solveTransposed(dense);
    return Arrays.stream(dense).map(Row::dense).toList();
  }

  @Override
  public final double[] whitenGradient(double[] gradient) {
    return factor.solveTransposed(gradient.clone());
  }

  @Override
  public final double[] restore(double[] whitened) {
    return factor.solve(whitened);
  }

  @Override
  public final double[] roots() {
    return roots;
  }

  @Override
  public final double leverage() {
    return leverage;
  }
}
