package org.conereg.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.testing.ExactAdditive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Splines on data that are hard for floating point. */
class AwkwardSplineTest {
  private static final double OFFSET = 1.7e12;

  private static SplineFit assertExact(
      Shape shape, Smoothing smoothing, double[] x, double[] y, double[] w) {
    SplineFit fit = SplineRegression.of(shape).withSmoothing(smoothing).fit(x, y, w);
    double[][] rows = Arrays.stream(x).mapToObj(at -> new double[] {at}).toArray(double[][]::new);
    double[] exact =
        ExactAdditive.optima(List.of(Term.smooth("x", shape, smoothing)), rows, y, w).get(0);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    for (int i = 0; i < x.length; i++) {
      assertThat(fit.fitted()[i]).isCloseTo(exact[i], within(1e-9 + 8 * Math.ulp(exact[i])));
      assertThat(fit.spline().predict(x[i]))
          .isCloseTo(exact[i], within(1e-9 + 32 * Math.ulp(exact[i])));
    }
    return fit;
  }

  @Test
  void theInterceptDoesNotDriftOverSevenDecadesOfX() {
    double[] x = {0.0001, 0.001, 0.01, 1000, 1000};
    double[] y = {-0.93, 1.37, 0.27, 0.32, -0.85};
    SplineFit fit =
        assertExact(
            Shape.DECREASING_CONCAVE, Smoothing.defaults(), x, y, new double[] {1, 1, 1, 1, 1});
    assertThat(fit.rss()).isCloseTo(3.331116666666667, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void xMaySpanManyDecadesOnEitherSideOfZero(Shape shape) {
    Random random = new Random(1);
    for (int trial = 0; trial < 8; trial++) {
      int side = trial % 2 == 0 ? 1 : -1;
      double[] x = random.doubles(9, -7, 7).map(power -> side * Math.pow(10, power)).toArray();
      double[] y = random.doubles(9).toArray();
      Smoothing smoothing = Smoothing.defaults().withPenalty(trial < 4 ? 0 : 1e-3);
      assertExact(shape, smoothing, x, y, random.doubles(9, 0.5, 2).toArray());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void weightsMaySpanThirtyDecades(Shape shape) {
    Random random = new Random(2);
    for (int trial = 0; trial < 4; trial++) {
      double[] w = random.doubles(9, -30, 0).map(power -> Math.pow(10, power)).toArray();
      assertExact(
          shape, Smoothing.defaults(), random.doubles(9).toArray(), random.doubles(9).toArray(), w);
    }
  }

  /** The last piece is so much steeper than the rest that its coefficient is -1e14. */
  @Test
  void aHugeCoefficientDoesNotBlurTheValuesBesideIt() {
    double[] x = {1, 2, 3, 3.999999999999999, 4};
    double[] y = {-1, 0.2, -0.6, -1.7, -1.4};
    Smoothing knots = Smoothing.defaults().withKnots(1.5, 3.3, 3.4);
    SplineFit fit =
        assertExact(Shape.VALLEY, knots, x, y, new double[] {1e-3, 2000, 1e-4, 1.5, 500});
    assertThat(Arrays.stream(fit.spline().coefficients()).min().orElseThrow()).isLessThan(-1e13);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void anOffsetMovesTheFitAndNothingElse(Shape shape) {
    Random random = new Random(3);
    double[] x = random.doubles(200).toArray();
    double[] high =
        Arrays.stream(x).map(v -> OFFSET + Math.sin(4 * v) + 0.2 * random.nextGaussian()).toArray();
    double[] low = Arrays.stream(high).map(value -> value - OFFSET).toArray();
    for (Smoothing smoothing :
        List.of(Smoothing.defaults(), Smoothing.defaults().withCrossValidatedPenalty())) {
      SplineFit fit = SplineRegression.of(shape).withSmoothing(smoothing).fit(x, low);
      SplineFit moved = SplineRegression.of(shape).withSmoothing(smoothing).fit(x, high);
      double[] expected = Arrays.stream(fit.fitted()).map(value -> value + OFFSET).toArray();
      assertThat(List.of(fit.status(), moved.status())).containsOnly(Status.OPTIMAL);
      assertThat(moved.fitted()).containsExactly(expected, within(8 * Math.ulp(OFFSET)));
      assertThat(moved.spline().predict(x)).containsExactly(expected, within(8 * Math.ulp(OFFSET)));
      assertThat(moved.degreesOfFreedom()).isEqualTo(fit.degreesOfFreedom());
      assertThat(moved.rss()).isCloseTo(fit.rss(), withinPercentage(1e-10));
    }
  }

  /** The truth is the least-squares line, which the penalty does not touch and the shape allows. */
  @Test
  void theLargestPenaltyLeavesALineOnManyRowsExact() {
    int rows = 100_000;
    double[] x = new double[rows];
    double[] y = new double[rows];
    Arrays.setAll(x, i -> i / 2);
    Arrays.setAll(y, i -> x[i] / 16_384 + (i % 2 == 0 ? 0.25 : -0.25));
    Smoothing stiff = Smoothing.defaults().withPenalty(Smoothing.LARGEST_PENALTY);
    SplineFit fit = SplineRegression.of(Shape.INCREASING).withSmoothing(stiff).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted())
        .containsExactly(Arrays.stream(x).map(v -> v / 16_384).toArray(), within(1e-10));
  }
}
