package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShapeRegressionTest {
  private static final ShapeRegression CONCAVE = ShapeRegression.of(Shape.CONCAVE);
  private static final double[] X = {1, 2, 3};

  private final Sample arch = MillionPointsTest.Input.IRREGULAR_X.sample(5000);

  @Test
  void tiedXShareOneFittedValueAndTheirSpreadCountsInTheSumOfSquares() {
    CurveFit fit =
        ShapeRegression.of(Shape.INCREASING).fit(new double[] {2, 1, 2}, new double[] {3, 0, 5});
    assertThat(fit.fitted()).containsExactly(4, 0, 4);
    assertThat(fit.residuals()).containsExactly(-1, 0, 1);
    assertThat(fit.rss()).isEqualTo(2);
    assertThat(fit.knots()).containsExactly(1, 2);
    assertThat(fit.degreesOfFreedom()).isEqualTo(2);
  }

  @Test
  void monotoneReportsTheDirectionThatWon() {
    CurveFit fit = ShapeRegression.of(Shape.MONOTONE).fit(X, new double[] {5, 6, 1});
    assertThat(fit.shape()).isEqualTo(Shape.DECREASING);
    assertThat(fit.fitted()).containsExactly(5.5, 5.5, 1);
  }

  @Test
  void aBoundIsPartOfTheOptimisationNotAClip() {
    double[] y = {-6, 3, 0};
    ShapeRegression convex = ShapeRegression.of(Shape.CONVEX);
    Sample.assertClose(convex.fit(X, y).fitted(), new double[] {-4, -1, 2}, 1e-14);
    Sample.assertClose(
        convex.withLowerBound(0).fit(X, y).fitted(), new double[] {0, .6, 1.2}, 1e-14);
  }

  @Test
  void dataThatHaveTheShapeAreTheirOwnFit() {
    double[] y = {0.1, 0.7, 0.9};
    CurveFit fit = ShapeRegression.of(Shape.INCREASING_CONCAVE).fit(X, y, new double[] {3, 7, 11});
    assertThat(fit.fitted()).containsExactly(y);
    assertThat(fit.degreesOfFreedom()).isEqualTo(3);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void constantDataComeBackExactly(Shape shape) {
    for (double level : new double[] {0, 0.1, -1e-320, Double.MAX_VALUE / 2}) {
      double[] y = new double[arch.x().length];
      Arrays.fill(y, level);
      CurveFit fit = ShapeRegression.of(shape).fit(arch.x(), y);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.knots()).hasSize(2);
      Sample.assertClose(fit.fitted(), y, 1e-14 * Math.abs(level));
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void theEndsOfTheRangeOfDoublesAreOrdinaryX(Shape shape) {
    double[] y = {1, 4, 2, 3, 0};
    double[] steps = {-2, -1, 0, 1, 2};
    double[] expected = ShapeRegression.of(shape).fit(steps, y).fitted();
    for (double unit : new double[] {Double.MIN_VALUE, 0x1.8p1022}) {
      double[] x = Arrays.stream(steps).map(step -> step * unit).toArray();
      Sample.assertClose(ShapeRegression.of(shape).fit(x, y).fitted(), expected, 1e-14);
    }
  }

  @Test
  void aLimitEndsAtAFeasibleFitThatSaysItIsNotOptimal() {
    CurveFit fit = arch.fitBy(CONCAVE.withLimits(Limits.defaults().withIterations(2)));
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.certificate().feasibility()).isZero();
    assertThat(fit.rss()).isGreaterThan(arch.fitBy(CONCAVE).rss());
  }

  @ParameterizedTest
  @EnumSource(names = ".*CON.*", mode = EnumSource.Mode.MATCH_ALL)
  void theApproximationHasTheShapeAndIsNotCalledOptimal(Shape shape) {
    Random random = new Random(5);
    double[] x = IntStream.range(0, 400).asDoubleStream().toArray();
    double middle = 200 + 100 * shape.direction() * -shape.curvature();
    double[] y =
        Arrays.stream(x)
            .map(at -> shape.curvature() * Math.pow((at - middle) / 100, 2) + random.nextGaussian())
            .toArray();
    CurveFit fit = ShapeRegression.of(shape).approximate(x, y);
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(Arrays.stream(shape.constraints(x).slack(fit.fitted()))).allMatch(s -> s > -1e-12);
    double best = ShapeRegression.of(shape).fit(x, y).rss();
    assertThat(fit.rss()).isStrictlyBetween(best, 1.1 * best);
  }

  @Test
  void errorsNameTheArgumentThePlaceAndTheValue() {
    assertRefused(
        X, X, new double[] {1, 1, -2}, "weights[2] is -2.0; weights must not be negative");
    assertRefused(X, new double[] {1, Double.NaN, 3}, X, "y[1] is NaN");
    assertRefused(new double[] {1, 2, Double.POSITIVE_INFINITY}, X, X, "x[2] is Infinity");
    assertRefused(new double[] {Double.NaN}, new double[1], new double[] {1}, "x[0] is NaN");
    assertRefused(X, X, new double[] {Double.POSITIVE_INFINITY, 1, 1}, "weights[0] is Infinity");
    assertRefused(X, new double[2], X, "x has 3 values but y has 2");
    assertRefused(X, X, new double[3], "every weight is zero");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withLowerBound(2).withUpperBound(1))
        .withMessageContaining("the lower bound is 2.0 and the upper 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Shape.parse("round"))
        .withMessageContainingAll("'round'", "increasing-concave");
  }

  private static void assertRefused(double[] x, double[] y, double[] weights, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.fit(x, y, weights))
        .withMessageContaining(message);
  }
}
