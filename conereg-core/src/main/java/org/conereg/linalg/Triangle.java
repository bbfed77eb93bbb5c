package org.conereg.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A dense upper triangular factor R, of Cholesky or of QR. Immutable and thread-safe. */
public final class Triangle {
  /** Vectors that share four rows of R while those are in the nearest cache; a multiple of four. */
  private static final int BLOCK = 8;

  /**
   * Steps of the power method. A dominant singular value is found at once, and if none dominates,
   * any estimate is near the largest.
   */
  private static final int POWER_STEPS = 2;

  /** Full-length rows, so that loops over two of them share an index. */
  private final double[][] rows;

  Triangle(double[][] rows) {
    this.rows = rows;
  }

  /**
   * Factors the symmetric matrix whose upper triangle is given. If it is not positive definite, the
   * diagonal of the result is zero in the first column that shows it.
   */
  public static Triangle cholesky(double[][] matrix) {
    int n = matrix.length;
    double[][] r = new double[n][n];
    for (int first = 0; first < n; first += BLOCK) {
      int last = Math.min(n, first + BLOCK);
      for (int i = first; i < last; i++) {
        System.arraycopy(matrix[i], i, r[i], i, n - i);
      }
      for (int k = 0; k < first; k += 4) {
        for (int i = first; i < last; i++) {
          ColumnProducts.subtractFour(
              r[i], r, k, r[k][i], r[k + 1][i], r[k + 2][i], r[k + 3][i], i, n);
        }
      }
      for (int i = first; i < last; i++) {
        for (int k = first; k < i; k++) {
          Vectors.add(r[i], -r[k][i], r[k], i, n);
        }
        double[] row = r[i];
        double inverse = row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0;
        for (int j = i; j < n; j++) {
          row[j] *= inverse;
        }
      }
    }
    return new Triangle(r);
  }

  /** Returns the number of rows and of columns. */
  public int size() {
    return rows.length;
  }

  /** Returns entry (i, j). */
  public double get(int i, int j) {
    return rows[i][j];
  }

  /** Returns a fresh {@code Rx}. */
  public double[] times(double[] x) {
    double[] product = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      product[i] = Vectors.dot(rows[i], x, x.length);
    }
    return product;
  }

  /** Returns a fresh {@code R⁻¹v}. */
  public double[] solve(double[] v) {
    double[] x = new double[rows.length];
    for (int i = rows.length - 1; i >= 0; i--) {
      x[i] = (v[i] - Vectors.dot(rows[i], x, x.length)) / rows[i][i];
    }
    return x;
  }

  /**
   * Estimates the spectral norm of {@code DR⁻¹}, for a diagonal D, by the power method. The
   * estimate is from below, and seldom short by more than a small factor.
   */
  public double inverseNorm(double[] diagonal) {
    return inverseNorm(diagonal, this::solveTransposed, this::solve);
  }

  /** Returns {@link #inverseNorm(double[])} for any R, given the products with its inverses. */
  public static double inverseNorm(
      double[] diagonal, UnaryOperator<double[]> solveTransposed, UnaryOperator<double[]> solve) {
    double[] v = new double[diagonal.length];
    // Sines of squares have no pattern that a singular vector could be orthogonal to.
    Arrays.setAll(v, j -> StrictMath.sin((j + 1.0) * (j + 1.0)));
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] u =
          solveTransposed.apply(Vectors.times(Vectors.times(v, 1 / Vectors.norm(v)), diagonal));
      v = Vectors.times(solve.apply(Vectors.times(u, 1 / Vectors.norm(u))), diagonal);
    }
    return Vectors.norm(v);
  }

  /** Overwrites v with {@code R⁻ᵀv}, and returns it. */
  public double[] solveTransposed(double[] v) {
    solveTransposed(new double[][] {v});
    return v;
  }

  /** Overwrites each vector v with {@code R⁻ᵀv}. */
  public void solveTransposed(double[][] vectors) {
    int n = rows.length;
    for (int first = 0; first < vectors.length; first += BLOCK) {
      int last = Math.min(vectors.length, first + BLOCK);
      for (int i = 0; i < n; i += 4) {
        int end = Math.min(n, i + 4);
        // All the short, serial solves come first, so that their divisions overlap.
        for (int k = i; k < end; k++) {
          for (int l = first; l < last; l++) {
            double[] v = vectors[l];
            double sum = v[k];
            for (int j = i; j < k; j++) {
              sum -= v[j] * rows[j][k];
            }
            v[k] = sum / rows[k][k];
          }
        }
        for (int l = first; l < last && end < n; l++) {
          double[] v = vectors[l];
          ColumnProducts.subtractFour(v, rows, i, v[i], v[i + 1], v[i + 2], v[i + 3], end, n);
        }
      }
    }
  }
}
