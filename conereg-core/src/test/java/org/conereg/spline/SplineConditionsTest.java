package org.conereg.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Extrapolation;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.model.Term;
import org.conereg.testing.SideConditions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.EnumSource.Mode;

class SplineConditionsTest {
  private static final double[] X = new Random(1).doubles(60, 1, 10).toArray();
  private static final double[] HILL =
      noisy(Arrays.stream(X).map(x -> 1 - (x - 5) * (x - 5) / 10).toArray());
  private static final double[] S = noisy(Arrays.stream(X).map(x -> Math.tanh(x - 5)).toArray());

  private static double[] noisy(double[] y) {
    Random random = new Random(2);
    return Arrays.stream(y).map(value -> value + 0.1 * random.nextGaussian()).toArray();
  }

  @ParameterizedTest
  @EnumSource(mode = Mode.MATCH_NONE, names = ".*SIGMOID")
  void aConditionThatDoesNotBindLeavesTheFitOfTheOtherSolver(Shape shape) {
    Smoothing usual = Smoothing.defaults();
    for (Smoothing smoothing : List.of(usual, usual.withPenalty(0.003), Smoothing.automatic())) {
      SplineRegression plain = SplineRegression.of(shape).withSmoothing(smoothing);
      double[] y = shape.direction() > 0 ? S : HILL;
      SplineFit expected = plain.fit(X, y);
      SplineFit fit = plain.withLowerBound(-50).withUpperBound(50).fit(X, y);

      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(expected.fitted(), within(1e-9));
      assertThat(fit.rss()).isCloseTo(expected.rss(), within(1e-9));
      assertThat(fit.effectiveDegreesOfFreedom())
          .isCloseTo(expected.effectiveDegreesOfFreedom(), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void theSplineMeetsItsConditionsEverywhere(Shape shape) {
    Random random = new Random(shape.ordinal());
    for (int trial = 0; trial < 6; trial++) {
      SideConditions given = SideConditions.draw(shape, X, 0, random);
      int sign = shape.direction() < 0 || shape.hasMinimum() ? -1 : 1;
      double[] y =
          Arrays.stream(shape.direction() == 0 ? HILL : S).map(value -> sign * value).toArray();
      SplineFit fit;
      try {
        fit =
            given
                .on(SplineRegression.of(shape).withSmoothing(Smoothing.defaults().withKnotCount(3)))
                .fit(X, y);
      } catch (IllegalArgumentException e) {
        assertThat(e).hasMessageContaining("over these data meets");
        continue;
      }
      Spline spline = fit.spline();
      Spline unclipped = Spline.of(spline.shape(), spline.knots(), spline.coefficients());
      assertThat(fit.status()).as("%s", given).isEqualTo(Status.OPTIMAL);
      given
          .points()
          .forEach((x, value) -> assertThat(spline.predict(x)).isCloseTo(value, within(1e-13)));
      for (double x = -10; x < 25; x += 0.03) {
        double value =
            spline.covers(x) ? unclipped.predict(x) : spline.predict(x, Extrapolation.LINEAR);
        assertThat(value).isBetween(given.lower() - 1e-13, given.upper() + 1e-13);
        if (spline.predict(x) > given.lower() && spline.predict(x) < given.upper()) {
          assertThat(spline.slope(x)).isBetween(given.minSlope() - 1e-12, given.maxSlope() + 1e-12);
        }
      }
    }
  }

  /** A bound on the coefficients would stop a spline with one piece far short of the ceiling. */
  @ParameterizedTest
  @EnumSource(names = {"CONCAVE", "UNIMODAL"})
  void aPeakComesWithinAMillionthOfItsCeiling(Shape shape) {
    SplineRegression regression =
        SplineRegression.of(shape).withSmoothing(Smoothing.defaults().withKnotCount(0));
    SplineFit fit = regression.withUpperBound(0.7).fit(X, HILL);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.spline().maximum().orElseThrow().y()).isBetween(0.7 - 2e-6, 0.7);
    assertThat(
            regression
                .withUpperBound(0.7)
                .withPoint(4.4, 0.7)
                .fit(X, HILL)
                .spline()
                .maximum()
                .orElseThrow()
                .x())
        .isCloseTo(4.4, within(1e-9));
  }

  @Test
  void aSmoothSigmoidFindsTheInflectionAndCanBeCappedThere() {
    SplineRegression regression =
        SplineRegression.of(Shape.SIGMOID)
            .withSmoothing(Smoothing.defaults().withKnotCount(5).withCrossValidatedPenalty());
    SplineFit free = regression.fit(X, S);
    Spline capped = SplineRegression.of(Shape.SIGMOID).withMaxSlope(0.6).fit(X, S).spline();

    assertThat(free.status()).isEqualTo(Status.OPTIMAL);
    assertThat(free.penalty()).isBetween(1e-10, 1e-2);
    assertThat(free.spline().inflection().orElseThrow().x()).isCloseTo(5, within(0.4));
    assertThat(capped.slope(capped.inflection().orElseThrow().x()))
        .isBetween(0.6 - 1e-6, 0.6 + 1e-14);
  }

  @Test
  void anAutomaticSigmoidMeetsAPointBeyondTheDataAndFollowsTheTruth() {
    SplineFit fit =
        SplineRegression.of(Shape.SIGMOID)
            .withSmoothing(Smoothing.automatic())
            .withPoint(-2, -1)
            .withUpperBound(1)
            .fit(X, S);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.spline().predict(-2)).isEqualTo(-1);
    assertThat(fit.fitted())
        .containsExactly(Arrays.stream(X).map(x -> Math.tanh(x - 5)).toArray(), within(0.15));
  }

  @Test
  void aUnionOnManyKnotsHasTheFitOfTheOtherSolver() {
    double[] x = new Random(3).doubles(600, 1, 10).toArray();
    double[] y = noisy(Arrays.stream(x).map(at -> Math.sin(at / 3)).toArray());
    SplineRegression plain =
        SplineRegression.of(Shape.UNIMODAL)
            .withSmoothing(Smoothing.defaults().withKnotCount(130).withPenalty(0.01));
    SplineFit fit = plain.withLowerBound(-50).fit(x, y);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(plain.fit(x, y).fitted(), within(1e-9));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> plain.withPoint(2, 1).withPoint(4, 0).withPoint(6, 1).fit(x, y))
        .withMessageContaining(
            "(2.0, 1.0), the point (4.0, 0.0) and the point (6.0, 1.0) together");
  }

  @Test
  void pointsThatAreInLineButForRoundingDoNotConflict() {
    for (Shape shape : new Shape[] {Shape.CONCAVE, Shape.CONVEX}) {
      SplineFit fit =
          SplineRegression.of(shape).withPoint(0, 0).withPoint(3, 0.3).withPoint(11, 1.1).fit(X, S);

      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.spline().predict(7)).isCloseTo(0.7, within(1e-12));
    }
  }

  @Test
  void whatCannotAccountForConditionsOrASigmoidSaysSo() {
    SplineFit fit = SplineRegression.of(Shape.INCREASING).withPoint(0, -1).fit(X, S);
    double[] ones = Arrays.stream(X).map(x -> 1).toArray();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Inference.defaults().test(fit))
        .withMessageContaining("conditions");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Inference.defaults().intervals(fit))
        .withMessageContaining("conditions");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Inference.defaults().test(Shape.SIGMOID, X, S, ones))
        .withMessageContaining("sigmoid");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.shaped("x", Shape.SIGMOID))
        .withMessageContaining("sigmoid");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Term.smooth("x", Shape.SIGMOID))
        .withMessageContaining("sigmoid");
  }

  @Test
  void knotsWithoutDataBetweenThemNeedAPenalty() {
    Smoothing crowded = Smoothing.defaults().withKnots(5.0001, 5.0002, 5.0003, 5.0004, 5.0005);
    SplineRegression regression = SplineRegression.of(Shape.INCREASING).withLowerBound(-0.9);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.withSmoothing(crowded).fit(X, S))
        .withMessageContaining("too few distinct x");
    assertThat(regression.withSmoothing(crowded.withPenalty(1e-3)).fit(X, S).status())
        .isEqualTo(Status.OPTIMAL);
  }
}
