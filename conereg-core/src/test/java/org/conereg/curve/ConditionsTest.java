package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.Solver;
import org.conereg.testing.SideConditions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

/** Small awkward samples are in {@code DifferentialTest}; these are large enough to be sketched. */
class ConditionsTest {
  private static final double[] X = {1, 2, 3, 4, 5, 6};
  private static final double[] Y = {1, 3, 2, 5, 4, 9};

  private static double[] responses(Shape shape, double[] x, Random random) {
    double noise = Math.pow(10, -2 * random.nextDouble());
    return Arrays.stream(x)
        .map(
            at ->
                shape.direction() * Math.tanh(at - 5)
                    + shape.curvature() * (Math.pow(at - 5, 2) / 10 - 1))
        .map(y -> y + noise * random.nextGaussian())
        .toArray();
  }

  private static CurveFit fitOrNull(
      ShapeRegression regression, double[] x, double[] y, double[] w) {
    try {
      return regression.fit(x, y, w);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageContaining("over these data meets");
      return null;
    }
  }

  @ParameterizedTest
  @EnumSource(mode = Mode.MATCH_ALL, names = "(INCREASING|DECREASING|CONCAVE|CONVEX)(_CON.*)?")
  void theKernelsAgreeWithTheGeneralSolverOnTheSameRows(Shape shape) {
    Random random = new Random(shape.ordinal());
    int compared = 0;
    for (int trial = 0; trial < 14; trial++) {
      double[] x = random.doubles(random.nextInt(70, 150), 1, 10).toArray();
      double[] y = responses(shape, x, random);
      double[] w = random.doubles(x.length, 0.2, 3).toArray();
      SideConditions conditions = SideConditions.draw(shape, x, 0, random);
      ShapeRegression regression = conditions.on(ShapeRegression.of(shape));
      CurveFit fit = fitOrNull(regression, x, y, w);
      if (fit != null) {
        compared++;
        assertThat(fit.status()).as("%s", conditions).isEqualTo(Status.OPTIMAL);
        assertThat(fit.fitted())
            .as("%s", conditions)
            .containsExactly(
                regression.withSolver(Solver.ACTIVE_SET).fit(x, y, w).fitted(), within(1e-8));
      }
    }
    assertThat(compared).isGreaterThan(3);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void predictionsMeetTheConditionsEverywhere(Shape shape) {
    Random random = new Random(100 + shape.ordinal());
    for (int trial = 0; trial < 12; trial++) {
      double[] x = random.doubles(shape.isCone() ? 3000 : 90, 1, 10).toArray();
      SideConditions given = SideConditions.draw(shape, x, 0, random);
      double[] w = random.doubles(x.length, 0.2, 3).toArray();
      CurveFit fit =
          fitOrNull(given.on(ShapeRegression.of(shape)), x, responses(shape, x, random), w);
      if (fit == null) {
        continue;
      }
      assertThat(fit.status()).as("%s", given).isEqualTo(Status.OPTIMAL);
      given
          .points()
          .forEach((at, y) -> assertThat(fit.curve().predict(at)).isCloseTo(y, within(0.0)));
      for (Extrapolation rule : new Extrapolation[] {Extrapolation.CLAMP, Extrapolation.LINEAR}) {
        for (double at = -20; at < 30; at += 0.25) {
          double left = fit.curve().predict(at, rule);
          double right = fit.curve().predict(at + 0.25, rule);
          assertThat(left).isBetween(given.lower(), given.upper());
          if (Math.min(left, right) > given.lower() && Math.max(left, right) < given.upper()) {
            assertThat(4 * (right - left))
                .isBetween(given.minSlope() - 1e-9, given.maxSlope() + 1e-9);
          }
        }
      }
    }
  }

  @Test
  void aLeastSlopeKeepsRanksBeyondTheDataToo() {
    Curve curve = ShapeRegression.of(Shape.INCREASING).withMinSlope(0.5).fit(X, Y).curve();

    assertThat(curve.predict(X)).containsExactly(1, 2.25, 2.75, 4.25, 4.75, 9);
    assertThat(curve.predict(new double[] {-1, 8})).containsExactly(0, 10);
    assertThat(curve.slope(8)).isEqualTo(0.5);
  }

  @Test
  void aRefusalNamesOnlyTheConditionsThatConflict() {
    ShapeRegression regression =
        ShapeRegression.of(Shape.INCREASING).withLowerBound(-5).withPoint(0, 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.withPoint(2, 1).withPoint(4, 9).withMaxSlope(3).fit(X, Y))
        .withMessage(
            "no increasing curve over these data meets the point (2.0, 1.0), the point (4.0, 9.0) and the greatest slope 3.0 together");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.withMaxSlope(-1).fit(X, Y))
        .withMessage("no increasing curve over these data meets the greatest slope -1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.withPoint(0, 1))
        .withMessageContaining("(0.0, 1.0)");
    assertThatIllegalArgumentException().isThrownBy(() -> regression.withPoint(Double.NaN, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.withMinSlope(2).withMaxSlope(1));
  }

  @ParameterizedTest
  @EnumSource(names = {"CONCAVE", "CONVEX", "INCREASING", "SIGMOID"})
  void pointsThatAreInLineButForRoundingDoNotConflict(Shape shape) {
    CurveFit fit =
        ShapeRegression.of(shape)
            .withPoint(0, 0)
            .withPoint(1, 0.1)
            .withPoint(3, 0.3)
            .withPoint(7, 0.7)
            .withMinSlope(0.1)
            .fit(X, Y);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted())
        .containsExactly(new double[] {0.1, 0.2, 0.3, 0.4, 0.5, 0.6}, within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "UNIMODAL", "INCREASING_CONVEX", "SIGMOID"})
  void onlyTheOptimumUnderTheConditionsIsCertified(Shape shape) {
    ShapeRegression regression = ShapeRegression.of(shape).withPoint(0, 0.5).withMaxSlope(2);
    double[] x = {0, 1, 2, 3, 4, 5, 6};
    double[] best = regression.fit(X, Y).curve().predict(x);

    assertThat(regression.certify(X, Y, Curve.of(shape, x, best)).holds()).isTrue();
    assertThat(regression.certify(X, Y, ShapeRegression.of(shape).fit(X, Y).curve()).holds())
        .isFalse();
    for (int i = 0; i < x.length; i++) {
      double[] moved = best.clone();
      moved[i] += 1e-7;
      assertThat(regression.certify(X, Y, Curve.of(shape, x, moved)).worst()).isBetween(1e-8, 1e-6);
    }
  }

  /** Each miss is ten times what the tolerance and the rounding of the values allow together. */
  @ParameterizedTest
  @CsvSource({
    "INCREASING, 0", "INCREASING, 1e9", "VALLEY, 0", "VALLEY, 1e9",
    "CONCAVE, 0", "CONCAVE, 1e9", "DECREASING_SIGMOID, 0", "DECREASING_SIGMOID, 1e9"
  })
  void aFitHasTheCertificateOfItsCurveAndNearMissesHaveNone(Shape shape, double offset) {
    Random random = new Random(4);
    double[] x = random.doubles(300, 1, 10).sorted().toArray();
    Shape trend = shape == Shape.VALLEY ? Shape.CONVEX : shape;
    double[] y = Arrays.stream(responses(trend, x, random)).map(v -> v + offset).toArray();
    ShapeRegression regression =
        ShapeRegression.of(shape).withPoint(5, offset).withMinSlope(-0.75).withMaxSlope(0.75);
    CurveFit fit = regression.fit(x, y);
    double[] knots = fit.knots();
    double miss = 10 * (2e-9 + 8 * Math.ulp(offset));

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(regression.certify(x, y, fit.curve())).isEqualTo(fit.certificate());
    for (int k = 0; k < knots.length; k += 1 + knots.length / 4) {
      double[] values = fit.curve().values();
      values[k] += k % 2 == 0 ? miss : -miss;
      assertThat(regression.certify(x, y, Curve.of(shape, knots, values)).holds()).isFalse();
    }
    // A knot that the optimum lacks may lie on a point, or between two.
    int inner =
        IntStream.range(0, x.length)
            .filter(i -> Arrays.binarySearch(knots, x[i]) < 0)
            .max()
            .orElseThrow();
    for (double at : new double[] {x[inner], Math.nextUp(x[inner])}) {
      double[] more =
          DoubleStream.concat(Arrays.stream(knots), DoubleStream.of(at)).sorted().toArray();
      double[] values = fit.curve().predict(more);
      assertThat(regression.certify(x, y, Curve.of(shape, more, values)).holds()).isTrue();
      values[Arrays.binarySearch(more, at)] += miss;
      assertThat(regression.certify(x, y, Curve.of(shape, more, values)).holds()).isFalse();
    }
  }

  /**
   * A plateau, ties among ones and a peak that noise decides all leave many turns nearly as good.
   */
  @ParameterizedTest
  @CsvSource({
    "UNIMODAL, 1",
    "UNIMODAL, 1e-7",
    "UNIMODAL, 0",
    "SIGMOID, 1",
    "SIGMOID, 1e-7",
    "SIGMOID, 0"
  })
  void aUnionOfManyConesTakesFewFits(Shape shape, double noise) {
    Random random = new Random(5);
    double[] x = IntStream.range(0, 20_000).mapToDouble(i -> i / 20_000.0).toArray();
    double[] y =
        Arrays.stream(x)
            .map(
                at -> shape == Shape.SIGMOID ? 1 / (1 + Math.exp(5 - 10 * at)) : Math.sin(2.6 * at))
            .map(
                p ->
                    noise < 1 ? p + noise * random.nextGaussian() : random.nextDouble() < p ? 1 : 0)
            .toArray();
    ShapeRegression pinned =
        ShapeRegression.of(shape)
            .withPoint(0.1, 0.2)
            .withLimits(Limits.defaults().withIterations(x.length / 4));

    assertThat(pinned.withUpperBound(0.9).fit(x, y).status()).isEqualTo(Status.OPTIMAL);
    assertThat(pinned.withMaxSlope(2).fit(x, y).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void eitherOfTwoEquallyGoodPeaksIsCertified() {
    double[] x = {1, 2, 3};
    double[] y = {2, 0, 2};
    ShapeRegression regression = ShapeRegression.of(Shape.UNIMODAL).withMaxSlope(5);

    assertThat(
            regression.certify(x, y, Curve.of(Shape.UNIMODAL, x, new double[] {2, 1, 1})).holds())
        .isTrue();
    assertThat(
            regression.certify(x, y, Curve.of(Shape.UNIMODAL, x, new double[] {1, 1, 2})).holds())
        .isTrue();
  }

  @Test
  void aFitThatIsCutShortStillMeetsTheConditions() {
    double[] x = IntStream.range(0, 50).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(Math::sqrt).toArray();
    CurveFit fit =
        ShapeRegression.of(Shape.CONCAVE)
            .withPoint(-1, 0)
            .withMaxSlope(0.5)
            .withLimits(Limits.defaults().withIterations(1))
            .fit(x, y);

    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.curve().predict(-1)).isZero();
    assertThat(Arrays.stream(x).map(at -> -fit.curve().slope(at)).toArray()).isSorted();
    assertThat(fit.curve().slope(-1)).isLessThan(0.5 + 1e-12);
  }

  /** With a slope held on both sides, the multipliers are the running sums of the residuals. */
  @Test
  void aLargeFitWithBothSlopeLimitsMeetsItsOptimalityConditions() {
    Random random = new Random(3);
    double[] x = IntStream.range(0, 100_000).mapToDouble(i -> i / 8192.0).toArray();
    double[] y = Arrays.stream(x).map(at -> Math.sin(at) + at + random.nextGaussian()).toArray();
    CurveFit fit =
        ShapeRegression.of(Shape.INCREASING).withMinSlope(0.25).withMaxSlope(1.5).fit(x, y);
    double[] fitted = fit.fitted();
    double sum = 0;
    double worst = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      sum += y[i] - fitted[i];
      double slope = 8192 * (fitted[i + 1] - fitted[i]);
      worst = Math.max(worst, Math.max(0.25 - slope, slope - 1.5));
      worst =
          Math.max(worst, Math.max(slope > 0.25 + 1e-9 ? sum : 0, slope < 1.5 - 1e-9 ? -sum : 0));
    }

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.solver()).isEqualTo("dynamic-programming");
    assertThat(worst).isLessThan(1e-8);
  }
}
