package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Status;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.Rationals;

/** Problems whose unconstrained minimum or whose answer lies far from the scale of the rows. */
class FarAnswersTest {
  private static final List<Solver> ENGINES = List.of(Solver.ACTIVE_SET, Solver.INTERIOR_POINT);

  @Example
  void aTinyRidgeDoesNotHideARowThatCannotHold() {
    double[][] a = {
      {0, -10, -100, -10},
      {0, 0, 100, -10},
      {1, -100, -1, 0},
      {100, 0, 0, 100},
      {-100, -1, -100, -1}
    };
    Constraints rows =
        Constraints.of(a, new double[] {4, -1, 0, -1, 2})
            .and(Constraints.bounds(4, 0, Double.POSITIVE_INFINITY));
    for (Solver engine : ENGINES) {
      QuadraticSolution result =
          QuadraticProgram.of(diagonal(1e-12, 1e-12, 1, 1e-12), rows)
              .withSolver(engine)
              .solve(new double[] {1000, 1, 1, 10});
      assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
      assertThat(result.conflictingRows()).contains(3);
    }
  }

  @Example
  void rowsConflictThoughTheObjectiveLeadsToWhereRoundingWouldCoverThat() {
    Constraints apart = Constraints.of(new double[][] {{1, 1}, {-1, -1}}, new double[] {-1, 0});
    for (double ridge : new double[] {1e-9, 1e-15, 1e-21}) {
      QuadraticSolution result =
          QuadraticProgram.of(diagonal(ridge, ridge), apart).solve(new double[] {1000, -1000});
      assertThat(result.farkasCertificate().orElseThrow())
          .containsExactly(new double[] {1, 1}, within(1e-14));
    }
  }

  @Example
  void rowsThatHoldOnlyFarAwayAreFeasible() {
    double[][] a = {{-1, 0, 0, 0}, {1e7, -1, 0, 0}, {0, 1e7, -1, 0}, {0, 0, 1e7, -1}};
    for (Solver engine : ENGINES) {
      ConeFit fit =
          ConeProjection.of(Constraints.of(a, new double[] {-1, 0, 0, 0}))
              .withSolver(engine)
              .project(new double[4]);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(1, 1e7, 1e14, 1e21);
    }
  }

  @Property(seed = "1", tries = 400)
  void linearProgramsWithARidgeMatchExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(2, 7);
    Constraints rows = powersOfTen(n, 3, random);
    if (random.nextBoolean()) {
      rows = rows.and(Constraints.bounds(n, 0, Double.POSITIVE_INFINITY));
    }
    double ridge = Math.pow(10, -random.nextInt(6, 21));
    double[][] q = diagonal(random.doubles(n).map(u -> u < 0.25 ? 1 : ridge).toArray());
    double[] c = SmallProblem.integers(random, n, 1000);
    Optional<double[]> exact =
        ExactConstraints.of(rows)
            .minimise(Rationals.of(q), Rationals.of(c))
            .map(Rationals::rounded);
    for (Solver engine : ENGINES) {
      QuadraticSolution result = QuadraticProgram.of(q, rows).withSolver(engine).solve(c);
      assertMatches(result.status(), result.solution(), exact);
    }
  }

  @Property(seed = "2", tries = 400)
  void rowsWhoseEntriesSpanEightDecadesMatchExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(2, 7);
    Constraints rows = powersOfTen(n, 9, random);
    double[] y = SmallProblem.integers(random, n, 2);
    Optional<double[]> exact = ExactConstraints.of(rows).project(y, Vectors.ones(n));
    for (Solver engine : ENGINES) {
      ConeFit fit = ConeProjection.of(rows).withSolver(engine).project(y);
      assertMatches(fit.status(), fit.fitted(), exact);
    }
  }

  private static void assertMatches(Status status, double[] x, Optional<double[]> exact) {
    assertThat(status).isEqualTo(exact.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE);
    exact.ifPresent(
        truth ->
            assertThat(x).containsExactly(truth, within(4 * Math.ulp(Vectors.largest(truth)))));
  }

  /**
   * A few rows whose entries are zero or a power of ten of either sign, with small whole bounds.
   */
  private static Constraints powersOfTen(int n, int decades, Random random) {
    double[][] a = new double[random.nextInt(1, 8)][n];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextInt(-1, 2) * Math.pow(10, random.nextInt(decades)));
    }
    return Constraints.of(a, SmallProblem.integers(random, a.length, 3));
  }

  private static double[][] diagonal(double... entries) {
    double[][] matrix = new double[entries.length][entries.length];
    for (int j = 0; j < entries.length; j++) {
      matrix[j][j] = entries[j];
    }
    return matrix;
  }
}
