package org.conereg.additive;

import java.util.Arrays;

/** Solves a small face by a Cholesky factor with diagonal pivoting, which reveals its rank. */
final class DenseSystem implements FaceSystem {
  /**
   * A column counts as dependent once less than this share of its square is left unexplained. Sums
   * over a million rows leave about 1e-13 where the truth is zero.
   */
  private static final double DEPENDENT = 1e-11;

  private final PenalisedDesign problem;
  private final FaceBasis face;
  private int size;
  private int rank;
  private double[] matrix = new double[0];

  /** Row p holds parameter p's entries of the factor, in the order of the pivots. */
  private double[] factor = new double[0];

  /** The pivots, then the dependent parameters. */
  private int[] order = new int[0];

  private double[] unexplained = new double[0];
  private double[] work = new double[0];

  DenseSystem(PenalisedDesign problem, FaceBasis face) {
    this.problem = problem;
    this.face = face;
  }

  @Override
  public void prepare() {
    size = face.size();
    if (order.length < size) {
      int capacity = Math.max(size, Math.min(2 * order.length, MOST_DENSE));
      matrix = new double[capacity * capacity];
      factor = new double[capacity * capacity];
      order = new int[capacity];
      unexplained = new double[capacity];
      work = new double[capacity];
    }
    assemble();
    factorize(listCandidates());
  }

  /** Sums TᵀUT; the matrix is that plus its transpose. */
  private void assemble() {
    Arrays.fill(matrix, 0, size * size, 0);
    Gram gram = problem.gram;
    face.restrict(gram.sums, matrix);
    matrix[0] /= 2;
    if (face.isStepwise()) {
      for (int e = 0; e < gram.entries; e++) {
        matrix[face.parameter[gram.rows[e]] * size + face.parameter[gram.columns[e]]] +=
            gram.values[e];
      }
      return;
    }
    for (int e = 0; e < gram.entries; e++) {
      int cell = face.parameter[gram.rows[e]] * size + face.parameter[gram.columns[e]];
      double down = face.share[gram.rows[e]];
      double across = face.share[gram.columns[e]];
      if (down == 0) {
        spread(cell, gram.values[e], across);
      } else {
        spread(cell, (1 - down) * gram.values[e], across);
        spread(cell + size, down * gram.values[e], across);
      }
    }
  }

  private void spread(int cell, double value, double across) {
    if (across == 0) {
      matrix[cell] += value;
    } else {
      matrix[cell] += (1 - across) * value;
      matrix[cell + 1] += across * value;
    }
  }

  private double entry(int p, int q) {
    return matrix[p * size + q] + matrix[q * size + p];
  }

  /**
   * Lists the parameters that may be pivots. A term that repeats the intercept leaves out its
   * heaviest parameter, so that this known dependence never rests on a tolerance.
   */
  private int listCandidates() {
    int count = 0;
    for (int t = 0; t + 1 < face.firstParameter.length; t++) {
      int heaviest = count;
      int before = count;
      for (int p = face.firstParameter[t]; p < face.firstParameter[t + 1]; p++) {
        work[p] = entry(p, p);
        unexplained[p] = 1;
        if (work[p] > 0) {
          order[count] = p;
          heaviest = work[p] > work[order[heaviest]] ? count : heaviest;
          count++;
        }
      }
      if (problem.design.termColumns.get(t).holdsConstants && count > before) {
        order[heaviest] = order[--count];
      }
    }
    return count;
  }

  private void factorize(int candidates) {
    int best = 0;
    for (rank = 0; rank < candidates && unexplained[order[best]] > DEPENDENT; rank++) {
      int pivot = order[best];
      order[best] = order[rank];
      order[rank] = pivot;
      double root = Math.sqrt(unexplained[pivot] * work[pivot]);
      factor[pivot * size + rank] = root;
      best = rank + 1;
      for (int j = rank + 1; j < candidates; j++) {
        int p = order[j];
        double value = (entry(p, pivot) - dot(factor, p * size, pivot * size, rank)) / root;
        factor[p * size + rank] = value;
        unexplained[p] -= value * value / work[p];
        best = unexplained[p] > unexplained[order[best]] ? j : best;
      }
    }
  }

  /** Returns the product of a stretch of an array with a stretch of the factor. */
  private double dot(double[] a, int fromA, int fromFactor, int length) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < length; k += 2) {
      even += a[fromA + k] * factor[fromFactor + k];
      odd += a[fromA + k + 1] * factor[fromFactor + k + 1];
    }
    return k < length ? even + odd + a[fromA + k] * factor[fromFactor + k] : even + odd;
  }

  @Override
  public void solve(double[] r) {
    for (int k = 0; k < rank; k++) {
      int row = order[k] * size;
      work[k] = (r[order[k]] - dot(work, 0, row, k)) / factor[row + k];
    }
    substituteBack(work, r);
  }

  @Override
  public int rank() {
    return rank;
  }

  /**
   * Returns the roots of the diagonal of the inverse: how far each parameter can move when the fit
   * moves by 1 in the norm of the matrix. A parameter that is no pivot stays put.
   */
  double[] deviations() {
    double[] deviations = new double[size];
    for (int first = 0; first < rank; first++) {
      double squares = 0;
      for (int k = first; k < rank; k++) {
        int row = order[k] * size;
        work[k] = (k == first ? 1 : -dot(work, first, row + first, k - first)) / factor[row + k];
        squares += work[k] * work[k];
      }
      deviations[order[first]] = Math.sqrt(squares);
    }
    return deviations;
  }

  /**
   * Solves Lᵀv = z, and overwrites z. If z holds {@link #rank} standard normal values, the
   * covariance of v is the inverse of the matrix. Safe to call from several threads.
   */
  void substituteBack(double[] z, double[] v) {
    Arrays.fill(v, 0, size, 0);
    for (int k = rank - 1; k >= 0; k--) {
      int row = order[k] * size;
      double value = z[k] / factor[row + k];
      v[order[k]] = value;
      for (int j = 0; j < k; j++) {
        z[j] -= value * factor[row + j];
      }
    }
  }
}
