package org.conereg.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.cone.Solver;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.UnmetConditions;
import org.conereg.inference.Inference;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.Spline;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossTest {
  private static final double[] X = {1, 2, 3, 4, 5, 6};
  private static final double[] SHARES = {0, 0.5, 0.25, 0.75, 0.5, 1};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "squared",
        "binomial",
        "poisson",
        "quantile:0.9",
        "expectile:0.000001",
        "huber:150",
        "huber",
        "huber:1E+300"
      })
  void aLabelIsReadBack(String label) {
    assertThat(Loss.parse(" " + label.toUpperCase(Locale.ROOT)).label()).isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource({
    "quantile, needs a level",
    "quantile:1, from 0.000001",
    "quantile:NaN, one number",
    "huber:0, positive",
    "poisson:2, unknown loss",
    "l1, the losses are"
  })
  void aBadLabelIsRefusedWithTheReason(String label, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loss.parse(label))
        .withMessageContaining(reason);
  }

  @Test
  void aResponseOutsideTheRangeIsRefusedWithItsPlace() {
    double[] y = {0, 1, 1.5, 0, -1, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SplineRegression.of(Shape.INCREASING).withLoss(Loss.binomial()).fit(X, y))
        .withMessage("y[2] is 1.5; a binomial response must be from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OrderRegression.of(PartialOrder.chain(6)).withLoss(Loss.poisson()).fit(y))
        .withMessage("y[4] is -1.0; a poisson response must not be negative");
  }

  @Test
  void whatHasNoExactFitIsRefusedWithTheReason() {
    Function<Shape, ShapeRegression> curve =
        shape -> ShapeRegression.of(shape).withLoss(Loss.binomial());
    Map.of(
            curve.apply(Shape.SIGMOID), "inflection rests on sums of squares",
            curve.apply(Shape.UNIMODAL).withPoint(2, 0.5), "turn rests on sums of squares",
            curve.apply(Shape.CONCAVE).withMinSlope(0.1), "no convex condition",
            curve.apply(Shape.CONCAVE).withPoint(0, 0), "a probability between 0 and 1",
            curve.apply(Shape.CONCAVE).withUpperBound(0), "must leave room",
            curve.apply(Shape.INCREASING).withPoint(2, 0.5).withPoint(3, 0.25), "(2.0, 0.5)",
            curve.apply(Shape.CONVEX).withPoint(1, 0.01).withPoint(2, 0.25).withPoint(3, 0.5),
                "on the logit scale",
            curve.apply(Shape.CONCAVE).withSolver(Solver.ADMM), "no solver")
        .forEach(
            (regression, reason) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> regression.fit(X, SHARES))
                    .withMessageContaining(reason));
    SplineRegression automatic =
        SplineRegression.of(Shape.INCREASING).withSmoothing(Smoothing.automatic());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> automatic.withLoss(Loss.quantile(0.5)).fit(X, SHARES))
        .withMessageContaining("Give a penalty");
    SplineFit robust = automatic.withLoss(Loss.huber(1)).fit(X, SHARES);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Inference.defaults().test(robust))
        .withMessageContaining("normal theory");
  }

  @Test
  void aFunctionWithALinkAnswersOnTheResponsesScale() {
    Curve curve =
        ShapeRegression.of(Shape.INCREASING_CONCAVE)
            .withLoss(Loss.binomial())
            .fit(X, SHARES)
            .curve();
    Spline spline =
        Spline.of(Shape.INCREASING, new double[] {0, 1}, new double[] {-1, 0, 3})
            .withLink(Link.LOG);
    assertThat(curve.predict(3.5))
        .isEqualTo(Link.LOGIT.mean(curve.withLink(Link.IDENTITY).predict(3.5)));
    assertThat(curve.slope(3.5))
        .isCloseTo((curve.predict(3.5001) - curve.predict(3.4999)) / 2e-4, within(1e-7));
    assertThat(curve.inverse(curve.predict(3.5)).x()).isCloseTo(3.5, within(1e-12));
    assertThat(curve.inverse(1).x()).isNaN();
    assertThat(spline.predict(1)).isEqualTo(Math.exp(3));
    assertThat(spline.slope(0)).isCloseTo(2 * Math.exp(-1), within(1e-14));
    assertThat(spline.inverse(spline.predict(0.3)).x()).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void aSearchAmongConesPassesOverAConflictAndNoOtherFailure() {
    LossProblem problem =
        new LossProblem(Loss.huber(1), SHARES, X, new Budget(Limits.defaults(), 1), Workers.ONE);
    Refit<String> fit = new Refit<>("second", SHARES, Refit.EXACT);
    Function<RuntimeException, Refit<String>> search =
        failure ->
            problem.bestOf(
                List.of(1, 2),
                cone -> {
                  if (cone == 1) {
                    throw failure;
                  }
                  return fit;
                });
    assertThat(search.apply(new UnmetConditions("no curve"))).isSameAs(fit);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> search.apply(new IllegalArgumentException("y[0] is NaN")));
  }

  @Test
  void hubersOwnThresholdIgnoresOutliers() {
    double[] x = IntStream.range(0, 2000).asDoubleStream().toArray();
    Random random = new Random(1);
    double[] y =
        Arrays.stream(x)
            .map(at -> Math.sqrt(at) + 2 * random.nextGaussian() + (at % 100 == 50 ? 1e6 : 0))
            .toArray();
    CurveFit fit = ShapeRegression.of(Shape.CONCAVE).withLoss(Loss.huber()).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.loss().parameter().orElseThrow()).isCloseTo(1.345 * 2, within(0.2));
    assertThat(fit.curve().predict(900)).isCloseTo(30, within(0.5));
  }
}
