package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.linalg.Vectors;

/**
 * Programs too large to be made dense, whose Q is that of {@code ½Σ(x[j+1] - x[j])²} plus a ridge.
 */
class SparseProgramTest {
  @Property(seed = "1", tries = 30)
  void aPlantedOptimumIsFoundToTheLastDigit(@ForAll long seed, @ForAll boolean definite) {
    Random random = new Random(seed);
    Planted planted = Planted.of(random.nextInt(300, 1200), definite ? 0x1p-10 : 0, random);
    QuadraticSolution result = planted.program.solve(planted.c);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solver()).isEqualTo("interior-point");
    assertThat(result.solution()).containsExactly(planted.x);
    assertThat(result.uniqueness()).isEqualTo(Uniqueness.UNIQUE);
  }

  @Example
  void aDefiniteSparseMatrixServesTheOtherSolversAndStarts() {
    Planted planted = Planted.of(300, 1, new Random(1));
    QuadraticSolution dense = planted.program.withSolver(Solver.ACTIVE_SET).solve(planted.c);
    assertThat(dense.status()).isEqualTo(Status.OPTIMAL);
    assertThat(dense.solver()).isEqualTo("active-set");
    assertThat(dense.solution()).containsExactly(planted.x, within(1e-13));
    assertThat(planted.program.withStart(Start.EMPTY).solve(planted.c).solution())
        .containsExactly(planted.x, within(1e-13));
    assertThat(planted.program.withStart(Start.from(dense)).solve(planted.c).iterations()).isOne();
  }

  @Example
  void aDiagonalMatrixGivesTheWeightedProjection() {
    int n = 3000;
    Random random = new Random(1);
    int[] places = IntStream.range(0, n).toArray();
    double[] weights = random.ints(n, -3, 4).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
    double[] y = IntStream.range(0, n).mapToDouble(j -> random.nextDouble() + 1e9).toArray();
    Constraints concave =
        Constraints.differences(2, Arrays.stream(places).asDoubleStream().toArray());
    QuadraticSolution result =
        QuadraticProgram.sparse(places, places, weights, concave)
            .solve(Vectors.times(Vectors.times(y, weights), -1));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution())
        .containsExactly(
            ConeProjection.of(concave).withWeights(weights).project(y).fitted(),
            within(Math.ulp(1e9)));
  }

  @Example
  void aFreeLevelIsNotUniqueOrUnboundedAndACycleConflicts() {
    int n = 5000;
    QuadraticProgram rising = chain(n, 0, Constraints.increasing(n));
    double[] c = new double[n];
    c[0] = 1;
    c[n - 1] = -1;
    QuadraticSolution level = rising.solve(c);
    assertThat(level.objective()).isCloseTo((1.0 - n) / 2, within(1e-9));
    assertThat(level.uniqueness()).isEqualTo(Uniqueness.NOT_UNIQUE);
    c[7] = -1e-3;
    assertThat(rising.solve(c).unboundedDirection().orElseThrow())
        .containsExactly(Vectors.ones(n), within(1e-14));
    Constraints falls =
        Constraints.builder(n).atMost(new int[] {90, 10}, new double[] {1, -1}, -1).build();
    assertThat(chain(n, 0, Constraints.increasing(n).and(falls)).solve(c).conflictingRows())
        .containsExactly(IntStream.concat(IntStream.range(10, 90), IntStream.of(n - 1)).toArray());
  }

  @Example
  void noTimeLeavesAPointThatIsNotCalledOptimal() {
    Planted planted = Planted.of(500, 0, new Random(1));
    Limits none = Limits.defaults().withTime(Duration.ofNanos(1));
    assertThat(planted.program.withLimits(none).solve(planted.c).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }

  @Example
  void badEntriesAreRefusedWithTheirPlace() {
    Constraints none = Constraints.none(5000);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chain(5000, -1e-6, none))
        .withMessageContaining("negative eigenvalue");
    int[] rows = {0, 0, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QuadraticProgram.sparse(rows, new int[] {0, 1, 1}, Vectors.ones(3), none))
        .withMessageContaining("Q[0][1] is 1.0 but Q[1][0] is 0.0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> QuadraticProgram.sparse(rows, new int[] {0, 5000, 1}, Vectors.ones(3), none))
        .withMessageContaining("column 5000 but Q has 5000 columns");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> QuadraticProgram.sparse(rows, rows, new double[] {1, 1, Double.NaN}, none))
        .withMessageContaining("Q[1][1]");
  }

  /** Lists the four entries of each difference and then the ridge, so that entries repeat. */
  private static QuadraticProgram chain(int n, double ridge, Constraints constraints) {
    int links = 4 * (n - 1);
    int[] rows = new int[links + n];
    int[] columns = new int[rows.length];
    double[] values = new double[rows.length];
    Arrays.setAll(rows, k -> k < links ? k / 4 + k % 2 : k - links);
    Arrays.setAll(columns, k -> k < links ? k / 4 + k / 2 % 2 : k - links);
    Arrays.setAll(values, k -> k >= links ? ridge : rows[k] == columns[k] ? 1 : -1);
    return QuadraticProgram.sparse(rows, columns, values, constraints);
  }

  /** Whole numbers x and λ, and the c and b under which they meet the conditions exactly. */
  private record Planted(QuadraticProgram program, double[] c, double[] x) {
    static Planted of(int n, double ridge, Random random) {
      double[] x = random.ints(n, -5, 6).asDoubleStream().toArray();
      double[] c = Vectors.times(x, -ridge);
      for (int j = 1; j < n; j++) {
        c[j] -= x[j] - x[j - 1];
        c[j - 1] += x[j] - x[j - 1];
      }
      Constraints.Builder rows = Constraints.builder(n);
      for (int i = 0; i < 2 * n; i++) {
        int[] columns = random.ints(random.nextInt(1, 4), 0, 8).toArray();
        int first = random.nextInt(n - 8);
        double[] values = random.ints(columns.length, -3, 4).asDoubleStream().toArray();
        // A third of the rows bind, a third are tight with no multiplier, and a third are slack.
        double multiplier = i % 3 == 0 ? random.nextInt(1, 5) : 0;
        double bound = i % 3 == 2 ? 1 : 0;
        for (int k = 0; k < columns.length; k++) {
          columns[k] += first;
          bound += values[k] * x[columns[k]];
          c[columns[k]] -= multiplier * values[k];
        }
        rows.atMost(columns, values, bound);
      }
      return new Planted(chain(n, ridge, rows.build()), c, x);
    }
  }
}
