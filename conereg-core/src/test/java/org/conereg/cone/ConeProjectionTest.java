package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConeProjectionTest {
  private static final int N = 60;
  private static final double[] Y = new Random(1).doubles(N).toArray();
  private static final ConeProjection CONCAVE =
      ConeProjection.of(
          Constraints.differences(2, IntStream.range(0, N).asDoubleStream().toArray()));

  /** The example of docs/cones.md. */
  @Test
  void risingSharesThatSumToOne() {
    Constraints total =
        Constraints.builder(4)
            .equalTo(new int[] {0, 1, 2, 3}, new double[] {1, 1, 1, 1}, 1)
            .build();
    Constraints shares = total.and(Constraints.increasing(4));
    ConeFit fit = ConeProjection.of(shares).project(new double[] {0.1, 0.4, 0.2, 0.5});

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(new double[] {0.05, 0.25, 0.25, 0.45}, within(1e-15));
    assertThat(fit.activeRows()).containsExactly(0, 2);
    assertThat(fit.multipliers()).containsExactly(new double[] {0.05, 0, 0.1, 0}, within(1e-15));
    assertThat(fit.degreesOfFreedom()).isEqualTo(2);
    assertThat(fit.rss()).isCloseTo(0.03, within(1e-15));
  }

  @Test
  void rowsThatAreTightWithoutAMultiplierStillShrinkTheFace() {
    ConeFit fit = ConeProjection.of(Constraints.increasing(4)).project(new double[] {1, 1, 1, 2});
    assertThat(fit.multipliers()).containsOnly(0);
    assertThat(fit.activeRows()).containsExactly(0, 1);
    assertThat(fit.degreesOfFreedom()).isEqualTo(2);
  }

  @Test
  void thePolarPartIsOrthogonalToTheFitAndProjectsToZero() {
    double[] w = new Random(2).doubles(N, 0.5, 2).toArray();
    ConeFit fit = CONCAVE.withWeights(w).project(Y);
    assertThat(Vectors.dot(Vectors.times(fit.polar(), w), fit.fitted(), N))
        .isCloseTo(0, within(1e-13));
    assertThat(CONCAVE.withWeights(w).project(fit.polar()).fitted())
        .containsExactly(new double[N], within(1e-13));
  }

  @Test
  void aFullMetricWeighsCorrelatedErrors() {
    // On the line x = (t, t), (x - y)ᵀW(x - y) is least at t = 1ᵀWy / 1ᵀW1.
    ConeFit fit =
        ConeProjection.of(Constraints.increasing(2))
            .withMetric(new double[][] {{2, 1}, {1, 4}})
            .project(new double[] {8, 0});
    assertThat(fit.fitted()).containsExactly(new double[] {3, 3}, within(1e-14));
    assertThat(fit.multipliers()).containsExactly(new double[] {7}, within(1e-14));
    assertThat(fit.rss()).isCloseTo(56, within(1e-12));
  }

  @Test
  void theMultipliersSolveTheComplementarityProblem() {
    ConeProjection projection = CONCAVE.withWeights(new Random(3).doubles(N, 0.5, 2).toArray());
    ConeFit fit = projection.project(Y);
    DualProblem dual = projection.dual(Y);
    double[][] matrix = dual.matrix();
    double[] multipliers = fit.multipliers();
    for (int i = 0; i < matrix.length; i++) {
      double slack = Vectors.dot(matrix[i], multipliers, N - 2) + dual.vector()[i];
      assertThat(Math.min(slack, multipliers[i])).isCloseTo(0, within(1e-12));
    }
    assertThat(dual.primal(multipliers)).containsExactly(fit.fitted(), within(1e-12));
  }

  @Test
  void theProximalOperatorProjectsOrThrows() {
    assertThat(CONCAVE.proximalOperator().apply(Y)).isEqualTo(CONCAVE.project(Y).fitted());
    assertThatIllegalStateException()
        .isThrownBy(
            () -> ConeProjection.of(Constraints.bounds(N, 1, 0)).proximalOperator().apply(Y))
        .withMessageContaining("infeasible");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-250, 1e-9, 1e9, 1e250})
  void unitsChangeNothingButRounding(double unit) {
    double[] weights = new double[N];
    Arrays.fill(weights, 1 / unit);
    ConeFit fit = CONCAVE.withWeights(weights).project(Vectors.times(Y, unit));
    assertThat(fit.certificate().worst()).isLessThan(1e-12);
    assertThat(Vectors.times(fit.fitted(), 1 / unit))
        .containsExactly(CONCAVE.project(Y).fitted(), within(1e-13));
  }

  @Test
  void tinyWeightsOnTinyDataAreNotTakenForZero() {
    ConeFit fit =
        ConeProjection.of(Constraints.increasing(3))
            .withWeights(new double[] {1e-280, 1e-280, 1e-280})
            .project(new double[] {3e-270, 1e-270, 5e-270});
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(new double[] {2e-270, 2e-270, 5e-270}, within(1e-285));
  }

  @ParameterizedTest
  @EnumSource(names = {"ACTIVE_SET", "INTERIOR_POINT"})
  void aWarmStartOnTheRightFaceNeedsAtMostOneIteration(Solver engine) {
    ConeProjection projection = CONCAVE.withSolver(engine);
    ConeFit cold = projection.project(Y);
    ConeFit warm = projection.withStart(Start.from(cold)).project(Vectors.times(Y, 3));
    assertThat(cold.iterations()).isGreaterThan(5);
    assertThat(warm.iterations()).isLessThanOrEqualTo(1);
    assertThat(warm.fitted()).containsExactly(Vectors.times(cold.fitted(), 3), within(1e-13));
  }

  @ParameterizedTest
  @EnumSource(names = {"ACTIVE_SET", "INTERIOR_POINT"})
  void limitsAndInterruptsEndASolveAsNotConverged(Solver engine) {
    ConeProjection projection = CONCAVE.withSolver(engine);
    ConeFit counted = projection.withLimits(Limits.defaults().withIterations(3)).project(Y);
    ConeFit timed =
        projection.withLimits(Limits.defaults().withTime(Duration.ofNanos(1))).project(Y);
    ConeFit interrupted =
        projection.withListener((i, point) -> Thread.currentThread().interrupt()).project(Y);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(counted.iterations()).isEqualTo(3);
    assertThat(interrupted.iterations()).isEqualTo(1);
    for (ConeFit fit : List.of(counted, timed, interrupted)) {
      assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
      assertThat(Vectors.largest(fit.fitted())).isFinite();
    }
  }

  @Test
  void aSlackRowIsNotActiveThoughAnUnfinishedPathGivesItAMultiplier() {
    ConeFit fit =
        ConeProjection.of(Constraints.increasing(3))
            .withSolver(Solver.INTERIOR_POINT)
            .withLimits(Limits.defaults().withIterations(1))
            .project(new double[] {2, 1, 9});
    assertThat(fit.multipliers()[1]).isPositive();
    assertThat(fit.activeRows()).doesNotContain(1);
  }

  @Test
  void eachStepOfTheActiveSetMethodLowersTheDualObjective() {
    // On a cone that objective is ½‖x‖².
    List<Double> lengths = new ArrayList<>();
    ConeFit fit =
        CONCAVE.withListener((i, point) -> lengths.add(Vectors.norm(point.get()))).project(Y);
    assertThat(lengths).hasSize((int) fit.iterations()).doesNotHaveDuplicates();
    assertThat(lengths).isSortedAccordingTo((a, b) -> Double.compare(b, a));
  }

  @Test
  void threadsShareOnePreparedProjection() {
    double[][] ys =
        IntStream.range(0, 40)
            .mapToObj(seed -> new Random(seed).doubles(N).toArray())
            .toArray(double[][]::new);
    double[][] together =
        Arrays.stream(ys).parallel().map(y -> CONCAVE.project(y).fitted()).toArray(double[][]::new);
    for (int k = 0; k < ys.length; k++) {
      assertThat(together[k]).isEqualTo(CONCAVE.project(ys[k]).fitted());
    }
  }

  @Test
  void noRowsOrNoDataAreOrdinaryInput() {
    assertThat(ConeProjection.of(Constraints.none(N)).project(Y).fitted()).isEqualTo(Y);
    assertThat(CONCAVE.withStart(Start.EMPTY).project(new double[N]).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theApexOfAConeIsExactlyZero() {
    Random random = new Random(5);
    double[][] a = new double[300][];
    Arrays.setAll(a, i -> random.doubles(N, -1, 1).toArray());
    ConeFit fit = ConeProjection.of(Constraints.of(a)).project(Y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsOnly(0);
    assertThat(fit.degreesOfFreedom()).isZero();
  }

  @Test
  void aFarBoundDoesNotBlurTheAnswer() {
    Constraints capped = Constraints.increasing(2).and(Constraints.bounds(2, -1e300, 1e300));
    for (Solver engine : List.of(Solver.ACTIVE_SET, Solver.INTERIOR_POINT)) {
      ConeFit fit =
          ConeProjection.of(capped).withSolver(engine).project(new double[] {3e-20, 1e-20});
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(new double[] {2e-20, 2e-20}, within(1e-34));
    }
  }

  @Test
  void aTinyCoefficientIsAWayOutAndNotAConflict() {
    Constraints wedge = Constraints.of(new double[][] {{1, 0}, {-1, 1e-9}}, new double[] {0, -1});
    for (Solver engine : List.of(Solver.ACTIVE_SET, Solver.INTERIOR_POINT)) {
      ConeFit fit = ConeProjection.of(wedge).withSolver(engine).project(new double[2]);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(new double[] {0, -1e9}, within(1e-6));
    }
  }

  @Test
  void refusalsGiveTheReason() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.project(new double[3]))
        .withMessage("y has 3 values but A has 60 columns");
    double[] weights = Y.clone();
    weights[7] = 0;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withWeights(weights))
        .withMessageContaining("weights[7] is 0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> CONCAVE.withSolver(Solver.INTERIOR_POINT).withStart(Start.EMPTY).project(Y))
        .withMessageContaining("interior-point cannot use the empty start: ");
    Start other = Start.from(ConeProjection.of(Constraints.increasing(N)).project(Y));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withStart(other).project(Y))
        .withMessage("the earlier result has 59 rows but A has 58");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.parse("simplex"))
        .withMessageContaining("active-set, interior-point");
  }

  @Test
  void aProblemTooLargeForMemoryIsRefusedWithItsSize() {
    int n = 400_000;
    ConeProjection dense =
        ConeProjection.of(Constraints.increasing(n)).withSolver(Solver.ACTIVE_SET);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> dense.project(new double[n]))
        .withMessageContaining("400000 unknowns and 399999 rows would need a heap of 2,441,");
  }
}
