package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.PartialOrder;
import org.junit.jupiter.api.Test;

class PlainIntervalsTest {
  private static final Inference INFERENCE = Inference.defaults();

  /** Ten rows at each of 0, 1, ..., which lie 1 above and below these means by turns. */
  private static double[] around(double... means) {
    return IntStream.range(0, 10 * means.length)
        .mapToDouble(i -> means[i / 10] + 1 - 2 * (i % 2))
        .toArray();
  }

  private static Intervals intervals(Shape shape, double... means) {
    double[] x = IntStream.range(0, 10 * means.length).map(i -> i / 10).asDoubleStream().toArray();
    return INFERENCE.intervals(shape, x, around(means));
  }

  @Test
  void aStaircaseHasTheErrorsOfItsBlocksAndSpansTheGapsBetweenThem() {
    Intervals intervals = intervals(Shape.INCREASING, 0, 6, 4, 9);
    double sigma = Math.sqrt((40 + 20) / (40 - 1.5 * 3));
    assertThat(intervals.confidence(0).upper())
        .isCloseTo(2.11 * sigma / Math.sqrt(10), within(1e-12));
    assertThat(intervals.confidence(1.5).lower())
        .isCloseTo(5 - 2.11 * sigma / Math.sqrt(20), within(1e-12));
    assertThat(intervals.confidence(0.9).lower())
        .isCloseTo(intervals.confidence(0).lower(), within(1e-12));
    assertThat(intervals.confidence(0.1).contains(5)).isTrue();
    assertThat(intervals.confidence(3.1).lower()).isNaN();
    assertThat(intervals.prediction(0).upper()).isGreaterThan(2 * sigma);
  }

  @Test
  void aConvexCurveHasTheErrorsOfItsSegments() {
    Intervals intervals = intervals(Shape.CONVEX, 8, 4, 0, 3, 6, 9);
    double sigma = Math.sqrt(60 / (60 - 1.5 * 3));
    assertThat(intervals.confidence(3).upper())
        .isCloseTo(3 + 2.2 * sigma / Math.sqrt(35), within(1e-12));
    assertThat(intervals.confidence(1).standardError()).isCloseTo(sigma / 5, within(1e-12));
    assertThat(intervals.confidence(0).standardError()).isCloseTo(2 * sigma / 5, within(1e-12));
  }

  @Test
  void whereTheDataThinOutAConvexCurveHasTheIntervalOfTheLinearModel() {
    double[] x =
        IntStream.range(0, 60).mapToDouble(i -> i < 56 ? i / 10 : 10 * (i / 2 - 25)).toArray();
    double[] y =
        IntStream.range(0, 60).mapToDouble(i -> Math.abs(x[i] - 2) + 1 - 2 * (i % 2)).toArray();
    double[][] hinges =
        Arrays.stream(x)
            .mapToObj(v -> new double[] {v, Math.max(0, v - 2)})
            .toArray(double[][]::new);
    Intervals linear =
        INFERENCE.intervals(
            AdditiveRegression.of(Term.linear("x"), Term.linear("hinge")).fit(hinges, y));
    double charged = (60 - 3) / (60 - 1.5 * 3);
    assertThat(INFERENCE.intervals(Shape.CONVEX, x, y).confidence(30).standardError())
        .isCloseTo(
            Math.sqrt(0.8 * charged) * linear.confidence(30, 28).standardError(), within(1e-12));
  }

  @Test
  void betweenTwoDosesAConvexTruthMayLieBelowTheChord() {
    Interval between = intervals(Shape.CONVEX, 400, 100, 0, 100, 400).confidence(2.5);
    assertThat(between.estimate()).isCloseTo(50, within(1e-12));
    assertThat(between.contains(25)).isTrue();
    assertThat(between.upper()).isLessThan(51);
  }

  @Test
  void betweenTwoDosesAnIncreasingTruthStaysUnderTheNextOne() {
    Intervals intervals = intervals(Shape.INCREASING_CONCAVE, 0, 400, 700, 900, 910);
    Interval between = intervals.confidence(3.5);
    assertThat(between.contains(910)).isTrue();
    assertThat(between.upper()).isLessThan(intervals.confidence(4).upper() + 1e-9);
  }

  @Test
  void intervalsFollowUnitsWhoseSquaresOverflow() {
    double[] x = IntStream.range(0, 40).asDoubleStream().toArray();
    double[] y = around(0, 6, 4, 9);
    double[] huge = Arrays.stream(y).map(v -> 0x1p600 * v).toArray();
    assertThat(INFERENCE.intervals(Shape.INCREASING, x, huge).confidence(7).upper() / 0x1p600)
        .isCloseTo(
            INFERENCE.intervals(Shape.INCREASING, x, y).confidence(7).upper(), within(1e-12));
  }

  @Test
  void aChainCentresItsIntervalsOnTheFitAndAnotherOrderOnTheRawMeans() {
    int[] groups = IntStream.range(0, 30).map(i -> i / 10).toArray();
    double[] y = around(6, 4, 9);
    double[] w = Vectors.ones(30);
    double error = Math.sqrt((30 + 20) / 27.0 / 10);
    double reach = 2.051830516480285 * error; // R's qt(0.975, 27)
    List<Interval> chain = INFERENCE.groupMeans(PartialOrder.chain(3), groups, y, w, 0.95);
    assertThat(chain.get(0).lower()).isCloseTo(5 - reach, within(1e-9));
    assertThat(chain.get(0).upper()).isCloseTo(5 + reach, within(1e-9));
    List<Interval> tree = INFERENCE.groupMeans(PartialOrder.tree(-1, 0, 0, 0), groups, y, w, 0.95);
    assertThat(tree.get(0).lower()).isCloseTo(5, within(1e-9));
    assertThat(tree.get(0).upper()).isCloseTo(6 + reach, within(1e-9));
    assertThat(tree.get(3).upper()).isNaN();
  }
}
