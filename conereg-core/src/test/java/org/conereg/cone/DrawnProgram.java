package org.conereg.cone;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactProgram;

/** A program with a singular Q, and rows that often tie, repeat or conflict. */
record DrawnProgram(double[][] q, double[] c, double[][] a, double[] b, int equalities) {
  /** Draws one of small whole numbers. */
  static DrawnProgram of(Random random, int mostUnknowns) {
    int n = random.nextInt(1, mostUnknowns + 1);
    int m = random.nextInt(1, 2 * n + 3);
    double[][] q = gram(whole(random, random.nextInt(n), n), n);
    double[][] a = whole(random, m, n);
    double[] point = whole(random, 1, n)[0];
    double[] b = whole(random, 1, m)[0];
    int equalities = random.nextInt(3) == 0 ? random.nextInt(Math.min(m, n) + 1) : 0;
    if (random.nextInt(4) > 0) {
      Arrays.setAll(b, i -> Vectors.dot(a[i], point, n) + (i < equalities ? 0 : Math.max(0, b[i])));
    }
    double[] c = whole(random, 1, n)[0];
    if (random.nextBoolean()) {
      // Minus a sum of rows: then the program is bounded, and often has many minimisers.
      Arrays.fill(c, 0);
      Arrays.stream(a).forEach(row -> Vectors.add(c, -random.nextInt(2), row, 0, n));
    }
    return new DrawnProgram(q, c, a, b, equalities);
  }

  /** Returns {@code FᵀF}, rounded as it is summed. */
  static double[][] gram(double[][] factor, int n) {
    double[][] q = new double[n][n];
    for (double[] row : factor) {
      for (int j = 0; j < n; j++) {
        Vectors.add(q[j], row[j], row, 0, n);
      }
    }
    return q;
  }

  /** Returns a matrix of whole numbers from -3 to 3, about half of them zero. */
  static double[][] whole(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextInt(-3, 4));
    }
    return matrix;
  }

  /** Returns the same program with x divided by these units, and rows and objective rescaled. */
  DrawnProgram inUnits(double[] units, double[] ofRows, double ofObjective) {
    return new DrawnProgram(
        IntStream.range(0, c.length)
            .mapToObj(j -> Vectors.times(Vectors.times(q[j], units), units[j] * ofObjective))
            .toArray(double[][]::new),
        Vectors.times(Vectors.times(c, units), ofObjective),
        IntStream.range(0, b.length)
            .mapToObj(i -> Vectors.times(Vectors.times(a[i], units), ofRows[i]))
            .toArray(double[][]::new),
        Vectors.times(b, ofRows),
        equalities);
  }

  Constraints constraints() {
    return Constraints.of(a, b).withEqualities(equalities);
  }

  QuadraticSolution solve() {
    return QuadraticProgram.of(q, constraints()).solve(c);
  }

  ExactProgram exact() {
    return new ExactProgram(q, c, constraints());
  }
}
