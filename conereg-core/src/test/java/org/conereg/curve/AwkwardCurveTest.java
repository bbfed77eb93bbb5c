package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.Solver;
import org.conereg.testing.ExactCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Offsets, close x, wild weights and outliers. */
class AwkwardCurveTest {
  private static final double OFFSET = 1.7e12;
  private static final ShapeRegression CONCAVE = ShapeRegression.of(Shape.CONCAVE);

  private static double[] upTo(int n) {
    return IntStream.rangeClosed(1, n).asDoubleStream().toArray();
  }

  private static double[] plus(double[] values, double constant) {
    return Arrays.stream(values).map(value -> value + constant).toArray();
  }

  private static void assertOptimal(CurveFit fit, double[] expected, double tolerance) {
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    Sample.assertClose(fit.fitted(), expected, tolerance);
  }

  /** Whole numbers tie in every way; the others are as fine as the offset can carry. */
  private static Sample shiftable(Random random) {
    Sample wavy = Sample.wavy(random, 1 + random.nextInt(random.nextBoolean() ? 20 : 600));
    int n = wavy.x().length;
    double[] x =
        switch (random.nextInt(3)) {
          case 0 -> upTo(n);
          case 1 -> random.ints(n, 0, n).sorted().asDoubleStream().toArray();
          default -> wavy.x();
        };
    double[] y =
        random.nextBoolean()
            ? Arrays.stream(wavy.y()).map(v -> Math.rint(v) + random.nextInt(3)).toArray()
            : plus(plus(wavy.y(), OFFSET), -OFFSET);
    return new Sample(x, y, random.nextBoolean() ? wavy.w() : plus(new double[n], 0.1));
  }

  @Property(seed = "27", tries = 3300)
  void anOffsetMovesTheFitAndChangesNothingElse(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = shiftable(random);
    ShapeRegression plain = ShapeRegression.of(shape);
    ShapeRegression moved = plain;
    if (random.nextInt(4) == 0) {
      plain = plain.withLowerBound(0).withUpperBound(1.5);
      moved = moved.withLowerBound(OFFSET).withUpperBound(OFFSET + 1.5);
    }
    assertMoved(sample.fitBy(plain), moved.fit(sample.x(), plus(sample.y(), OFFSET), sample.w()));
  }

  @Property(seed = "28", tries = 550)
  void anOffsetOnlyMovesAnOnlineFit(@ForAll Shape shape, @ForAll long seed) {
    if (shape.isCone() || shape == Shape.MONOTONE) {
      Sample sample = shiftable(new Random(seed));
      OnlineRegression online = OnlineRegression.of(shape);
      for (int i = 0; i < sample.x().length; i++) {
        online.add(sample.x()[i], sample.y()[i] + OFFSET, sample.w()[i]);
        online.predict(sample.x()[i]);
      }
      assertMoved(sample.fit(shape), online.fit());
    }
  }

  private static void assertMoved(CurveFit plain, CurveFit moved) {
    assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
    assertOptimal(moved, plus(plain.fitted(), OFFSET), 2 * Math.ulp(OFFSET));
    assertThat(moved.shape()).isEqualTo(plain.shape());
    assertThat(moved.knots()).containsExactly(plain.knots());
    assertThat(moved.degreesOfFreedom()).isEqualTo(plain.degreesOfFreedom());
  }

  @Test
  void twinXWithAHeavyRowGiveNoV() {
    double[] x = {0.1, 0.2, 0.3, 0.30000000000000004, 0.4, 0.5};
    double[] y = {5, 3, 1, 1, 3, 5};
    double[] w = {1, 1, 200_000, 1, 1, 1};
    double[] level = plus(new double[6], 1.0000599985000376);
    assertOptimal(CONCAVE.fit(x, y, w), level, 1e-14);
  }

  @Test
  void readingsThatAreConcaveAlreadyComeBackAsTheyAre() {
    double[] meter = {1000000000.7, 1000000001, 1000000001, 1000000001};
    assertOptimal(CONCAVE.fit(upTo(4), meter, new double[] {1, 1e5, 1e5, 1e5}), meter, 0);
    double[] stamps = plus(new double[400], OFFSET);
    stamps[0]--;
    assertOptimal(CONCAVE.fit(upTo(400), stamps), stamps, 0);
  }

  @Test
  void anOutlierDoesNotHideThePeak() {
    double[] y = {1, 2, 3, 4, 999_999_999};
    assertOptimal(ShapeRegression.of(Shape.UNIMODAL).withUpperBound(5).fit(upTo(5), y), upTo(5), 0);
  }

  @Test
  void aFitCutShortAtAnOffsetIsNotOptimal() {
    double[] y = plus(new double[] {0, 4, 7, 10, 10, 9, 9, 7, 3, 0}, 2e9);
    CurveFit fit = CONCAVE.withLimits(Limits.defaults().withIterations(1)).fit(upTo(10), y);
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    double[] sixths = {0, 24, 42, 60, 59, 56, 53, 41, 20, -1};
    double[] best = Arrays.stream(sixths).map(v -> 2e9 + v / 6).toArray();
    assertOptimal(CONCAVE.fit(upTo(10), y), best, Math.ulp(2e9));
  }

  @Test
  void anAsymptoticMethodAtAnOffsetIsOptimalOnlyAtTheOptimum() {
    Random random = new Random(4);
    double[] x = upTo(40);
    double[] y =
        Arrays.stream(x).map(at -> 1e9 + Math.sin(at / 13) + 0.3 * random.nextGaussian()).toArray();
    double best = CONCAVE.fit(x, y).rss();
    ShapeRegression slow = CONCAVE.withSolver(Solver.HILDRETH);
    CurveFit early = slow.withLimits(Limits.defaults().withIterations(100)).fit(x, y);
    assertThat(early.status()).isEqualTo(Status.NOT_CONVERGED);
    CurveFit late = slow.fit(x, y);
    assertThat(late.status()).isEqualTo(Status.OPTIMAL);
    assertThat(late.rss()).isCloseTo(best, within(1e-5));
  }

  @Property(seed = "29", tries = 330)
  void weightsAndOutliersOfAnySizeAreSolvedExactly(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.wavy(random, 3 + random.nextInt(5));
    int decades = random.nextInt(4) * 100;
    Arrays.setAll(sample.w(), i -> Math.pow(10, -decades * random.nextDouble()));
    sample.y()[random.nextInt(sample.y().length)] *= Math.pow(10, 40 * random.nextInt(3));
    CurveFit fit = sample.fit(shape);
    if (shape.hasInflection() && decades > 0 && fit.status() == Status.NOT_CONVERGED) {
      return; // A sigmoid gets at most 240 digits. It may give up, but may not be wrong.
    }
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    List<double[]> optima = new ExactCurve(sample.x(), sample.y(), sample.w()).optima(shape);
    double[] fitted = fit.curve().values();
    assertThat(optima)
        .anySatisfy(
            optimum -> {
              for (int k = 0; k < fitted.length; k++) {
                double exact = optimum[Arrays.binarySearch(sample.x(), fit.knots()[k])];
                assertThat(fitted[k]).isCloseTo(exact, within(1e-9 + 16 * Math.ulp(exact)));
              }
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "UNIMODAL", "CONCAVE", "INCREASING_CONCAVE"})
  void aSentinelAtOneEndLeavesTheRestOfTheFitAlone(Shape shape) {
    Sample sample = MillionPointsTest.Input.IRREGULAR_X.sample(2000);
    double[] rest = sample.rows(IntStream.range(1, 2000).toArray()).fit(shape).fitted();
    sample.y()[0] = -9.97e36;
    CurveFit fit = sample.fit(shape);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    Sample.assertClose(Arrays.copyOfRange(fit.fitted(), 1, 2000), rest, 1e-13);
  }

  @Test
  void tinyXStayApartBesideHugeOnesOrElseTheFitSaysSo() {
    double[] y = {1, 2, 3};
    ShapeRegression increasing = ShapeRegression.of(Shape.INCREASING);
    assertOptimal(increasing.fit(new double[] {1e-300, 2e-300, 1e300}, y), y, 0);
    assertThat(increasing.fit(new double[] {0, Double.MIN_VALUE, Double.MAX_VALUE}, y).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void aFitThatNeedsTooManyDigitsSaysSo() {
    Sample sample = MillionPointsTest.Input.IRREGULAR_X.sample(300_000);
    sample.y()[0] = -1e300;
    assertThat(sample.fit(Shape.CONCAVE).status()).isEqualTo(Status.NOT_CONVERGED);
  }
}
