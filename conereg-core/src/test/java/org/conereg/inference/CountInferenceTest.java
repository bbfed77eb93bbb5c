package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.PartialOrder;
import org.junit.jupiter.api.Test;

/** Values that are known by other means. The benchmarks' simulations show the levels. */
class CountInferenceTest {
  private static final CountInference BINOMIAL = Inference.defaults().forCounts(Loss.binomial());
  private static final CountInference POISSON = Inference.defaults().forCounts(Loss.poisson());

  @Test
  void aTableOfTwoByTwoHasWoolfsErrorOfItsLogOddsRatio() {
    double[][] x = {{0}, {1}};
    double[] trials = {40, 50};
    double[] y = {10 / 40.0, 30 / 50.0};
    for (Term term : List.of(Term.linear("z"), Term.categorical("z", List.of("a", "b")))) {
      List<Coefficient> table =
          BINOMIAL.coefficients(
              AdditiveRegression.of(term).withLoss(Loss.binomial()).fit(x, y, trials));
      assertThat(table.get(0).standardError())
          .isCloseTo(Math.sqrt(1 / 10.0 + 1 / 30.0), within(1e-9));
      assertThat(table.get(1).estimate()).isCloseTo(Math.log(4.5), within(1e-9));
      assertThat(table.get(1).standardError())
          .isCloseTo(Math.sqrt(1 / 10.0 + 2 / 30.0 + 1 / 20.0), within(1e-9));
    }
  }

  @Test
  void aSeparatedLevelHasNoErrorAndLeavesTheOthersTheirs() {
    AdditiveFit fit =
        AdditiveRegression.of(Term.categorical("g", List.of("a", "b", "c")))
            .withLoss(Loss.poisson())
            .fit(new double[][] {{0}, {1}, {2}}, new double[] {4, 0, 9});
    List<Coefficient> table = POISSON.coefficients(fit);
    assertThat(table.get(1).estimate()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(table.get(1).pValue()).isNaN();
    assertThat(table.get(2).standardError()).isCloseTo(Math.sqrt(1 / 4.0 + 1 / 9.0), within(1e-9));
    Intervals intervals = POISSON.intervals(fit);
    assertThat(intervals.confidence(1).upper()).isNaN();
    assertThat(intervals.confidence(2).upper())
        .isCloseTo(9 * Math.exp(1.959963984540054 / 3), within(1e-7));
    assertThat(intervals.prediction(2).upper()).isNaN();
  }

  @Test
  void twoLargeGroupsHaveHalfTheTailOfAChiSquare() {
    double[] x = {0, 1};
    double[] exposures = {3, 3};
    TestResult test =
        POISSON.test(Shape.INCREASING, x, new double[] {480 / 3.0, 525 / 3.0}, exposures);
    double drop = 2 * (480 * Math.log(480 / 502.5) + 525 * Math.log(525 / 502.5));
    assertThat(test.statistic()).isCloseTo(drop, within(1e-9));
    assertThat(test.pValue())
        .isCloseTo(
            ChiSquaredDistribution.of(1).survivalProbability(drop) / 2,
            within(4 * test.monteCarloError()));
    assertThat(
            BINOMIAL
                .test(
                    PartialOrder.chain(2),
                    new int[] {0, 1},
                    new double[] {0.6, 0.4},
                    new double[] {10, 10})
                .pValue())
        .isEqualTo(1);
  }

  @Test
  void drawnCountsHaveTheirMeanAndVariance() {
    int n = 40_000;
    for (Link link : List.of(Link.LOGIT, Link.LOG)) {
      for (double size : new double[] {1, 7, 3000, 1e12}) {
        Counts counts = new Counts(link, new double[n], Vectors.times(Vectors.ones(n), size));
        double[] means = Vectors.times(Vectors.ones(n), 0.3);
        double[] errors =
            Vectors.difference(counts.draw(means, new SplittableRandom(1)::nextLong), means);
        double deviation = Math.sqrt((link == Link.LOG ? 0.3 : 0.21) / size);
        assertThat(Arrays.stream(errors).sum() / deviation / Math.sqrt(n)).isBetween(-4.0, 4.0);
        assertThat(Vectors.norm(errors) / deviation / Math.sqrt(n)).isCloseTo(1, within(0.02));
      }
    }
  }

  @Test
  void theCalibrationBandOfOneGroupIsClopperAndPearsons() {
    Interval band =
        BINOMIAL
            .calibrationBand(
                Shape.DECREASING, new double[] {1}, new double[] {0}, new double[] {10}, 0.95)
            .at(1);
    assertThat(band.lower()).isZero();
    assertThat(band.upper()).isCloseTo(1 - Math.pow(0.025, 0.1), within(1e-9));
  }

  @Test
  void whatIsNoCountIsRefusedAndExtraVariationIsSeen() {
    double[] x = {1, 2, 3, 4, 5, 6, 7, 8};
    double[] ones = Vectors.ones(8);
    assertThat(BINOMIAL.areCounts(new double[] {0.333}, new double[] {3})).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> POISSON.intervals(Shape.CONVEX, x, Vectors.times(x, 0.5), ones))
        .withMessageContaining("no whole count");
    ShapeRegression rising = ShapeRegression.of(Shape.INCREASING).withLoss(Loss.poisson());
    assertThat(
            POISSON.overdispersion(
                rising.fit(x, new double[] {90, 10, 80, 20, 70, 30, 60, 5}), ones))
        .isPresent();
    assertThat(
            POISSON.overdispersion(
                rising.fit(x, new double[] {55, 44, 50, 41, 58, 47, 52, 45}), ones))
        .isEmpty();
  }
}
