package org.conereg.surface.solver;

/**
 * The factors {@code PB = LU} of a square matrix of a few rows, by elimination with partial
 * pivoting, in place and without allocation. Not thread-safe.
 */
final class SmallLu {
  private final int size;
  private final double[][] columns;

  /** The row that was exchanged with each in turn. */
  private final int[] exchanges;

  SmallLu(int size) {
    this.size = size;
    columns = new double[size][size];
    exchanges = new int[size];
  }

  /** Returns a column for the caller to fill in before {@link #factor}. */
  double[] column(int j) {
    return columns[j];
  }

  /** Factors the columns, or returns false if they are dependent. */
  boolean factor() {
    for (int j = 0; j < size; j++) {
      double[] own = columns[j];
      int largest = j;
      for (int i = j + 1; i < size; i++) {
        largest = Math.abs(own[i]) > Math.abs(own[largest]) ? i : largest;
      }
      if (!(Math.abs(own[largest]) > Double.MIN_NORMAL)) {
        return false;
      }
      exchanges[j] = largest;
      for (double[] column : columns) {
        exchange(column, j, largest);
      }
      own[j] = 1 / own[j];
      for (int i = j + 1; i < size; i++) {
        own[i] *= own[j];
      }
      for (int l = j + 1; l < size; l++) {
        double[] later = columns[l];
        for (int i = j + 1; i < size; i++) {
          later[i] -= own[i] * later[j];
        }
      }
    }
    return true;
  }

  /** Overwrites v with {@code B⁻¹v}. */
  void solve(double[] v) {
    for (int j = 0; j < size; j++) {
      exchange(v, j, exchanges[j]);
    }
    for (int j = 0; j < size; j++) {
      for (int i = j + 1; i < size; i++) {
        v[i] -= columns[j][i] * v[j];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      v[j] *= columns[j][j];
      for (int i = 0; i < j; i++) {
        v[i] -= columns[j][i] * v[j];
      }
    }
  }

  /** Overwrites v with {@code B⁻ᵀv}. */
  void solveTransposed(double[] v) {
    for (int j = 0; j < size; j++) {
      for (int i = 0; i < j; i++) {
        v[j] -= columns[j][i] * v[i];
      }
      v[j] *= columns[j][j];
    }
    for (int j = size - 1; j >= 0; j--) {
      for (int i = j + 1; i < size; i++) {
        v[j] -= columns[j][i] * v[i];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      exchange(v, j, exchanges[j]);
    }
  }

  private static void exchange(double[] v, int i, int j) {
    double first = v[i];
    v[i] = v[j];
    v[j] = first;
  }
}
