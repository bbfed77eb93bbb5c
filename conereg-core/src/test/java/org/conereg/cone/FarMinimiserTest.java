package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.conereg.Status;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.junit.jupiter.api.Test;

/** Singular programs in integers, built around a known minimiser that has one entry near 10⁹. */
class FarMinimiserTest {
  @Test
  void aMinimiserDoesNotDriftSoFarThatItsRoundingBreaksTheRows() {
    for (int seed = 3; seed < 400; seed += 4) {
      Random random = new Random(seed * 7919L);
      int n = 2 + random.nextInt(14);
      int rank = random.nextInt(n);
      double[][] a = new double[1 + random.nextInt(2 * n)][n];
      double[][] q = new double[n][n];
      for (int k = 0; k < rank; k++) {
        double[] v = random.ints(n, -2, 3).asDoubleStream().toArray();
        for (int i = 0; i < n; i++) {
          Vectors.add(q[i], v[i], v, 0, n);
        }
      }
      double[] known = random.ints(n, -5, 6).asDoubleStream().toArray();
      known[0] += 1e9;
      double[] b = new double[a.length];
      double[] c = new double[n];
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < n; j++) {
          a[i][j] = random.nextInt(3) == 0 ? 0 : random.nextInt(7) - 3;
        }
        int role = random.nextInt(3); // Slack, binding, or tight without a multiplier.
        b[i] = Vectors.dot(a[i], known, n) + (role == 0 ? 1 + random.nextInt(4) : 0);
        Vectors.add(c, role == 1 ? -1 - random.nextInt(4) : 0, a[i], 0, n);
      }
      for (int j = 0; j < n; j++) {
        c[j] -= Vectors.dot(q[j], known, n);
      }

      QuadraticSolution found = QuadraticProgram.of(q, Constraints.of(a, b)).solve(c);

      assertThat(found.status()).as("seed %d", seed).isEqualTo(Status.OPTIMAL);
      for (int i = 0; i < a.length; i++) {
        assertThat(Row.dense(a[i]).excess(found.solution(), b[i]))
            .as("seed %d, row %d", seed, i)
            .isLessThan(1e-3);
      }
    }
  }
}
