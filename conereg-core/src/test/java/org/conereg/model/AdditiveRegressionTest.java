package org.conereg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdditiveRegressionTest {
  private static final Term A = Term.shaped("a", Shape.INCREASING);
  private static final Term B = Term.shaped("b", Shape.INCREASING_CONCAVE);
  private static final Term C = Term.shaped("c", Shape.CONVEX);
  private static final Term GROUP = Term.categorical("g", List.of("p", "q", "r"));

  private static double[][] uniform(int rows, int columns) {
    Random random = new Random(1);
    return IntStream.range(0, rows)
        .mapToObj(i -> random.doubles(columns).toArray())
        .toArray(double[][]::new);
  }

  private static double[] response(double[][] x, ToDoubleFunction<double[]> truth, double noise) {
    Random random = new Random(2);
    return Arrays.stream(x)
        .mapToDouble(r -> truth.applyAsDouble(r) + noise * random.nextGaussian())
        .toArray();
  }

  private static double[] column(double[][] x, int j) {
    return Arrays.stream(x).mapToDouble(row -> row[j]).toArray();
  }

  /** A point of a product of cones is optimal if no term gains by being refitted alone. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.002})
  void noTermOfALargeModelGainsByARefit(double noise) {
    double[][] x = uniform(5000, 3);
    double[] y = response(x, r -> r[0] + Math.sqrt(r[1]) + r[2] * r[2], noise);
    AdditiveFit fit = AdditiveRegression.of(A, B, C).fit(x, y);
    assertThat(fit.certificate().worst()).isLessThan(1e-12);
    for (int j = 0; j < 3; j++) {
      Effect effect = fit.model().effects().get(j);
      double[] alone =
          ShapeRegression.of(effect.curve().shape())
              .fit(column(x, j), fit.partialResiduals(j))
              .fitted();
      assertThat(effect.curve().predict(column(x, j))).containsExactly(alone, within(1e-10));
      assertThat(Arrays.stream(alone).sum() / 5000).isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void aLevelThatDoesNotExistIsRefusedWithItsRow() {
    AdditiveRegression regression = AdditiveRegression.of(Term.categorical("g", List.of("p", "q")));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(new double[][] {{0}, {1}, {5}}, new double[3]))
        .withMessage("x[2]: g is 5.0; its levels are numbered from 0 to 1");
  }

  @Test
  void dataWithoutNoiseAreReproduced() {
    double[][] x = uniform(600, 3);
    double[] y = response(x, r -> r[0] + Math.sqrt(r[1]) + r[2] * r[2], 0);
    AdditiveFit fit = AdditiveRegression.of(A, B, C).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(y, within(1e-11));
    assertThat(fit.isIdentified(0)).isFalse();
  }

  @Test
  void termsOfUnknownDirectionTakeTheBestCombination() {
    double[][] x = uniform(40, 2);
    double[] y = response(x, r -> 0, 1);
    double best = Double.POSITIVE_INFINITY;
    for (Shape a : List.of(Shape.INCREASING, Shape.DECREASING)) {
      for (Shape b : List.of(Shape.INCREASING, Shape.DECREASING)) {
        best =
            Math.min(
                best,
                AdditiveRegression.of(Term.shaped("a", a), Term.shaped("b", b)).fit(x, y).rss());
      }
    }
    AdditiveFit fit =
        AdditiveRegression.of(Term.shaped("a", Shape.MONOTONE), Term.shaped("b", Shape.MONOTONE))
            .fit(x, y);
    assertThat(fit.rss()).isCloseTo(best, within(1e-12));
    assertThat(fit.model().effects().get(1).curve().shape().direction()).isNotZero();
  }

  @Test
  void collinearCovariatesAreNamedAndOnlyThose() {
    double[][] x = uniform(30, 5);
    for (double[] row : x) {
      row[4] = 3 + row[1] - 2 * row[3];
    }
    AdditiveRegression regression =
        AdditiveRegression.of(
            A, Term.linear("u"), Term.linear("free"), Term.linear("v"), Term.linear("w"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(x, response(x, r -> r[0], 1)))
        .withMessageStartingWith("the covariates u, v and w are collinear");
  }

  @Test
  void aConstantCovariateAndOneThatFollowsFromAFactorAreNamed() {
    double[][] x = {{0, 0.1}, {1, 0.1}, {2, 0.1}, {0, 0.1}};
    AdditiveRegression regression = AdditiveRegression.of(GROUP, Term.linear("z"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(x, new double[4]))
        .withMessageStartingWith("the covariate z is constant");
    x[1][1] = 5;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(x, new double[4]))
        .withMessageStartingWith("the covariates g and z are collinear");
  }

  @Test
  void termsThatCanTradePlacesAreFlaggedAndOthersAreNot() {
    double[][] x = uniform(60, 3);
    for (double[] row : x) {
      row[0] = Math.rint(6 * row[0]);
      row[1] = row[0];
    }
    double[] y = response(x, r -> r[0] * r[0] + r[2], 0.5);
    for (List<Term> pair :
        List.of(List.of(A, A), List.of(A, Term.linear("a")), List.of(C, Term.linear("a")))) {
      AdditiveFit fit = AdditiveRegression.of(pair.get(0), pair.get(1), Term.linear("z")).fit(x, y);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(IntStream.range(0, 3).mapToObj(fit::isIdentified))
          .containsExactly(false, false, true);
    }
  }

  @Test
  void aLimitLeavesAFeasibleFitThatSaysSo() {
    double[][] x = uniform(300, 2);
    AdditiveFit fit =
        AdditiveRegression.of(A, B)
            .withLimits(Limits.defaults().withIterations(2))
            .fit(x, response(x, r -> r[0] + r[1], 0.1));
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.certificate().multiplierSign()).isGreaterThan(1e-3);
    assertThat(fit.model().effects().get(0).curve().values()).isSorted();
  }

  @Test
  void aModelIsRebuiltFromItsPartsAndRefusesWhatItHasNotSeen() {
    double[][] x = uniform(50, 4);
    IntStream.range(0, 50).forEach(i -> x[i][3] = i % 3);
    AdditiveModel model =
        AdditiveRegression.of(A, Term.smooth("s", Shape.CONCAVE), Term.linear("z"), GROUP)
            .fit(x, response(x, r -> r[0] + r[3], 0.2))
            .model();
    List<Effect> e = model.effects();
    AdditiveModel again =
        AdditiveModel.of(
            model.constant(),
            List.of(
                Effect.shaped("a", e.get(0).curve()),
                Effect.smooth("s", e.get(1).spline()),
                Effect.linear("z", e.get(2).slope(), e.get(2).center()),
                Effect.categorical("g", e.get(3).levels(), e.get(3).values())));
    assertThat(again).isEqualTo(model).hasSameHashCodeAs(model);
    assertThat(again.predict(x)).isEqualTo(model.predict(x));
    assertThat(model).hasToString("increasing(a) + concave(s, smooth) + z + g");
    assertThat(e.get(3).level("r")).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> e.get(3).level("s"))
        .withMessage("g is 's', a category that was not seen in fitting; the model knows p, q, r");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(new double[] {0.5, 2, 0, 0}, Extrapolation.ERROR))
        .withMessageStartingWith("s is 2.0, outside the data");
    assertThat(model.covers(new double[] {0.5, 0.5, 99, 0})).isTrue();
    assertThatIllegalStateException().isThrownBy(() -> e.get(0).slope());
  }

  @Test
  void badInputIsNamed() {
    AdditiveRegression regression = AdditiveRegression.of(A, GROUP);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(new double[][] {{0, 0}, {Double.NaN, 1}}, new double[2]))
        .withMessageContaining("x[1][0] is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(new double[][] {{0, 0}, {1, 1.5}}, new double[2]))
        .withMessageContaining("g is 1.5; its levels are numbered from 0 to 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regression.fit(new double[][] {{0, 0}, {1, 1}}, new double[2]))
        .withMessageContaining("g is 'r' in no row");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                AdditiveRegression.of(Term.shaped("a", Shape.VALLEY))
                    .fit(uniform(5000, 1), new double[5000]))
        .withMessageContaining("make those terms smooth");
  }
}
