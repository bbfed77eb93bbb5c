package org.conereg.additive;

import org.conereg.linalg.Vectors;

/**
 * The Cholesky factor L of some columns of a Gram matrix, to which more can be added. Vectors span
 * all the columns, and those that were left out have a coefficient of zero. Not thread-safe.
 */
final class GrowingFactor {
  /**
   * A column counts as dependent once less than this share of its square is left unexplained. There
   * is no pivoting, so the margin over rounding is wider than that of {@link DenseSystem}.
   */
  static final double DEPENDENT = 1e-9;

  private final double[][] gram;
  private final double[][] lower;
  private final int[] columns;
  private int rank;

  /** Starts with no column. The entries of a column need not be there before it is offered. */
  GrowingFactor(double[][] gram) {
    this.gram = gram;
    lower = new double[gram.length][];
    columns = new int[gram.length];
  }

  int rank() {
    return rank;
  }

  /** Returns the square of what the span leaves of a column, or 0 if it is dependent. */
  double unexplained(int column) {
    double[] row = whiten(gram[column]);
    return unexplained(column, row);
  }

  private double unexplained(int column, double[] row) {
    double left = gram[column][column] - Vectors.dot(row, row, rank);
    return left > DEPENDENT * gram[column][column] ? left : 0;
  }

  /** Adds a column, unless it is dependent. */
  void add(int column) {
    double[] row = whiten(gram[column]);
    double left = unexplained(column, row);
    if (left > 0) {
      row[rank] = Math.sqrt(left);
      columns[rank] = column;
      lower[rank++] = row;
    }
  }

  /** Returns L⁻¹v in the first {@link #rank} entries, and one spare zero after them. */
  double[] whiten(double[] v) {
    double[] z = new double[rank + 1];
    for (int k = 0; k < rank; k++) {
      z[k] = (v[columns[k]] - Vectors.dot(lower[k], z, k)) / lower[k][k];
    }
    return z;
  }

  /** Returns the coefficients of the least-squares fit whose normal equations have this side. */
  double[] solve(double[] rightSide) {
    return substituteBack(whiten(rightSide));
  }

  /** Returns the coefficients of the unit vector that the latest column added to the span. */
  double[] latestDirection() {
    double[] z = new double[rank];
    z[rank - 1] = 1;
    return substituteBack(z);
  }

  private double[] substituteBack(double[] z) {
    double[] coefficients = new double[gram.length];
    for (int k = rank - 1; k >= 0; k--) {
      coefficients[columns[k]] = z[k] / lower[k][k];
      Vectors.add(z, -coefficients[columns[k]], lower[k], 0, k);
    }
    return coefficients;
  }
}
