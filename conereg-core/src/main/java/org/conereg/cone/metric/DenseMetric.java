package org.conereg.cone.metric;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.conereg.internal.Checks;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Row;
import org.conereg.linalg.Triangle;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** A full positive definite matrix and its Cholesky factor. */
public final class DenseMetric extends TriangularMetric {
  /** Mirrored entries may differ by this share of their diagonals, as after a computed inverse. */
  static final double ASYMMETRY = 1e-10;

  /** A pivot under this share of its diagonal entry, for each column before it, is rounding. */
  private static final double SINGULAR = 4 * Vectors.EPSILON;

  private final List<Row> matrix;

  private DenseMetric(double[][] matrix, Triangle factor, double[] roots) {
    super(factor, roots);
    this.matrix = Arrays.stream(matrix).map(Row::dense).toList();
  }

  /** Refuses, with the reason, a matrix that is not square, symmetric and positive definite. */
  public static DenseMetric of(String name, double[][] given) {
    return Objects.requireNonNull(
        factor(
            name,
            given,
            reason -> {
              throw new IllegalArgumentException(name + " is not positive definite: " + reason);
            }));
  }

  /** As {@link #of}, but returns null for a matrix that is not positive definite. */
  public static @Nullable DenseMetric ifDefinite(String name, double[][] given) {
    return factor(name, given, reason -> {});
  }

  private static @Nullable DenseMetric factor(
      String name, double[][] given, Consumer<String> notDefinite) {
    int n = given.length;
    Checks.matrix(name, given, n);
    Memory.require("factoring " + name, 2.0 * Double.BYTES * n * n);
    double[] roots = new double[n];
    for (int j = 0; j < n; j++) {
      if (given[j][j] <= 0) {
        notDefinite.accept(entry(name, given, j, j));
        return null;
      }
      roots[j] = Math.sqrt(given[j][j]);
    }
    double[][] matrix = symmetric(name, given, roots);
    Triangle factor = Triangle.cholesky(matrix);
    for (int j = 0; j < n; j++) {
      if (!(factor.get(j, j) > Math.sqrt(SINGULAR * (j + 1)) * roots[j])) {
        notDefinite.accept(
            "its first "
                + (j + 1)
                + " rows and columns are singular or have a negative eigenvalue");
        return null;
      }
    }
    return new DenseMetric(matrix, factor, roots);
  }

  private static double[][] symmetric(String name, double[][] given, double[] roots) {
    double[][] matrix = Arrays.stream(given).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < given.length; i++) {
      for (int j = 0; j < i; j++) {
        double difference = given[i][j] - given[j][i];
        if (difference != 0) {
          if (Math.abs(difference) > ASYMMETRY * roots[i] * roots[j]) {
            throw new IllegalArgumentException(
                name
                    + " is not symmetric: "
                    + entry(name, given, j, i)
                    + " but "
                    + entry(name, given, i, j));
          }
          matrix[j][i] += difference / 2;
          matrix[i][j] = matrix[j][i];
        }
      }
    }
    return matrix;
  }

  private static String entry(String name, double[][] matrix, int i, int j) {
    return name + "[" + i + "][" + j + "] is " + matrix[i][j];
  }

  /** Returns the rows of the matrix. */
  public List<Row> rows() {
    return matrix;
  }

  @Override
  public TripleVector times(TripleVector x) {
    return x.products(matrix);
  }
}
