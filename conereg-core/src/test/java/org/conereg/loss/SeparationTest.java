package org.conereg.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.Rationals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every pattern of failures, halves and successes on a few points. */
class SeparationTest {
  private static final int POINTS = 5;
  private static final double[] X = {0, 1, 3, 4, 6};

  private static List<double[]> patterns() {
    return IntStream.range(0, 243)
        .mapToObj(
            code ->
                IntStream.range(0, POINTS)
                    .mapToDouble(i -> code / (int) Math.pow(3, i) % 3 / 2.0)
                    .toArray())
        .toList();
  }

  /**
   * The directions that harm no row form a cone. Projecting each row's own direction on it, in
   * exact arithmetic, shows whether that row can go to its limit.
   */
  private static boolean[] separated(Shape shape, Link link, double[] y) {
    ExactConstraints cone = ExactConstraints.of(shape, X);
    double[] signs =
        Arrays.stream(y)
            .map(share -> share == 0 ? -1 : share == 1 && link == Link.LOGIT ? 1 : 0)
            .toArray();
    for (int i = 0; i < POINTS; i++) {
      BigFraction[] row = Rationals.zeros(POINTS);
      row[i] = BigFraction.of(signs[i] > 0 ? -1 : 1);
      if (signs[i] == 0) {
        cone.equalTo(row, BigFraction.ZERO);
      } else {
        cone.atMost(row, BigFraction.ZERO);
      }
    }
    boolean[] separated = new boolean[POINTS];
    for (int i = 0; i < POINTS; i++) {
      double[] own = new double[POINTS];
      own[i] = signs[i];
      separated[i] = signs[i] != 0 && cone.project(own, Vectors.ones(POINTS)).orElseThrow()[i] != 0;
    }
    return separated;
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "INCREASING",
        "CONCAVE",
        "CONVEX",
        "INCREASING_CONCAVE",
        "DECREASING_CONVEX",
        "INCREASING_CONVEX"
      })
  void meansAreAtTheirLimitsJustWhereTheDataAreSeparated(Shape shape) {
    double[][] rows = Arrays.stream(X).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    for (Loss loss : List.of(Loss.binomial(), Loss.poisson())) {
      for (double[] y : patterns()) {
        boolean[] expected = separated(shape, loss.link(), y);
        CurveFit curve = ShapeRegression.of(shape).withLoss(loss).fit(X, y);
        AdditiveFit term =
            AdditiveRegression.of(Term.shaped("x", shape)).withLoss(loss).fit(rows, y);
        String name = loss + " " + Arrays.toString(y);
        assertThat(List.of(curve.status(), term.status())).as(name).containsOnly(Status.OPTIMAL);
        assertThat(term.fitted()).as(name).containsExactly(curve.fitted(), within(1e-8));
        for (int i = 0; i < POINTS; i++) {
          assertThat(Double.isInfinite(loss.link().of(curve.curve().predict(X[i]))))
              .as(name)
              .isEqualTo(expected[i]);
          assertThat(Double.isInfinite(loss.link().of(term.model().predict(rows[i]))))
              .as(name)
              .isEqualTo(expected[i]);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONOTONE", "UNIMODAL", "VALLEY"})
  void twoWaysOfChoosingAmongConesAgree(Shape shape) {
    double[][] rows = Arrays.stream(X).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
    double[] w = {1, 2.1, 0.7, 1.3, 3};
    for (double[] y : patterns()) {
      Fit curve = ShapeRegression.of(shape).withLoss(Loss.binomial()).fit(X, y, w);
      Fit term =
          AdditiveRegression.of(Term.shaped("x", shape)).withLoss(Loss.binomial()).fit(rows, y, w);
      assertThat(term.status()).isEqualTo(Status.OPTIMAL);
      assertThat(term.objective())
          .as(Arrays.toString(y))
          .isCloseTo(curve.objective(), within(1e-9));
    }
  }

  @Test
  void aCovariateThatSeparatesGivesExactMeansToo() {
    double[][] x = {{1}, {2}, {3}, {3}, {3}, {4}, {9}};
    double[] y = {0, 0, 0, 1, 1, 1, 1};
    AdditiveFit fit = AdditiveRegression.of(Term.linear("z")).withLoss(Loss.binomial()).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted())
        .containsExactly(new double[] {0, 0, 2.0 / 3, 2.0 / 3, 2.0 / 3, 1, 1}, within(1e-9))
        .startsWith(0, 0)
        .endsWith(1, 1);
    assertThat(fit.isIdentified(0)).isFalse();
  }

  @Test
  void infinitiesOfOppositeSignsInOneRowGiveItsOwnLimit() {
    // The first term takes the first two rows down. Only then can the second take its top level up.
    double[][] x = {{0, 0}, {0, 1}, {1, 0}, {1, 0}, {1, 1}};
    double[] y = {0, 0, 0, 1, 1};
    AdditiveFit fit =
        AdditiveRegression.of(
                Term.shaped("a", Shape.INCREASING), Term.shaped("b", Shape.INCREASING))
            .withLoss(Loss.binomial())
            .fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.model().predict(x)).containsExactly(0, 0, 0.5, 0.5, 1);
  }

  @Test
  void pointsAndBoundsHoldBackASeparation() {
    double[] y = {0, 0, 0.5, 1, 1};
    ShapeRegression regression = ShapeRegression.of(Shape.CONCAVE).withLoss(Loss.binomial());
    CurveFit bounded = regression.withLowerBound(0.1).fit(X, y);
    CurveFit pinned = regression.withPoint(0.5, 0.01).fit(X, y);
    assertThat(List.of(bounded.status(), pinned.status())).containsOnly(Status.OPTIMAL);
    assertThat(bounded.fitted()[0]).isCloseTo(0.1, within(1e-12));
    assertThat(pinned.fitted()[0]).isZero();
    assertThat(pinned.curve().predict(0.5)).isCloseTo(0.01, within(1e-12));
  }
}
