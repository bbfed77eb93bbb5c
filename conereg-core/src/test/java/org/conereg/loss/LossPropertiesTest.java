package org.conereg.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.cone.Constraints;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.Spline;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.ExactQuantile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits under each loss against what is known of them by other means. */
class LossPropertiesTest {
  private static double[] wave(double[] x, Random random) {
    return Arrays.stream(x)
        .map(at -> Math.rint(8 * Math.sin(at / 4) + 4 * random.nextGaussian()) / 4)
        .toArray();
  }

  private static void assertLeast(Fit fit, double least) {
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.objective()).isCloseTo(least, within(1e-8 * (1 + least)));
  }

  @Test
  void quantilesOfAdditiveModelsAndSplinesReachTheExactLinearProgram() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      double[] x = IntStream.range(0, 12).asDoubleStream().toArray();
      double[] y = wave(x, random);
      double[] w = random.ints(12, 1, 4).asDoubleStream().toArray();
      Loss loss = Loss.quantile(seed % 2 == 0 ? 0.5 : 0.8);
      ExactQuantile exact = new ExactQuantile(y, w, loss.parameter().orElseThrow());

      int[][] unknowns =
          IntStream.range(0, 12).mapToObj(i -> new int[] {i / 3, 4 + i % 3}).toArray(int[][]::new);
      double[][] rows =
          Arrays.stream(unknowns).map(k -> new double[] {k[0], k[1]}).toArray(double[][]::new);
      Constraints shapes =
          Constraints.builder(7)
              .atMost(new int[] {0, 1, 2}, new double[] {1, -2, 1}, 0)
              .atMost(new int[] {1, 2, 3}, new double[] {1, -2, 1}, 0)
              .atMost(new int[] {4, 5}, new double[] {1, -1}, 0)
              .atMost(new int[] {5, 6}, new double[] {1, -1}, 0)
              .build();
      assertLeast(
          AdditiveRegression.of(Term.shaped("a", Shape.CONCAVE), Term.shaped("b", Shape.INCREASING))
              .withLoss(loss)
              .fit(rows, y, w),
          exact
              .solve(ExactQuantile.sums(unknowns, 7), ExactConstraints.of(shapes), 0)
              .loss()
              .doubleValue());

      SplineFit spline =
          SplineRegression.of(Shape.INCREASING)
              .withSmoothing(Smoothing.defaults().withKnots(4, 8))
              .withLoss(loss)
              .fit(x, y, w);
      double[][] basis = new double[12][5];
      for (int j = 0; j < 5; j++) {
        double[] unit = new double[5];
        unit[j] = 1;
        for (int i = 0; i < 12; i++) {
          basis[i][j] = Spline.of(Shape.INCREASING, spline.spline().knots(), unit).predict(x[i]);
        }
      }
      assertLeast(
          spline,
          exact
              .solve(basis, ExactConstraints.of(Constraints.increasing(5)), 0)
              .loss()
              .doubleValue());

      assertLeast(
          ShapeRegression.of(Shape.CONCAVE)
              .withLowerBound(0)
              .withUpperBound(1)
              .withLoss(loss)
              .fit(x, y, w),
          exact.curves(Shape.CONCAVE, x, 0, 1).get(0).loss().doubleValue());
    }
  }

  @Test
  void theSimplexAndThePathAgreeOnManyTiedRows() {
    for (int seed = 0; seed < 24; seed++) {
      Random random = new Random(seed);
      double[] x = random.ints(600, 0, seed % 2 == 0 ? 12 : 400).mapToDouble(at -> at).toArray();
      double[] y = Arrays.stream(wave(x, random)).map(value -> Math.rint(value / 2)).toArray();
      Shape shape = Shape.values()[Shape.CONCAVE.ordinal() + seed / 2 % 6];
      ShapeRegression regression =
          ShapeRegression.of(shape).withLoss(Loss.quantile(seed % 3 == 0 ? 0.5 : 0.9));
      CurveFit simplex = regression.fit(x, y);
      assertThat(simplex.solver()).isEqualTo("simplex");
      assertLeast(simplex, regression.withMaxSlope(1e3).fit(x, y).objective());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"quantile:0.3", "expectile:0.8", "huber:0.5", "poisson"})
  void aTurnIsTheBestOfAllTurnsAndAnOrderFitsAsAChain(String label) {
    Loss loss = Loss.parse(label);
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      double[] x = IntStream.range(0, 24).mapToDouble(i -> i / 2 * 2).toArray();
      double[] y = Arrays.stream(wave(x, random)).map(Math::abs).toArray();
      double cap = seed % 3 == 0 ? 1.5 : 100;
      double floor = seed % 4 == 0 ? 1 : 1e-3;
      int[] groups = IntStream.range(0, 24).map(i -> i / 2).toArray();
      double least = Double.POSITIVE_INFINITY;
      for (int peak = 0; peak < 12; peak++) {
        PartialOrder order = PartialOrder.umbrella(12, peak);
        OrderRegression regression = OrderRegression.of(seed % 2 == 0 ? order : order.reversed());
        least =
            Math.min(
                least,
                regression
                    .withLowerBound(floor)
                    .withUpperBound(cap)
                    .withLoss(loss)
                    .fitGroups(groups, y)
                    .objective());
      }
      ShapeRegression turning = ShapeRegression.of(seed % 2 == 0 ? Shape.UNIMODAL : Shape.VALLEY);
      assertLeast(
          turning.withLowerBound(floor).withUpperBound(cap).withLoss(loss).fit(x, y), least);
    }
  }

  @Test
  void monotoneQuantilesNeverCross() {
    Random random = new Random(1);
    double[] x = random.ints(5000, 0, 700).asDoubleStream().toArray();
    double[] y = wave(x, random);
    double[] below = Vectors.times(Vectors.ones(x.length), Double.NEGATIVE_INFINITY);
    for (int tenth = 1; tenth < 10; tenth++) {
      CurveFit fit =
          ShapeRegression.of(Shape.DECREASING).withLoss(Loss.quantile(tenth / 10.0)).fit(x, y);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Arrays.stream(Vectors.difference(fit.fitted(), below)).min().orElseThrow())
          .isNotNegative();
      below = fit.fitted();
    }
  }

  @Test
  void aPenaltyIsAddedToTheMeanLossWithOrWithoutConditions() {
    double[] x = IntStream.range(0, 40).asDoubleStream().toArray();
    double[] y = wave(x, new Random(1));
    Function<Double, SplineRegression> spline =
        penalty ->
            SplineRegression.of(Shape.CONVEX)
                .withSmoothing(Smoothing.defaults().withKnotCount(4).withPenalty(penalty));
    double[] squared = spline.apply(0.02).fit(x, y).fitted();
    for (Loss half : List.of(Loss.expectile(0.5), Loss.huber(1e3))) {
      assertThat(spline.apply(0.01).withLoss(half).fit(x, y).fitted())
          .containsExactly(squared, within(1e-9));
    }
    double[] counts = Arrays.stream(y).map(Math::abs).toArray();
    for (Loss loss : List.of(Loss.poisson(), Loss.quantile(0.37))) {
      SplineFit bounded = spline.apply(0.01).withLoss(loss).withUpperBound(1e3).fit(x, counts);
      assertThat(bounded.status()).isEqualTo(Status.OPTIMAL);
      assertThat(bounded.fitted())
          .containsExactly(spline.apply(0.01).withLoss(loss).fit(x, counts).fitted(), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"binomial", "poisson", "expectile:0.5", "huber"})
  void anAutomaticPenaltyFollowsTheTruth(String label) {
    Loss loss = Loss.parse(label);
    Random random = new Random(1);
    double[] x = random.doubles(3000).toArray();
    double[] truth = Arrays.stream(x).map(at -> 0.2 + 0.6 / (1 + Math.exp(15 - 30 * at))).toArray();
    double[] y =
        Arrays.stream(truth)
            .map(
                p ->
                    loss.link() == Link.IDENTITY
                        ? p + 0.4 * random.nextGaussian()
                        : random.nextDouble() < p ? 1 : 0)
            .toArray();
    SplineFit fit =
        SplineRegression.of(Shape.INCREASING)
            .withSmoothing(Smoothing.automatic())
            .withLoss(loss)
            .fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Vectors.norm(Vectors.difference(fit.fitted(), truth)) / Math.sqrt(x.length))
        .isLessThan(0.03);
  }
}
