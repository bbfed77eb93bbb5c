package org.conereg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.testing.ExactAdditive;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Additive models on data that are hard for floating point. */
class AwkwardAdditiveTest {
  private static final double OFFSET = 1.7e12;
  private static final Term Z = Term.linear("z");

  /** It adds nothing to a model, but keeps a lone term from being fitted as a curve. */
  static final Term ONE_LEVEL = Term.categorical("g", List.of("all"));

  private static double[][] uniform(int rows, int columns, Random random) {
    return IntStream.range(0, rows)
        .mapToObj(i -> random.doubles(columns).toArray())
        .toArray(double[][]::new);
  }

  private static double[] hill(double[][] x, Random random) {
    return Arrays.stream(x)
        .mapToDouble(row -> Math.sin(2.5 * row[0]) + row[1] + 0.2 * random.nextGaussian())
        .toArray();
  }

  private static double[][] withOneLevel(double[] x) {
    return Arrays.stream(x).mapToObj(at -> new double[] {at, 0}).toArray(double[][]::new);
  }

  private static double[] ones(int rows) {
    return IntStream.range(0, rows).mapToDouble(i -> 1).toArray();
  }

  private static void assertOptimal(AdditiveFit fit, double[] exact) {
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    double[] fitted = fit.fitted();
    for (int i = 0; i < exact.length; i++) {
      assertThat(fitted[i]).isCloseTo(exact[i], within(1e-9 + 8 * Math.ulp(exact[i])));
    }
  }

  @Test
  void twinsAtTheFlatEndDoNotStopTheFit() {
    double[] x = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.1 * 7};
    double[] y = {0.9, 1.1, 1.5, 1.9, 2.1, 2.4, 2.2, 2.5};
    Term term = Term.shaped("x", Shape.INCREASING_CONCAVE);
    double[][] alone = Arrays.stream(x).mapToObj(at -> new double[] {at}).toArray(double[][]::new);
    for (AdditiveFit fit :
        List.of(
            AdditiveRegression.of(term).fit(alone, y),
            AdditiveRegression.of(term, ONE_LEVEL).fit(withOneLevel(x), y))) {
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.rss()).isCloseTo(0.05880794701986746, withinPercentage(1e-10));
    }
  }

  /** Scores crowd against 0 and 1, where they are an ulp or many decades apart. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void theScoresOfAClassifierAreFittedAsTheirCurveIs(Shape shape) {
    Random random = new Random(1);
    double[] logits = random.doubles(400, -45, 45).toArray();
    double[] x = Arrays.stream(logits).map(logit -> 1 / (1 + Math.exp(-logit))).toArray();
    double[] y = Arrays.stream(logits).map(logit -> logit / 45 + random.nextGaussian()).toArray();
    assertOptimal(
        AdditiveRegression.of(Term.shaped("x", shape), ONE_LEVEL).fit(withOneLevel(x), y),
        ShapeRegression.of(shape).fit(x, y).fitted());
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void anOffsetMovesTheFitAndNothingElse(Shape shape) {
    Random random = new Random(2);
    double[][] x = uniform(80, 3, random);
    double[] high = Arrays.stream(hill(x, random)).map(value -> value + OFFSET).toArray();
    double[] low = Arrays.stream(high).map(value -> value - OFFSET).toArray();
    AdditiveRegression regression =
        AdditiveRegression.of(Term.shaped("a", shape), Z, Term.smooth("s", Shape.CONVEX));
    AdditiveFit fit = regression.fit(x, low);
    AdditiveFit moved = regression.fit(x, high);
    double[] expected = Arrays.stream(fit.fitted()).map(value -> value + OFFSET).toArray();
    assertThat(List.of(fit.status(), moved.status())).containsOnly(Status.OPTIMAL);
    assertThat(moved.fitted()).containsExactly(expected, within(8 * Math.ulp(OFFSET)));
    assertThat(moved.model().predict(x)).containsExactly(expected, within(8 * Math.ulp(OFFSET)));
    assertThat(moved.degreesOfFreedom()).isEqualTo(fit.degreesOfFreedom());
    assertThat(moved.model().effects().get(0).curve().knots())
        .isEqualTo(fit.model().effects().get(0).curve().knots());
  }

  /** The outlier pools with all that lies to its left, and the peak lies somewhere to its right. */
  @ParameterizedTest
  @ValueSource(ints = {12, 300})
  void anOutlierDoesNotSwampTheChoiceOfAPeak(int rows) {
    Random random = new Random(3);
    for (int trial = 0; trial < 5; trial++) {
      double[] x = IntStream.range(0, rows).asDoubleStream().toArray();
      double[] y = random.doubles(rows).toArray();
      y[2] = -1e9;
      assertOptimal(
          AdditiveRegression.of(Term.shaped("x", Shape.UNIMODAL), ONE_LEVEL)
              .fit(withOneLevel(x), y),
          ShapeRegression.of(Shape.UNIMODAL).fit(x, y).fitted());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONOTONE", "UNIMODAL", "VALLEY"})
  void aSentinelDoesNotSwampTheChoiceAmongCones(Shape shape) {
    Random random = new Random(4);
    for (int row = 0; row < 10; row++) {
      double[][] x = uniform(10, 2, random);
      double[] y = hill(x, random);
      y[row] = -9.97e36;
      List<Term> terms = List.of(Term.shaped("a", shape), Z);
      assertOptimal(
          AdditiveRegression.of(terms).fit(x, y),
          ExactAdditive.optima(terms, x, y, ones(10)).get(0));
    }
  }

  /** An outlier at the top of an increasing term is fitted exactly, and so is as good as absent. */
  @Test
  void anOutlierThatIsFittedLeavesManyOtherRowsAlone() {
    Random random = new Random(5);
    int last = 20_000;
    double[][] x = uniform(last + 1, 3, random);
    double[] y = hill(x, random);
    x[last] = new double[] {2, 0.5, 0.5};
    y[last] = 1e9;
    AdditiveRegression regression =
        AdditiveRegression.of(
            Term.shaped("a", Shape.INCREASING), Z, Term.shaped("c", Shape.CONVEX));
    AdditiveFit without = regression.fit(Arrays.copyOf(x, last), Arrays.copyOf(y, last));
    AdditiveFit fit = regression.fit(x, y);
    assertOptimal(fit, without.fitted());
    assertThat(fit.degreesOfFreedom()).isEqualTo(without.degreesOfFreedom() + 1);
    assertThat(fit.rss()).isCloseTo(without.rss(), withinPercentage(1e-10));
    assertThat(IntStream.range(0, 3).mapToObj(fit::isIdentified)).containsOnly(true);
  }

  /** The offset cannot be taken from the dropped reading without rounding it. */
  @Test
  void aDroppedReadingLeavesTheOthersOfAMeterAlone() {
    Random random = new Random(8);
    int last = 20_000;
    double[][] x = uniform(last + 1, 3, random);
    double[] y = Arrays.stream(hill(x, random)).map(value -> value + 1e9).toArray();
    x[last] = new double[] {-1, 0.5, 0.5};
    y[last] = 0.37;
    AdditiveRegression regression =
        AdditiveRegression.of(Term.shaped("a", Shape.INCREASING), Z, Term.shaped("c", Shape.CONVEX))
            .withLimits(Limits.defaults().withIterations(100));
    AdditiveFit fit = regression.fit(x, y);
    assertOptimal(fit, regression.fit(Arrays.copyOf(x, last), Arrays.copyOf(y, last)).fitted());
    assertThat(fit.fitted()[last]).isCloseTo(0.37, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "CONCAVE", "DECREASING_CONVEX"})
  void weightsOverSeventeenDecadesLeaveManyRowsExact(Shape shape) {
    Random random = new Random(6);
    double[] x = random.doubles(5000).toArray();
    double[] y =
        Arrays.stream(x).map(v -> Math.sin(2.5 * v) + 0.2 * random.nextGaussian()).toArray();
    double[] w = Arrays.stream(x).map(v -> Math.pow(10, -17 * Math.abs(2 * v - 1))).toArray();
    assertOptimal(
        AdditiveRegression.of(Term.shaped("x", shape), ONE_LEVEL).fit(withOneLevel(x), y, w),
        ShapeRegression.of(shape).fit(x, y, w).fitted());
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 500, 5000})
  void aCovariateThatRepeatsATermButForRoundingAddsNothing(int rows) {
    Random random = new Random(7);
    double[][] x = uniform(rows, 2, random);
    Arrays.stream(x).forEach(row -> row[1] = 1.8 * row[0] + 32);
    double[] celsius = Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
    double[] y = hill(x, random);
    AdditiveFit fit = AdditiveRegression.of(Term.shaped("a", Shape.CONCAVE), Z).fit(x, y);
    assertOptimal(fit, ShapeRegression.of(Shape.CONCAVE).fit(celsius, y).fitted());
    assertThat(fit.isIdentified(1)).isFalse();
  }

  /**
   * Rows 2 and 3 differ by an ulp in z alone. To fit both takes a slope of 1e15, and steps to undo
   * it.
   */
  @Test
  void anOptimumThatNoModelInDoublesCanHoldIsNotClaimed() {
    double[][] x = {{1, 1}, {2, 2}, {3, 3}, {3, Math.nextUp(3.0)}, {4, 4}, {5, 5}};
    double[] y = {1, 2, 4, 3, 5, 7};
    List<Term> terms = List.of(Term.shaped("a", Shape.INCREASING), Z);
    assertThat(ExactAdditive.optima(terms, x, y, ones(6)).get(0)).containsExactly(y);
    AdditiveFit fit = AdditiveRegression.of(terms).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(fit.model().predict(x))
        .containsExactly(new double[] {1, 2, 3.5, 3.5, 5, 7}, within(1e-9));
  }

  /** Double-doubles see the gain of parting the last two rows, but cannot follow it. */
  @Test
  void aGainThatNeedsDecimalsIsNotGivenUp() {
    double[][] x = {
      {2.4975819322851995, 7.708257068112857, 9.844528088720885},
      {3.007509363079409, 2.6777099598836935, 9.386915923529713},
      {3.4056899919259394, 4.474186810785655, 9.206122447759505},
      {4.720283221902475, 8.343905588506146, 1.311603753482093},
      {8.169588416108349, 9.901734165755682, 7.956735718218539},
      {9.489047452438392, 8.84292509763763, 1.0067367587479055},
      {9.586610747454278, 6.930851850392845, 1.298844601906783},
      {9.586610747454278, 6.930851850393142, 1.2988446019066713}
    };
    double[] y = {4.2, 2.8, 3.6, 3.5, 2.3, 2, 2.1, 2};
    List<Term> terms =
        List.of(
            Term.shaped("a", Shape.CONVEX),
            Term.shaped("b", Shape.INCREASING_CONCAVE),
            Term.shaped("c", Shape.CONCAVE));
    double[] w = {0.838, 1.65, 1.632, 1.346, 0.814, 0.671, 1.982, 1.59};
    AdditiveFit fit = AdditiveRegression.of(terms).fit(x, y, w);
    double[] exact = ExactAdditive.optima(terms, x, y, w).get(0);
    assertThat(Math.abs(fit.fitted()[7] - exact[7])).isGreaterThan(1e-3);
    assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void anOutlierWhoseSquareLeavesNoRoomForTheOthersIsNotClaimed() {
    double[] x = {1, 2, 3, 4, 5, 6};
    double[] y = {1, 3, 2, 4, 5, 1e300};
    Term term = Term.shaped("x", Shape.INCREASING);
    double[][] alone = Arrays.stream(x).mapToObj(at -> new double[] {at}).toArray(double[][]::new);
    assertThat(AdditiveRegression.of(term).fit(alone, y).status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(AdditiveRegression.of(term, ONE_LEVEL).fit(withOneLevel(x), y).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }
}
