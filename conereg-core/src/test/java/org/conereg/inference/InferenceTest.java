package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.internal.Workers;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InferenceTest {
  private static final Inference QUICK = Inference.defaults().withDraws(2000);

  private static double[] grid(int values, int replicates) {
    return IntStream.range(0, values * replicates)
        .mapToDouble(i -> i % values / (values - 1.0))
        .toArray();
  }

  private static double[] noisy(double[] x, DoubleUnaryOperator truth, double deviation) {
    Random random = new Random(7);
    return Arrays.stream(x)
        .map(v -> truth.applyAsDouble(v) + deviation * random.nextGaussian())
        .toArray();
  }

  private static double[] ones(int count) {
    return IntStream.range(0, count).mapToDouble(i -> 1).toArray();
  }

  private static AdditiveFit asModel(Shape shape, double[] x, double[] y) {
    double[][] rows = Arrays.stream(x).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    return AdditiveRegression.of(Term.shaped("x", shape)).fit(rows, y);
  }

  private static void assertAgree(TestResult a, TestResult b) {
    assertThat(a.statistic()).isCloseTo(b.statistic(), within(1e-12));
    double error = Math.hypot(a.monteCarloError(), b.monteCarloError());
    assertThat(a.pValue()).isCloseTo(b.pValue(), within(4 * error + 1e-12));
  }

  @Test
  void twoOrderedGroupsGiveTheOneSidedTTest() {
    double[] y = {1, 2, 4, 3, 6};
    TestResult test = QUICK.test(PartialOrder.chain(2), new int[] {0, 0, 1, 1, 1}, y).trend();
    double pooledVariance = (0.5 + 14.0 / 3) / 3;
    double t = (13.0 / 3 - 1.5) / Math.sqrt(pooledVariance * (1.0 / 2 + 1.0 / 3));
    assertThat(test.isExact()).isTrue();
    assertThat(test.pValue()).isCloseTo(TDistribution.of(3).survivalProbability(t), within(1e-14));
  }

  @Test
  void fourEqualGroupsMixByStirlingNumbers() {
    double[] x = grid(4, 3);
    TestResult test = QUICK.test(Shape.INCREASING, x, noisy(x, v -> v, 0.5)).trend();
    double expected = 0;
    int[] stirling = {6, 11, 6, 1};
    for (int k = 1; k < 4; k++) {
      BetaDistribution beta = BetaDistribution.of(k / 2.0, (12 - 1 - k) / 2.0);
      expected += stirling[k] / 24.0 * beta.survivalProbability(test.statistic());
    }
    assertThat(test.pValue()).isCloseTo(expected, within(1e-14));
    assertThat(test.monteCarloError()).isZero();
  }

  @Test
  void aLongChainHasTheHarmonicNumberOfLevels() {
    double harmonic = IntStream.rangeClosed(1, 100_000).mapToDouble(m -> 1.0 / m).sum();
    assertThat(Mixture.ofSimpleOrder(100_000).meanDimension()).isCloseTo(harmonic, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void aCurveAndItsOneTermModelAgree(Shape shape) {
    for (int replicates : new int[] {2, 40}) {
      double[] x = grid(9, replicates);
      double[] y = noisy(x, v -> shape.direction() * v / replicates, 1);
      Tests curve = QUICK.test(shape, x, y);
      Tests model = QUICK.withSeed(2).test(asModel(shape, x, y));
      assertAgree(curve.trend(), model.trend());
      assertThat(curve.shape().isPresent()).isEqualTo(shape.isCone());
      curve.shape().ifPresent(test -> assertAgree(test, model.shape().orElseThrow()));
      assertThat(curve.nullRss()).isCloseTo(model.nullRss(), withinPercentage(1e-10));
      assertThat(curve.variance().value())
          .isCloseTo(model.variance().value(), withinPercentage(1e-10));
    }
  }

  @Test
  void theStatedErrorIsTheSpreadOverSeeds() {
    double[] x = grid(20, 1);
    double[] y = noisy(x, v -> 3 * v * v, 0.6);
    List<TestResult> tests =
        IntStream.range(0, 100)
            .mapToObj(seed -> QUICK.withDraws(100).withSeed(seed).test(Shape.CONVEX, x, y).trend())
            .toList();
    double mean = tests.stream().mapToDouble(TestResult::pValue).sum() / 100;
    double squares = tests.stream().mapToDouble(t -> Math.pow(t.pValue() - mean, 2)).sum();
    assertThat(Math.sqrt(squares / 99))
        .isCloseTo(tests.get(0).monteCarloError(), withinPercentage(30));
  }

  @Test
  void threadsChangeNoBit() {
    double[] x = grid(30, 1);
    SplineFit fit = SplineRegression.of(Shape.CONCAVE).fit(x, noisy(x, Math::sqrt, 0.2));
    Inference one = QUICK.withThreads(1);
    Inference many = QUICK.withThreads(5);
    assertThat(many.test(fit).trend().pValue()).isEqualTo(one.test(fit).trend().pValue());
    assertThat(many.intervals(fit).confidence(0.3).upper())
        .isEqualTo(one.intervals(fit).confidence(0.3).upper());
  }

  @Test
  void dataAgainstTheShapeShowNoTrendAndRejectTheShape() {
    double[] x = grid(5, 4);
    Tests tests = QUICK.test(Shape.INCREASING, x, noisy(x, v -> -5 * v, 0.1));
    assertThat(tests.trend().statistic()).isZero();
    assertThat(tests.trend().pValue()).isEqualTo(1);
    assertThat(tests.shape().orElseThrow().pValue()).isLessThan(1e-10);
  }

  @Test
  void theShapeIsNotTestedWithoutReplicates() {
    double[] x = grid(10, 1);
    assertThat(QUICK.test(Shape.INCREASING, x, noisy(x, v -> v, 1)).shape()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void aConstantResponseAndASingleRowShowNoTrend(Shape shape) {
    double[] x = grid(6, 2);
    double[] y = noisy(x, v -> 0.1, 0);
    assertThat(QUICK.test(shape, x, y).trend().pValue()).isEqualTo(1);
    assertThat(QUICK.test(asModel(shape, x, y)).trend().pValue()).isEqualTo(1);
    assertThat(QUICK.test(shape, ones(1), ones(1)).trend().pValue()).isEqualTo(1);
    assertThat(QUICK.test(asModel(shape, ones(1), ones(1))).variance().value()).isNaN();
  }

  @Test
  void aStraightLineWithRoundingShowsNoCurvature() {
    double[] x = grid(50, 1);
    double[] y = noisy(x, v -> 1e6 + v / 3, 0);
    assertThat(QUICK.test(Shape.CONVEX, x, y).trend().pValue()).isEqualTo(1);
    assertThat(QUICK.test(asModel(Shape.CONCAVE, x, y)).trend().pValue()).isEqualTo(1);
  }

  @Test
  void rowsOfWeightZeroAreNoObservations() {
    double[] x = {1, 2, 3, 4, 5, 9};
    double[] y = {1, 3, 2, 5, 4, -100};
    Tests with = QUICK.test(Shape.INCREASING, x, y, new double[] {1, 1, 1, 1, 1, 0});
    Tests without = QUICK.test(Shape.INCREASING, Arrays.copyOf(x, 5), Arrays.copyOf(y, 5));
    assertThat(with.trend().pValue()).isEqualTo(without.trend().pValue());
  }

  @Test
  void varianceFallsBackWhereTheFaceIsLarge() {
    Variance usual =
        QUICK.test(Shape.INCREASING, grid(5, 1), new double[] {2, 0, 5, 4, 3}).variance();
    assertThat(usual.value()).isCloseTo(4 / (5 - 1.5 * 2), within(1e-14));
    assertThat(usual.isFallback()).isFalse();
    Variance tight =
        QUICK.test(Shape.INCREASING, grid(5, 1), new double[] {2, 0, 3, 4, 5}).variance();
    assertThat(tight.value()).isCloseTo(2.0 / (5 - 4), within(1e-14));
    assertThat(tight.isFallback()).isTrue();
  }

  @Test
  void aCovariatesTestLeavesOutAMarginThatWouldMakeItTooCautious() {
    List<String> levels = IntStream.range(0, 8).mapToObj(level -> "g" + level).toList();
    for (int rows : new int[] {32, 200}) {
      double[] a = grid(rows, 1);
      double[][] x = new double[rows][];
      Arrays.setAll(x, i -> new double[] {a[i], i % 8});
      AdditiveFit fit =
          AdditiveRegression.of(Term.shaped("a", Shape.CONVEX), Term.categorical("g", levels))
              .fit(x, noisy(a, v -> 3 * v * v, 1));
      double divisor = rows - 1.5 * fit.degreesOfFreedom() + (rows == 32 ? 0.5 * 9 : 0);
      Coefficient level = QUICK.coefficients(fit).get(1);
      double t = Math.abs(level.estimate() / level.standardError());
      assertThat(level.pValue())
          .isCloseTo(2 * TDistribution.of(divisor).survivalProbability(t), within(1e-12));
    }
  }

  @Test
  void rankingPrefersTheTrueShapeAndFollowsTheFormula() {
    double[] x = grid(200, 1);
    double[] y = noisy(x, v -> -Math.pow(v - 0.5, 2), 0.2);
    List<Shape> shapes = Stream.of(Shape.values()).filter(shape -> !shape.hasInflection()).toList();
    Inference few = QUICK.withDraws(200);
    List<ShapeScore> plain = few.rank(shapes, x, y, ones(200));
    List<ShapeScore> smooth = few.rank(shapes, Smoothing.defaults(), x, y, ones(200));
    assertThat(plain.get(0).shape()).isEqualTo(Shape.CONCAVE);
    assertThat(smooth.get(0).shape()).isEqualTo(Shape.CONCAVE);

    ShapeScore increasing = few.rank(List.of(Shape.INCREASING), x, y, ones(200)).get(0);
    CurveFit fit = ShapeRegression.of(Shape.INCREASING).fit(x, y);
    double levels = IntStream.rangeClosed(1, 200).mapToDouble(m -> 1.0 / m).sum();
    assertThat(increasing.cic())
        .isCloseTo(
            Math.log(fit.rss()) + Math.log(1 + 2 * levels / (199 - 1.5 * (levels - 1))),
            within(1e-12));
  }

  @Test
  void largeDataGetFewerDrawsUnlessTheirNumberIsGiven() {
    Simulation automatic = new Simulation(-1, -1, 1, Workers.ONE, done -> {}, 1);
    assertThat(automatic.refitsAt(1e3)).isEqualTo(Inference.REFITS);
    assertThat(automatic.refitsAt(1.1e8)).isEqualTo(40);
    assertThat(automatic.refitsAt(1e10)).isZero();
    assertThat(new Simulation(-1, 7, 1, automatic.workers(), done -> {}, 1).refitsAt(1e10))
        .isEqualTo(7);
  }

  @Test
  void progressRisesToOne() {
    double[] x = grid(20, 1);
    List<Double> heard = new ArrayList<>();
    QUICK
        .withProgress(heard::add)
        .rank(List.of(Shape.CONVEX, Shape.VALLEY), x, noisy(x, v -> v, 1), ones(20));
    assertThat(heard).isSorted().endsWith(1.0);
  }

  @Test
  void anInterruptEndsASimulation() {
    double[] x = grid(20, 1);
    double[] y = noisy(x, v -> v, 1);
    Inference interrupted =
        QUICK.withThreads(1).withProgress(done -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> interrupted.test(Shape.CONVEX, x, y))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QUICK.withDraws(1))
        .withMessageContaining("draws is 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QUICK.test(PartialOrder.chain(2), new int[] {0, 2}, ones(2)))
        .withMessageContaining("groups[1] is 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QUICK.test(Shape.CONVEX, new double[] {0, Double.NaN}, ones(2)))
        .withMessageContaining("x[1] is NaN");
  }
}
