package org.conereg.linalg;

import java.util.Arrays;

/** The loops of a {@link Cholesky} factor in doubles. */
public final class PlainCholesky extends Cholesky {
  /** This many columns are updated together, while four of their sources are in the cache. */
  private static final int BLOCK = 8;

  /** Supernodes this wide have their terms summed in vectorised loops, and scattered once. */
  private static final int FOUR = 4;

  private final double[][] sums;
  private final double[] work;

  PlainCholesky(Elimination pattern) {
    super(pattern, Vectors.EPSILON);
    sums = new double[BLOCK][targets.length];
    work = new double[pattern.size];
  }

  @Override
  void clear(int j) {
    Arrays.fill(columns[j], 0);
  }

  @Override
  void subtract(int first, int end, int[] rows, int from, int to, boolean aligned) {
    if (end - first >= FOUR) {
      for (int t = from; t < to; t += BLOCK) {
        subtractBlock(first, end, rows, t, Math.min(to, t + BLOCK), aligned);
      }
      return;
    }
    for (int k = first; k < end; k++) {
      double[] source = columns[k];
      for (int t = from; t < to; t++) {
        double[] target = columns[rows[t]];
        double factor = source[t] * pivots[k];
        if (aligned) {
          Vectors.add(target, -factor, source, 0, t + 1);
        } else {
          for (int i = 0; i <= t; i++) {
            target[targets[i]] -= factor * source[i];
          }
        }
      }
    }
  }

  private void subtractBlock(int first, int end, int[] rows, int from, int to, boolean aligned) {
    int k = first;
    for (; k + FOUR <= end; k += FOUR) {
      for (int t = from; t < to; t++) {
        ColumnProducts.subtractFour(
            aligned ? columns[rows[t]] : sums[t - from],
            columns,
            k,
            columns[k][t] * pivots[k],
            columns[k + 1][t] * pivots[k + 1],
            columns[k + 2][t] * pivots[k + 2],
            columns[k + 3][t] * pivots[k + 3],
            0,
            t + 1);
      }
    }
    for (int t = from; t < to; t++) {
      double[] target = columns[rows[t]];
      double[] sum = aligned ? target : sums[t - from];
      for (int l = k; l < end; l++) {
        Vectors.add(sum, -columns[l][t] * pivots[l], columns[l], 0, t + 1);
      }
      for (int i = 0; i <= t && !aligned; i++) {
        target[targets[i]] += sum[i];
        sum[i] = 0;
      }
    }
  }

  @Override
  double settle(int j) {
    return columns[j][columns[j].length - 1];
  }

  @Override
  void divide(int j, boolean byDiagonal) {
    double[] column = columns[j];
    double pivot = pivots[j];
    for (int i = 0; i < column.length - 1; i++) {
      column[i] /= pivot;
    }
  }

  @Override
  public void solve(double[] v) {
    int[] order = pattern.order;
    for (int j = 0; j < work.length; j++) {
      work[j] = v[order[j]];
    }
    forward(work);
    for (int j = 0; j < work.length; j++) {
      work[j] /= pivots[j];
    }
    backward(work);
    for (int j = 0; j < work.length; j++) {
      v[order[j]] = work[j];
    }
  }

  /**
   * Returns {@code R⁻ᵀv}, where a positive definite matrix is {@code RᵀR}. Many threads may call
   * this and {@link #solveRoot} at once, for as long as none factors.
   */
  public double[] solveRootTransposed(double[] v) {
    double[] u = new double[v.length];
    Arrays.setAll(u, j -> v[pattern.order[j]]);
    forward(u);
    Arrays.setAll(u, j -> u[j] / Math.sqrt(pivots[j]));
    return u;
  }

  /** Returns {@code R⁻¹u}. */
  public double[] solveRoot(double[] u) {
    double[] placed = new double[u.length];
    Arrays.setAll(placed, j -> u[j] / Math.sqrt(pivots[j]));
    backward(placed);
    double[] v = new double[u.length];
    for (int j = 0; j < v.length; j++) {
      v[pattern.order[j]] = placed[j];
    }
    return v;
  }

  private void forward(double[] v) {
    for (int j = 0; j < v.length; j++) {
      int[] rows = pattern.rows[pattern.supernodeOf[j]];
      double[] column = columns[j];
      double value = v[j];
      for (int i = 0; i < column.length - 1; i++) {
        v[rows[i]] -= column[i] * value;
      }
    }
  }

  private void backward(double[] v) {
    for (int j = v.length - 1; j >= 0; j--) {
      int[] rows = pattern.rows[pattern.supernodeOf[j]];
      double[] column = columns[j];
      double value = v[j];
      for (int i = 0; i < column.length - 1; i++) {
        value -= column[i] * v[rows[i]];
      }
      v[j] = value;
    }
  }
}
