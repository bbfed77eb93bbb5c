package org.conereg.cone.metric;

import java.util.List;
import org.conereg.linalg.Memory;
import org.conereg.linalg.PlainCholesky;
import org.conereg.linalg.Row;
import org.conereg.linalg.Triangle;
import org.conereg.linalg.TripleVector;

/** A sparse positive definite matrix and its sparse Cholesky factor. Whitened rows may be dense. */
final class SparseMetric implements Metric {
  private final List<Row> matrix;
  private final PlainCholesky factor;
  private final double[] roots;
  private final double leverage;

  /** Takes over the finished factor, and the root of each diagonal entry. */
  SparseMetric(List<Row> matrix, PlainCholesky factor, double[] roots) {
    this.matrix = matrix;
    this.factor = factor;
    this.roots = roots;
    leverage = Triangle.inverseNorm(roots, factor::solveRootTransposed, factor::solveRoot);
  }

  @Override
  public TripleVector times(TripleVector x) {
    return x.products(matrix);
  }

  @Override
  public double[] whiten(double[] x) {
    return whitenGradient(times(TripleVector.of(x)).rounded());
  }

  @Override
  public List<Row> whiten(List<Row> rows) {
    Memory.require("A in a full metric", 2.0 * Double.BYTES * rows.size() * roots.length);
    return rows.stream().map(row -> Row.copyOf(whitenGradient(row.toArray(roots.length)))).toList();
  }

  @Override
  public double[] whitenGradient(double[] gradient) {
    return factor.solveRootTransposed(gradient);
  }

  @Override
  public double[] restore(double[] whitened) {
    return factor.solveRoot(whitened);
  }

  @Override
  public double[] roots() {
    return roots;
  }

  @Override
  public double leverage() {
    return leverage;
  }
}
