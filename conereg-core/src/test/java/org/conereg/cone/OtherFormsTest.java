package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Status;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactProjection;

/** Quadratic programs, designs and edges, each reduced by hand to the exact oracle's form. */
class OtherFormsTest {
  /** With x = Tu, a projection in x is a regression on T, and a quadratic program, in u. */
  @Property(seed = "1", tries = 300)
  void aChangeOfVariablesGivesTheSameAnswerInAnyUnits(@ForAll long seed) {
    SmallProblem problem = SmallProblem.random(seed);
    Optional<double[]> exact = problem.exact();
    double[][] design = invertible(problem.y().length, new Random(~seed));
    double[][] columns = Matrices.transpose(design);
    Constraints constraints =
        Constraints.of(products(problem.a(), columns), problem.b())
            .withEqualities(problem.equalities());
    double[][] weighted =
        Arrays.stream(columns).map(c -> Vectors.times(c, problem.w())).toArray(double[][]::new);
    double[] linear = Vectors.times(products(new double[][] {problem.y()}, weighted)[0], -1);

    LeastSquaresFit fit =
        ConstrainedLeastSquares.of(design, constraints).withWeights(problem.w()).fit(problem.y());
    QuadraticSolution program =
        QuadraticProgram.of(products(weighted, columns), constraints).solve(linear);

    Status expected = exact.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE;
    assertThat(fit.status()).isEqualTo(expected);
    assertThat(program.status()).isEqualTo(expected);
    if (exact.isPresent()) {
      assertThat(fit.fitted()).containsExactly(exact.get(), within(1e-9));
      assertThat(products(new double[][] {program.solution()}, design)[0])
          .containsExactly(exact.get(), within(1e-9));
      double constant =
          Vectors.dot(Vectors.times(problem.y(), problem.w()), problem.y(), design.length);
      assertThat(2 * program.objective() + constant).isCloseTo(fit.rss(), within(1e-7));
    }
  }

  @Property(seed = "2", tries = 200)
  void nonNegativeLeastSquaresLeavesThePolarProjection(@ForAll long seed) {
    SmallProblem problem = SmallProblem.random(seed);
    double[][] a = problem.a();
    double[][] free = Arrays.copyOf(a, problem.equalities());
    double[][] edges = Arrays.copyOfRange(a, free.length, a.length);
    double[][] polar =
        Arrays.stream(a).map(e -> Vectors.times(e, problem.w())).toArray(double[][]::new);
    double[] residuals =
        ExactProjection.project(polar, new double[a.length], free.length, problem.y(), problem.w())
            .orElseThrow();

    EdgeFit fit = EdgeCone.of(edges, free).withWeights(problem.w()).project(problem.y());

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.residuals()).containsExactly(residuals, within(1e-11));
    double[] sum = new double[residuals.length];
    for (int k = 0; k < a.length; k++) {
      double coefficient =
          k < free.length ? fit.freeCoefficients()[k] : fit.coefficients()[k - free.length];
      assertThat(k < free.length || coefficient >= 0).isTrue();
      Row.dense(a[k]).addTo(sum, coefficient);
    }
    assertThat(sum).containsExactly(fit.fitted(), within(1e-11));
  }

  @Example
  void aConeItsEdgesAndItsPolarSplitYAsMoreauSays() {
    double[] y = new Random(1).doubles(12).toArray();
    Constraints pin = Constraints.builder(12).equalTo(new int[] {3}, new double[] {1}, 0).build();
    Constraints cone =
        Constraints.differences(2, IntStream.range(0, 12).mapToDouble(Math::sqrt).toArray())
            .and(pin);
    ConeFit fit = ConeProjection.of(cone).project(y);
    EdgeCone edges = EdgeCone.of(cone);

    assertThat(edges.freeVectors()).hasNumberOfRows(1);
    assertThat(edges.edges()).hasNumberOfRows(10);
    double[] slack = new double[11];
    slack[4] = 1;
    assertThat(cone.slack(edges.edges()[4])).containsExactly(slack, within(1e-12));
    assertThat(edges.project(y).fitted()).containsExactly(fit.fitted(), within(1e-12));
    assertThat(edges.project(y).degreesOfFreedom()).isEqualTo(fit.degreesOfFreedom());
    assertThat(EdgeCone.polarOf(cone).project(y).fitted())
        .containsExactly(fit.polar(), within(1e-12));
    assertThat(ConeProjection.of(edges.polar()).project(y).fitted())
        .containsExactly(fit.polar(), within(1e-12));
  }

  @Example
  void aDesignTooIllConditionedForTheNormalEquationsIsFitted() {
    // Läuchli's matrix: XᵀX rounds to all ones.
    double e = 1e-9;
    double[][] design = {{1, 1, 1}, {e, 0, 0}, {0, e, 0}, {0, 0, e}};
    LeastSquaresFit fit =
        ConstrainedLeastSquares.of(design, Constraints.increasing(3))
            .fit(new double[] {6, e, 3 * e, 2 * e});
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.coefficients()).containsExactly(new double[] {1, 2.5, 2.5}, within(1e-6));
  }

  @Example
  void anObservationOfWeightZeroIsOnlyPredicted() {
    double[] w = {1, 1, 0};
    double[] y = {1, 2, -100};
    double[][] design = {{1}, {2}, {3}};
    assertThat(
            ConstrainedLeastSquares.of(design, Constraints.none(1)).withWeights(w).fit(y).fitted())
        .containsExactly(new double[] {1, 2, 3}, within(1e-14));
    assertThat(EdgeCone.of(Matrices.transpose(design)).withWeights(w).project(y).fitted())
        .containsExactly(new double[] {1, 2, 3}, within(1e-14));
  }

  @Example
  void aHilbertMatrixIsSolvedToItsPlantedCorner() {
    int n = 9;
    double[][] q = new double[n][n];
    double[] c = new double[n];
    double[] x = new double[n];
    Arrays.setAll(x, j -> j % 3 == 0 ? 1 : 0);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        q[i][j] = 1.0 / (i + j + 1);
      }
      c[i] = (1 - x[i]) - Vectors.dot(q[i], x, n);
    }
    QuadraticSolution result =
        QuadraticProgram.of(q, Constraints.bounds(n, 0, Double.POSITIVE_INFINITY)).solve(c);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution()).containsExactly(x, within(1e-9));
  }

  @Example
  void dependenceIsRefusedWhereItLeavesNoUniqueAnswer() {
    double[][] twice = {{1, 2}, {2, 4}, {3, 6}};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConstrainedLeastSquares.of(twice, Constraints.none(2)).fit(new double[3]))
        .withMessageContaining("column 1 of the design");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EdgeCone.of(Constraints.of(twice)))
        .withMessageContaining("row 1 is zero or a combination");
  }

  /** A unit triangle of small integers, with columns scaled by powers of two up to 1e±9. */
  private static double[][] invertible(int n, Random random) {
    double[][] matrix = new double[n][n];
    for (int j = 0; j < n; j++) {
      double unit = Math.scalb(1.0, random.nextInt(61) - 30);
      for (int i = j; i < n; i++) {
        matrix[i][j] = unit * (i == j ? 1 : random.nextInt(5) - 2);
      }
    }
    return matrix;
  }

  /** Returns the inner product of each row of a with each row of b. */
  private static double[][] products(double[][] a, double[][] b) {
    return Arrays.stream(a)
        .map(row -> Arrays.stream(b).mapToDouble(Row.dense(row)::dot).toArray())
        .toArray(double[][]::new);
  }
}
