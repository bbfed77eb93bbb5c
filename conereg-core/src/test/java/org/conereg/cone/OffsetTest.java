package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactConstraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A constant in y moves a fit by that constant, and changes nothing else. */
class OffsetTest {
  private static final double OFFSET = 1.7e12;

  @ParameterizedTest
  @EnumSource
  void everySolverMovesWithTheDataAndTheBounds(Solver solver) {
    Random random = new Random(1);
    Constraints concave = Constraints.differences(2, steps(12));
    for (int trial = 0; trial < 10; trial++) {
      double[] y = onTheOffsetsGrid(random.doubles(12).toArray());
      ConeFit plain = bounded(concave, 0).withSolver(solver).project(y);
      ConeFit moved = bounded(concave, OFFSET).withSolver(solver).project(moved(y));
      assertMoved(plain, moved);
      assertThat(moved.activeRows()).isEqualTo(plain.activeRows());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TIDY", "TWINS", "WEIGHTS", "OUTLIER", "TWINS_WEIGHTS"})
  void rowsThatSumToZeroButForTheirRoundingHoldTheConstants(Awkwardness kind) {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      AwkwardSample sample = AwkwardSample.draw(kind, 12, 1, random);
      double[] y = onTheOffsetsGrid(sample.y());
      Constraints rounded =
          Constraints.of(Shape.INCREASING_CONVEX.constraints(sample.x()).matrix());
      ConeProjection projection = ConeProjection.of(rounded).withWeights(sample.w());
      double[] exact =
          ExactConstraints.of(Shape.INCREASING_CONVEX, sample.x())
              .project(y, sample.w())
              .orElseThrow();

      ConeFit plain = projection.project(y);

      assertThat(plain.fitted()).containsExactly(exact, within(1e-13 * Vectors.largest(y)));
      assertMoved(plain, projection.project(moved(y)));
    }
  }

  @Test
  void theOtherFormsMoveWithTheData() {
    Random random = new Random(3);
    int n = 9;
    Constraints concave = Constraints.differences(2, steps(n));
    double[][] metric = new double[n][n];
    double[][] design = new double[n][];
    double[][] stairs = new double[n - 1][n];
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(metric[i], j -> Math.pow(0.6, Math.abs(row - j)));
      design[i] = new double[] {1, i, i * i};
      for (int k = 0; k < i; k++) {
        stairs[k][i] = 1;
      }
    }
    ConeProjection correlated = ConeProjection.of(concave).withMetric(metric);
    ConstrainedLeastSquares rising =
        ConstrainedLeastSquares.of(design, Constraints.of(new double[][] {{0, -1, 0}, {0, 0, -1}}));
    EdgeCone edges = EdgeCone.of(stairs, new double[][] {Vectors.ones(n)});
    for (int trial = 0; trial < 100; trial++) {
      double[] y = random.ints(n, 0, 4).mapToDouble(level -> level / 4.0).toArray();
      assertMoved(correlated.project(y), correlated.project(moved(y)));
      assertMoved(rising.fit(y), rising.fit(moved(y)));
      assertMoved(edges.project(y), edges.project(moved(y)));
    }
  }

  @Test
  void aLargeSparseFitMovesWithTheData() {
    Random random = new Random(4);
    double[] t = steps(5000);
    double[] y =
        onTheOffsetsGrid(
            Arrays.stream(t).map(v -> Math.sin(v / 1500) + 0.1 * random.nextGaussian()).toArray());
    ConeProjection concave = ConeProjection.of(Constraints.differences(2, t));
    assertMoved(concave.project(y), concave.project(moved(y)));
  }

  @ParameterizedTest
  @EnumSource
  void aSolveThatIsCutShortNearABillionIsOptimalOnlyIfItIsRight(Solver solver) throws IOException {
    double[] y = Arrays.copyOf(readings(), 12);
    double[] exact =
        ExactConstraints.of(Shape.CONCAVE, steps(12)).project(y, Vectors.ones(12)).orElseThrow();
    ConeProjection concave =
        ConeProjection.of(Constraints.differences(2, steps(12))).withSolver(solver);
    for (long limit = 1; limit < 1_000_000; limit *= 2) {
      ConeFit fit = concave.withLimits(Limits.defaults().withIterations(limit)).project(y);
      assertThat(fit.status() == Status.OPTIMAL || limit < 500_000).isTrue();
      if (fit.status() == Status.OPTIMAL) {
        assertThat(fit.fitted()).containsExactly(exact, within(Math.ulp(1e9)));
      }
    }
  }

  @Test
  void aSlowMethodIsNotTakenInByAnOffset() throws IOException {
    double[] y = readings();
    ConeProjection concave = ConeProjection.of(Constraints.differences(2, steps(y.length)));

    ConeFit slow = concave.withSolver(Solver.HILDRETH).project(y);

    assertThat(slow.status()).isEqualTo(Status.OPTIMAL);
    assertThat(slow.rss()).isCloseTo(6.21, within(0.001));
    assertThat(slow.fitted()).containsExactly(concave.project(y).fitted(), within(Math.ulp(1e9)));
  }

  @Test
  void boundsThatConflictByOneAreInfeasibleAtAnyOffset() {
    Constraints crossed = Constraints.bounds(2, OFFSET + 1, OFFSET);
    double[] y = {OFFSET, OFFSET + 3};
    assertThat(ConeProjection.of(crossed).project(y).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(
            QuadraticProgram.of(new double[][] {{1, 0}, {0, 1}}, crossed)
                .solve(Vectors.times(y, -1))
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  private static void assertMoved(Fit plain, Fit moved) {
    assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
    assertThat(moved.status()).isEqualTo(Status.OPTIMAL);
    assertThat(moved.fitted()).containsExactly(moved(plain.fitted()), within(Math.ulp(OFFSET)));
    assertThat(moved.degreesOfFreedom()).isEqualTo(plain.degreesOfFreedom());
  }

  private static ConeProjection bounded(Constraints shape, double offset) {
    return ConeProjection.of(
        shape.and(Constraints.bounds(shape.unknowns(), offset + 0.375, offset + 0.625)));
  }

  /** Rounds values so that adding the offset is exact. */
  private static double[] onTheOffsetsGrid(double[] values) {
    return Arrays.stream(moved(values)).map(value -> value - OFFSET).toArray();
  }

  private static double[] moved(double[] values) {
    return Arrays.stream(values).map(value -> value + OFFSET).toArray();
  }

  private static double[] readings() throws IOException {
    try (InputStream csv = OffsetTest.class.getResourceAsStream("/readings-near-a-billion.csv")) {
      return new String(csv.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .skip(1)
          .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
          .toArray();
    }
  }

  private static double[] steps(int n) {
    return IntStream.range(0, n).asDoubleStream().toArray();
  }
}
