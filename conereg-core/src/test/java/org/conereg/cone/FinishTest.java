package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactConstraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Problems on which an engine's own doubles fall short. Most are too large for exact arithmetic, so
 * truth is a planted answer, or a curve's own solver on data that are easy for it.
 */
class FinishTest {
  @Test
  void anOutlierDoesNotBlurTheRestOfALargeFit() {
    double[] t = steps(5000);
    double[] y = wave(t.length);
    y[0] = -1e9;
    ConeFit fit = ConeProjection.of(Constraints.differences(2, t)).project(y);

    // So low an end is fitted exactly, and has no say in the rest.
    double[] rest = concave(Arrays.copyOfRange(t, 1, 5000), Arrays.copyOfRange(y, 1, 5000));
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Arrays.copyOfRange(fit.fitted(), 1, 5000)).containsExactly(rest, within(1e-12));
  }

  @Test
  void dataThatAreALineButForTheirRoundingStayOnIt() {
    double[] t = new Random(1).doubles(5000).sorted().toArray();
    double[] y = Arrays.stream(t).map(v -> 0.7 * v + 3).toArray();
    ConeFit fit = ConeProjection.of(Constraints.differences(2, t)).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(y, within(1e-14));
    assertThat(fit.degreesOfFreedom()).isEqualTo(2);
  }

  @Test
  void multipliersATrillionTimesTheDataAreFoundAndProved() {
    double[] t = new Random(1).doubles(20_000).sorted().toArray();
    double[] y = wave(t.length);
    ConeFit fit = ConeProjection.of(Constraints.differences(2, t)).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(concave(t, y), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"ACTIVE_SET", "INTERIOR_POINT"})
  void pointsAnUlpApartAreFittedAsIfTheyWereOne(Solver engine) {
    double[] tied = IntStream.range(0, 120).mapToDouble(i -> i % 25 == 10 ? i - 1 : i).toArray();
    double[] twins = tied.clone();
    IntStream.range(0, 120).filter(i -> i % 25 == 10).forEach(i -> twins[i] = Math.nextUp(tied[i]));
    double[] y = wave(120);
    ConeFit fit =
        ConeProjection.of(Constraints.differences(2, twins)).withSolver(engine).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(concave(tied, y), within(1e-12));
  }

  @Test
  void aBoundThatIsMissedByAnUlpBetweenTwinsIsNotLeftToTiltTheFit() {
    // The outlier pulls the third value to the cap. An ulp over it in the two before would be a
    // steep fall, and let the others drop to their data.
    double offset = -2e7;
    double[] x = {1e-17, 1e-16, 4e-15, 3e-7, 4e-7, 6e-7, 2e-5, 4e-3};
    double[] y =
        Arrays.stream(new double[] {0, 0.4, 1e9, 0.6, 0.3, 0.4, 0.4, 0})
            .map(v -> v + offset)
            .toArray();
    Constraints bounds = Constraints.bounds(8, offset + 0.375, offset + 1);

    ConeFit fit = ConeProjection.of(Shape.CONVEX.constraints(x).and(bounds)).project(y);

    double[] exact =
        ExactConstraints.of(Shape.CONVEX, x).and(bounds).project(y, Vectors.ones(8)).orElseThrow();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(exact, within(Math.ulp(offset)));
  }

  @Test
  void gapsThatGrowOverAHundredDecadesDoNoHarmWhileTheirSlopesAreFree() {
    int n = 600;
    Constraints.Builder rows = Constraints.builder(n);
    double[] bent = {0.6, -1, 0.4};
    double[] y = new double[n];
    for (int i = 1; i < n - 1; i++) {
      rows.atMost(new int[] {i - 1, i, i + 1}, bent, 0);
      for (int k = 0; k < 3; k++) {
        y[i - 1 + k] += (1 + i % 3) * bent[k];
      }
    }
    // This y is a constant plus a vector of the polar cone.
    ConeFit fit =
        ConeProjection.of(rows.build()).project(Arrays.stream(y).map(v -> v + 5).toArray());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsOnly(new double[] {5}, within(1e-13));
  }

  @Test
  void aLargeFitAtTheApexIsZeroThoughItsOtherBoundStandsForInfinity() {
    int n = 2000;
    Constraints rows = Constraints.increasing(n).and(Constraints.bounds(n, 0, 1e300));
    ConeFit fit = ConeProjection.of(rows).project(new Random(1).doubles(n, -2, -1).toArray());
    assertThat(fit.solver()).isEqualTo("interior-point");
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsOnly(0);
  }

  /** Many unknowns are zero, so many rows have no terms of their own to bear a conflict. */
  @ParameterizedTest
  @EnumSource(names = {"ACTIVE_SET", "INTERIOR_POINT"})
  void sparseRowsThatConflictByTheirRoundingShareTheConflict(Solver engine) {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      int n = trial % 3 == 0 ? 100 : 12;
      double[] x = random.doubles(n, -1, 1).map(v -> random.nextBoolean() ? v : 0).toArray();
      double[] y = x.clone();
      double[][] a = new double[3 * n][];
      double[] b = new double[a.length];
      for (int i = 0; i < a.length; i++) {
        a[i] = random.doubles(n, -1, 1).map(v -> random.nextInt(n) < 3 ? v : 0).toArray();
        b[i] = Vectors.dot(a[i], x, n);
        Vectors.add(y, Math.max(0, random.nextGaussian()), a[i], 0, n);
      }
      Constraints rows = Constraints.of(a, b).withEqualities(random.nextInt(a.length));
      ConeFit fit = ConeProjection.of(rows).withSolver(engine).project(y);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(x, within(1e-11));
    }
  }

  private static double[] concave(double[] x, double[] y) {
    return ShapeRegression.of(Shape.CONCAVE).fit(x, y).fitted();
  }

  private static double[] wave(int n) {
    Random random = new Random(n);
    return Arrays.stream(steps(n))
        .map(i -> Math.sin(6 * i / n) + 0.1 * random.nextGaussian())
        .toArray();
  }

  private static double[] steps(int n) {
    return IntStream.range(0, n).asDoubleStream().toArray();
  }
}
