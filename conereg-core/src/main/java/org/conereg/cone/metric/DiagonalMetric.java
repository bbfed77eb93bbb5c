package org.conereg.cone.metric;

import java.util.Arrays;
import java.util.List;
import org.conereg.internal.Checks;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/** A weight for each unknown. Sparse rows stay sparse. */
public final class DiagonalMetric implements Metric {
  private final double[] weights;
  private final double[] roots;
  private final double[] inverseRoots;
  private final boolean identity;

  /** Copies the weights, and refuses any that is not positive and finite. */
  public DiagonalMetric(double[] weights) {
    Checks.weights(weights);
    this.weights = weights.clone();
    roots = new double[weights.length];
    inverseRoots = new double[weights.length];
    boolean ones = true;
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] == 0) {
        throw new IllegalArgumentException(
            "weights["
                + j
                + "] is 0; under general constraints every weight must be positive,"
                + " or the projection is not unique");
      }
      roots[j] = Math.sqrt(weights[j]);
      inverseRoots[j] = 1 / roots[j];
      ones &= weights[j] == 1;
    }
    identity = ones;
  }

  /** Returns a weight of one for each unknown. */
  public static DiagonalMetric identity(int unknowns) {
    return new DiagonalMetric(Vectors.ones(unknowns));
  }

  @Override
  public double[] roots() {
    return roots;
  }

  @Override
  public double leverage() {
    return 1;
  }

  @Override
  public double[] whiten(double[] x) {
    return Vectors.times(x, roots);
  }

  @Override
  public List<Row> whiten(List<Row> rows) {
    return identity ? rows : rows.stream().map(row -> row.timesColumns(inverseRoots)).toList();
  }

  @Override
  public double[] restore(double[] whitened) {
    double[] x = new double[whitened.length];
    Arrays.setAll(x, j -> whitened[j] / roots[j]);
    return x;
  }

  @Override
  public double[] whitenGradient(double[] gradient) {
    return Vectors.times(gradient, inverseRoots);
  }

  @Override
  public TripleVector times(TripleVector x) {
    TripleVector product = x.copy();
    for (int j = 0; j < weights.length && !identity; j++) {
      product.multiply(j, weights[j]);
    }
    return product;
  }
}
