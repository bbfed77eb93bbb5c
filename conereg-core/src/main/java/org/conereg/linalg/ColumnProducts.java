package org.conereg.linalg;

/** Products of a vector with many columns, taken four at a time to share its loads and stores. */
final class ColumnProducts {
  private ColumnProducts() {}

  /** Subtracts {@code factors[j] * columns[j]} from x, for j from {@code from} up to {@code to}. */
  static void subtract(double[] x, double[][] columns, double[] factors, int from, int to) {
    int j = from;
    for (; j < to - 3; j += 4) {
      subtractFour(
          x, columns, j, factors[j], factors[j + 1], factors[j + 2], factors[j + 3], 0, x.length);
    }
    for (; j < to; j++) {
      Vectors.add(x, -factors[j], columns[j], 0, x.length);
    }
  }

  /**
   * Takes from x its part along each of the first {@code count} orthonormal columns, and adds the
   * sizes of those parts to {@code coordinates}. Each column is used twice while it is in cache.
   */
  static void orthogonalise(double[] x, double[][] columns, int count, double[] coordinates) {
    int j = 0;
    for (; j < count - 3; j += 4) {
      double[] a = columns[j];
      double[] b = columns[j + 1];
      double[] c = columns[j + 2];
      double[] d = columns[j + 3];
      double alongA = 0;
      double alongB = 0;
      double alongC = 0;
      double alongD = 0;
      for (int i = 0; i < x.length; i++) {
        alongA += a[i] * x[i];
        alongB += b[i] * x[i];
        alongC += c[i] * x[i];
        alongD += d[i] * x[i];
      }
      subtractFour(x, columns, j, alongA, alongB, alongC, alongD, 0, x.length);
      coordinates[j] += alongA;
      coordinates[j + 1] += alongB;
      coordinates[j + 2] += alongC;
      coordinates[j + 3] += alongD;
    }
    for (; j < count; j++) {
      double along = Vectors.dot(columns[j], x, x.length);
      Vectors.add(x, -along, columns[j], 0, x.length);
      coordinates[j] += along;
    }
  }

  /** Subtracts multiples of columns j to j + 3 from x, from index {@code from} up to {@code to}. */
  static void subtractFour(
      double[] x,
      double[][] columns,
      int j,
      double s,
      double t,
      double u,
      double v,
      int from,
      int to) {
    if (s == 0 && t == 0 && u == 0 && v == 0) {
      return;
    }
    double[] a = columns[j];
    double[] b = columns[j + 1];
    double[] c = columns[j + 2];
    double[] d = columns[j + 3];
    for (int i = from; i < to; i++) {
      x[i] -= (s * a[i] + t * b[i]) + (u * c[i] + v * d[i]);
    }
  }
}
