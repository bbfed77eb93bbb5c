package org.conereg.surface.solver;

import java.util.Arrays;

/**
 * The independent bounds that a {@link PlaneSearch} holds tight, with their multipliers and the QR
 * factors of their normals.
 *
 * <p>This is {@code OrthogonalFactor} for vectors of a few entries. That class allocates, and
 * feeding its loops such short vectors leads the JIT compiler to stop vectorising them, which slows
 * the engine that shares them.
 */
final class SmallQr {
  final int[] names;
  final double[] multipliers;

  // The normal last split is the others times these coefficients, plus this remainder.
  final double[] coefficients;
  final double[] remainder;

  private final int dimension;
  private final double[][] q;

  /** Column by column; that after the last holds the coordinates of the normal last split. */
  private final double[][] r;

  private int size;

  SmallQr(int dimension) {
    this.dimension = dimension;
    names = new int[dimension];
    multipliers = new double[dimension];
    coefficients = new double[dimension];
    remainder = new double[dimension];
    q = new double[dimension][dimension];
    r = new double[dimension + 1][dimension];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Gram-Schmidt, twice over, which leaves the remainder orthogonal to rounding. */
  void split(double[] normal) {
    double[] coordinates = r[size];
    Arrays.fill(coordinates, 0);
    System.arraycopy(normal, 0, remainder, 0, dimension);
    for (int pass = 0; pass < 2; pass++) {
      for (int j = 0; j < size; j++) {
        double along = dot(q[j], remainder, dimension);
        coordinates[j] += along;
        add(remainder, -along, q[j], dimension);
      }
    }
    solve(coordinates, coefficients);
  }

  double remainderSquared() {
    return dot(remainder, remainder, dimension);
  }

  /** Accepts the normal last split, which must be independent. */
  void append(int name) {
    double length = Math.sqrt(remainderSquared());
    for (int k = 0; k < dimension; k++) {
      q[size][k] = remainder[k] / length;
    }
    r[size][size] = length;
    names[size++] = name;
  }

  /** Removes a bound, and keeps the last split up to date. */
  void remove(int position) {
    size--;
    double[] spare = r[position];
    for (int j = position; j <= size; j++) {
      r[j] = r[j + 1];
    }
    r[size + 1] = spare;
    for (int j = position; j < size; j++) {
      names[j] = names[j + 1];
      multipliers[j] = multipliers[j + 1];
      double diagonal = Math.sqrt(r[j][j] * r[j][j] + r[j][j + 1] * r[j][j + 1]);
      double cos = r[j][j] / diagonal;
      double sin = r[j][j + 1] / diagonal;
      for (int l = j; l <= size; l++) {
        double first = r[l][j];
        r[l][j] = cos * first + sin * r[l][j + 1];
        r[l][j + 1] = cos * r[l][j + 1] - sin * first;
      }
      for (int k = 0; k < dimension; k++) {
        double first = q[j][k];
        q[j][k] = cos * first + sin * q[j + 1][k];
        q[j + 1][k] = cos * q[j + 1][k] - sin * first;
      }
    }
    add(remainder, r[size][size], q[size], dimension);
    solve(r[size], coefficients);
  }

  /**
   * Moves the slopes as little as cancels the bounds' violations, which the multipliers hold on
   * entry. On return they hold the multipliers of that move.
   */
  void correct(double[] slopes) {
    for (int j = 0; j < size; j++) {
      multipliers[j] = (multipliers[j] - dot(r[j], multipliers, j)) / r[j][j];
      add(slopes, multipliers[j], q[j], dimension);
    }
    solve(multipliers, multipliers);
  }

  /** Takes a step in which the normal last split gains this much multiplier. */
  void step(double length, double[] slopes, boolean moving) {
    add(multipliers, -length, coefficients, size);
    if (moving) {
      add(slopes, length, remainder, dimension);
    }
  }

  private void solve(double[] right, double[] solution) {
    for (int j = size - 1; j >= 0; j--) {
      double rest = right[j];
      for (int l = j + 1; l < size; l++) {
        rest -= r[l][j] * solution[l];
      }
      solution[j] = rest / r[j][j];
    }
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  private static void add(double[] x, double factor, double[] a, int length) {
    for (int k = 0; k < length; k++) {
      x[k] += factor * a[k];
    }
  }
}
