package org.conereg.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SplineRegressionTest {
  private static final double[] X = new Random(1).doubles(120).map(u -> u * u).sorted().toArray();
  private static final double[] WAVE = noisy(x -> Math.sin(7 * x), 0.3);

  private static double[] noisy(DoubleUnaryOperator truth, double deviation) {
    Random random = new Random(2);
    return Arrays.stream(X)
        .map(x -> truth.applyAsDouble(x) + deviation * random.nextGaussian())
        .toArray();
  }

  private static double[] grid() {
    return IntStream.range(0, 2000).mapToDouble(i -> X[0] + i * (X[119] - X[0]) / 2000).toArray();
  }

  private static SplineFit fit(Shape shape, Smoothing smoothing, double[] y) {
    return SplineRegression.of(shape).withSmoothing(smoothing).fit(X, y);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void theShapeHoldsBetweenTheData(Shape asked) {
    SplineFit fit = SplineRegression.of(asked).fit(X, WAVE);
    Spline spline = fit.spline();
    Shape shape = spline.shape();
    assertThat(fit.certificate().worst()).isLessThan(1e-13);
    assertThat(spline.predict(X)).containsExactly(fit.fitted(), within(1e-14));
    assertThat(spline.degree()).isEqualTo(shape.curvature() == 0 ? 2 : 3);
    int turns = 0;
    double way = shape == Shape.VALLEY ? -1 : 1;
    for (double x : grid()) {
      assertThat(shape.direction() * spline.slope(x)).isGreaterThan(-1e-12);
      assertThat(shape.curvature() * spline.derivative(x, 2)).isGreaterThan(-1e-10);
      if (way * spline.slope(x) < 0) {
        way = -way;
        turns++;
      }
    }
    assertThat(shape.isCone() || turns <= 1).isTrue();
  }

  @Test
  void polynomialsOfTheShapeAreReproducedWithTheirDerivatives() {
    Spline cubic = SplineRegression.of(Shape.CONVEX).fit(X, noisy(x -> x * x * x - x, 0)).spline();
    Spline square = SplineRegression.of(Shape.INCREASING).fit(X, noisy(x -> x * x, 0)).spline();
    for (double x : new double[] {0.01, 0.3, 0.9}) {
      assertThat(cubic.predict(x)).isCloseTo(x * x * x - x, within(1e-13));
      assertThat(cubic.slope(x)).isCloseTo(3 * x * x - 1, within(1e-11));
      assertThat(cubic.derivative(x, 2)).isCloseTo(6 * x, within(1e-9));
      assertThat(cubic.derivative(x, 3)).isCloseTo(6, within(1e-7));
      assertThat(square.derivative(x, 2)).isCloseTo(2, within(1e-9));
      assertThat(square.derivative(x, 3)).isZero();
    }
  }

  @Test
  void aPeakIsFoundAndMonotoneTakesTheBetterDirection() {
    double[] hill = noisy(x -> 1 - Math.pow(x - 0.4, 2), 0);
    assertThat(SplineRegression.of(Shape.UNIMODAL).fit(X, hill).fitted())
        .containsExactly(hill, within(1e-13));
    SplineFit monotone = SplineRegression.of(Shape.MONOTONE).fit(X, hill);
    assertThat(monotone.spline().shape()).isEqualTo(Shape.DECREASING);
    assertThat(monotone.fitted())
        .containsExactly(
            SplineRegression.of(Shape.DECREASING).fit(X, hill).fitted(), within(1e-13));
  }

  @Test
  void knotsStandAtQuantilesOfTheDistinctValuesOrWhereTheyAreGiven() {
    double[] x = {0, 0, 0, 0, 1, 2, 3, 10, 20, 30, 100, 200, 200};
    assertThat(Smoothing.defaults().withKnotCount(3).knots(Shape.INCREASING, x))
        .containsExactly(0, 2, 10, 30, 200);
    assertThat(Smoothing.defaults().withKnots(50, 200, 5).knots(Shape.CONVEX, x))
        .containsExactly(0, 5, 50, 200);
  }

  @Test
  void knotsWithoutDataBetweenThemStillGiveTheOptimum() {
    double[] x = {0, 1, 2, 3, 50, 51, 52, 53};
    double[] y = {0, 2, 1, 3, 9, 8, 10, 11};
    Smoothing gap = Smoothing.defaults().withKnots(10, 15, 20, 25, 30, 35);
    SplineFit fit = SplineRegression.of(Shape.INCREASING).withSmoothing(gap).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.spline().coefficients()).isSorted();
  }

  @Test
  void aLargePenaltyGivesTheLeastSquaresLine() {
    double[] y = noisy(Math::sqrt, 0.1);
    SplineFit fit = fit(Shape.INCREASING, Smoothing.defaults().withPenalty(1e6), y);
    double meanX = Arrays.stream(X).sum() / 120;
    double slope =
        IntStream.range(0, 120).mapToDouble(i -> (X[i] - meanX) * y[i]).sum()
            / Arrays.stream(X).map(x -> (x - meanX) * (x - meanX)).sum();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.spline().slope(0.5)).isCloseTo(slope, within(1e-4));
    assertThat(fit.effectiveDegreesOfFreedom()).isCloseTo(2, within(1e-3));
  }

  @Test
  void effectiveFreedomIsHowFarTheFitFollowsTheData() {
    Smoothing smoothing = Smoothing.defaults().withPenalty(0.01);
    double[] y = noisy(Math::sqrt, 0.1);
    SplineFit fit = fit(Shape.CONCAVE, smoothing, y);
    double divergence = 0;
    for (int i = 0; i < y.length; i++) {
      double[] moved = y.clone();
      moved[i] += 1e-6;
      divergence += (fit(Shape.CONCAVE, smoothing, moved).fitted()[i] - fit.fitted()[i]) / 1e-6;
    }
    assertThat(fit.effectiveDegreesOfFreedom()).isCloseTo(divergence, within(1e-6));
    assertThat(fit.effectiveDegreesOfFreedom()).isLessThan(fit.degreesOfFreedom());
  }

  @Test
  void crossValidationFindsTheBestPenalty() {
    double[] y = noisy(x -> Math.tanh(6 * x - 3), 0.2);
    Smoothing knots = Smoothing.defaults().withKnotCount(15);
    SplineFit chosen = fit(Shape.INCREASING, knots.withCrossValidatedPenalty(), y);
    for (int power = -10; power <= 3; power++) {
      SplineFit other = fit(Shape.INCREASING, knots.withPenalty(Math.pow(10, power)), y);
      assertThat(score(chosen)).isLessThanOrEqualTo(score(other) * (1 + 1e-9));
    }
    assertThat(chosen.penalty()).isStrictlyBetween(1e-10, 1e3);
  }

  @Test
  void crossValidationReachesTheTinyPenaltyThatUnevenWeightsNeed() {
    double[] x = Arrays.stream(X).map(u -> Math.pow(10, 8 * Math.sqrt(u))).toArray();
    double[] w = Arrays.stream(x).map(v -> 1 / (v * v)).toArray();
    Random random = new Random(3);
    double[] y =
        Arrays.stream(x).map(v -> v / (1 + v / 1e7) * (1 + random.nextGaussian() / 50)).toArray();
    Smoothing knots = Smoothing.defaults().withKnotCount(12);
    SplineRegression regression = SplineRegression.of(Shape.INCREASING);
    SplineFit chosen = regression.withSmoothing(knots.withCrossValidatedPenalty()).fit(x, y, w);
    assertThat(chosen.penalty()).isLessThan(1e-10);
    for (double power = -26; power <= 6; power += 0.3) {
      Smoothing other = knots.withPenalty(Math.pow(10, power));
      assertThat(score(chosen))
          .isLessThanOrEqualTo(score(regression.withSmoothing(other).fit(x, y, w)) * (1 + 1e-5));
    }
  }

  private static double score(SplineFit fit) {
    return fit.rss() / Math.pow(120 - fit.effectiveDegreesOfFreedom(), 2);
  }

  @Test
  void outsideTheDataTheShapeDecidesUnlessARuleIsGiven() {
    Spline rising = Spline.of(Shape.INCREASING, new double[] {0, 1}, new double[] {0, 0, 1});
    assertThat(rising.predict(3)).isEqualTo(1);
    assertThat(rising.slope(3)).isZero();
    assertThat(rising.predict(3, Extrapolation.LINEAR)).isEqualTo(5);
    assertThatIllegalArgumentException().isThrownBy(() -> rising.predict(3, Extrapolation.ERROR));
    Spline convex = Spline.of(Shape.CONVEX, new double[] {0, 1}, new double[] {0, 0, 0, 1});
    assertThat(convex.predict(2)).isEqualTo(4);
    assertThat(convex.slope(2)).isEqualTo(3);
  }

  @Test
  void aSplineIsRebuiltFromItsParts() {
    Spline spline = SplineRegression.of(Shape.CONCAVE).fit(X, WAVE).spline();
    Spline again = Spline.of(spline.shape(), spline.knots(), spline.coefficients());
    assertThat(again).isEqualTo(spline).hasSameHashCodeAs(spline);
    assertThat(again.predict(grid())).isEqualTo(spline.predict(grid()));
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "UNIMODAL"})
  void aLimitIsReportedAndTheShapeIsKept(Shape shape) {
    Limits one = Limits.defaults().withIterations(1);
    SplineFit fit = SplineRegression.of(shape).withLimits(one).fit(X, noisy(x -> x, 0.01));
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.spline().coefficients()).isSorted();
  }

  @Test
  void badInputIsNamed() {
    SplineRegression convex = SplineRegression.of(Shape.CONVEX);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> convex.fit(new double[] {1, 2, 3, 3}, new double[4]))
        .withMessageContaining("at least 4 distinct values of x, and there are 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit(Shape.CONVEX, Smoothing.defaults().withKnots(7), WAVE))
        .withMessageContaining("the knot 7.0 lies outside the data");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Smoothing.defaults().withPenalty(Double.NaN))
        .withMessageContaining("penalty is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Spline.of(Shape.CONVEX, new double[] {0, 1}, new double[3]))
        .withMessageContaining("coefficients has 3 values");
  }
}
