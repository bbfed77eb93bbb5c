package org.conereg.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Extrapolation;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;
import org.conereg.testing.AllInequalities;
import org.junit.jupiter.api.Test;

class SurfaceRegressionTest {
  /** The corners of a square and its centre, in lexicographic order. */
  private static final double[][] SQUARE = {{0, 0}, {0, 2}, {1, 1}, {2, 0}, {2, 2}};

  private static final SurfaceRegression CONCAVE = SurfaceRegression.of(Shape.CONCAVE);

  @Test
  void aDentIsFlattenedAndAPeakIsKept() {
    assertThat(CONCAVE.fit(SQUARE, new double[] {5, 5, 0, 5, 5}).fitted())
        .containsOnly(new double[] {4}, within(1e-14));
    assertThat(CONCAVE.fit(SQUARE, new double[] {0, 0, 5, 0, 0}).rss()).isZero();
  }

  @Test
  void theManualsExampleHolds() {
    double[][] inputs = {{1, 1}, {1, 3}, {3, 1}, {3, 3}, {2, 2}};

    SurfaceFit fit =
        SurfaceRegression.of(Shape.INCREASING_CONCAVE).fit(inputs, new double[] {2, 4, 6, 8, 4});

    assertThat(fit.fitted()[4]).isCloseTo(4.8, within(1e-13));
    assertThat(fit.slopes()[4]).containsExactly(new double[] {2, 1}, within(1e-12));
  }

  @Test
  void aPlaneHasItsOwnSlopesEverywhereAndIsContinued() {
    double[] y = Arrays.stream(SQUARE).mapToDouble(x -> 1 + 2 * x[0] + 3 * x[1]).toArray();

    SurfaceFit fit = SurfaceRegression.of(Shape.INCREASING_CONVEX).fit(SQUARE, y);

    for (double[] slopes : fit.slopes()) {
      assertThat(slopes).containsExactly(new double[] {2, 3}, within(1e-12));
    }
    assertThat(fit.surface().predict(new double[] {-5, 9})).isCloseTo(18, within(1e-11));
    assertThat(fit.surface().predict(new double[] {1e200, 0}) / 1e200).isCloseTo(2, within(1e-11));
  }

  @Test
  void predictionIsTheLeastConcaveFunctionAndOutsideTheHullFollowsTheRule() {
    Surface pyramid = Surface.of(Shape.CONCAVE, SQUARE, new double[] {0, 0, 4, 0, 0});
    double[] outside = {3, 0.5};

    assertThat(pyramid.predict(new double[] {0.5, 1})).isCloseTo(2, within(1e-13));
    assertThat(pyramid.covers(new double[] {2, 0.5})).isTrue();
    assertThat(pyramid.covers(outside)).isFalse();
    assertThat(pyramid.predict(outside, Extrapolation.CLAMP)).isCloseTo(0, within(1e-13));
    assertThat(pyramid.predict(outside)).isCloseTo(-2, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pyramid.predict(outside, Extrapolation.ERROR))
        .withMessage("x is [3.0, 0.5], outside the convex hull of the data");
  }

  @Test
  void equalPointsArePooledAndARowOfWeightZeroIsPredicted() {
    double[][] x = {{0, 0}, {0, 0}, {2, 0}, {0, 2}, {0.5, 0.5}};

    SurfaceFit fit =
        CONCAVE.fit(x, new double[] {-3, 1, 4, 8, 1e300}, new double[] {1, 3, 1, 1, 0});

    assertThat(fit.fitted()).containsExactly(new double[] {0, 0, 4, 8, 3}, within(1e-13));
    assertThat(fit.slopes()[4]).containsExactly(new double[] {2, 4}, within(1e-12));
    assertThat(fit.rss()).isCloseTo(12, within(1e-13));
    assertThat(fit.surface().points()).hasDimensions(3, 2);
  }

  @Test
  void aColumnThatRepeatsAnotherToElevenDigitsAddsNoFreedom() {
    Random random = new Random(1);
    double[] t = random.doubles(40, 1, 9).toArray();
    double[] y = random.doubles(40).toArray();
    double[][] alone = Arrays.stream(t).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    double[][] twice =
        Arrays.stream(t)
            .mapToObj(v -> new double[] {v, Math.rint(v / 0.3048 * 1e9) / 1e9})
            .toArray(double[][]::new);

    assertThat(CONCAVE.fit(twice, y).fitted())
        .containsExactly(CONCAVE.fit(alone, y).fitted(), within(1e-11));
  }

  @Test
  void threadsDoNotChangeABitAndProgressRisesToOne() {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 260, 3, new Random(1));
    List<Double> reports = new ArrayList<>();

    SurfaceFit one = sample.regression().withThreads(1).fit(sample.x(), sample.y());
    SurfaceFit three =
        sample.regression().withThreads(3).withProgress(reports::add).fit(sample.x(), sample.y());

    assertThat(three.fitted()).isEqualTo(one.fitted());
    assertThat(three.slopes()).isDeepEqualTo(one.slopes());
    assertThat(sample.worstBreach(one)).isLessThan(1e-11);
    assertThat(reports).isSorted().hasSizeGreaterThan(10).endsWith(1.0);
  }

  @Test
  void aFitCutShortHasTheShapeAndSaysThatItIsNotOptimal() {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 80, 2, new Random(2));
    SurfaceRegression regression = sample.regression();

    List<SurfaceFit> fits = new ArrayList<>();
    fits.add(
        regression.withLimits(Limits.defaults().withIterations(40)).fit(sample.x(), sample.y()));
    fits.add(
        regression
            .withLimits(Limits.defaults().withTime(Duration.ofNanos(1)))
            .fit(sample.x(), sample.y()));
    Thread.currentThread().interrupt();
    fits.add(regression.fit(sample.x(), sample.y()));

    assertThat(Thread.interrupted()).isTrue();
    for (SurfaceFit fit : fits) {
      Surface surface = fit.surface();
      assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
      assertThat(sample.worstBreach(fit)).isLessThan(1e-11);
      assertThat(Surface.of(surface.shape(), surface.points(), surface.values()))
          .isEqualTo(surface);
    }
  }

  @Test
  void anOutliersForceReachesAFarPointThroughATwinsTinyShare() {
    double[][] x = {{1, 1}, {2 - 1.7e-12, 1 + 1.8e-12}, {2, 1}, {2, 2}, {3, 1}, {4, 1}};
    double[] y = {2.2, 2.7, 2.6, 4.5, -1e9, 4.4};

    SurfaceFit fit = SurfaceRegression.of(Shape.DECREASING_CONCAVE).fit(x, y);

    double[] exact =
        new AllInequalities(Shape.DECREASING_CONCAVE, x)
            .exact()
            .project(y, Vectors.ones(y.length))
            .orElseThrow();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(exact, within(4 * Math.ulp(1e9)));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SurfaceRegression.of(Shape.UNIMODAL))
        .withMessage("the shape is unimodal; a surface must be concave or convex");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.fit(SQUARE, new double[4]))
        .withMessage("y has 4 values but x has 5");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Surface.of(Shape.CONCAVE, SQUARE, new double[] {1, 1, 0.99, 1, 1}))
        .withMessageStartingWith("values[2] is 0.99");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Surface.of(Shape.CONVEX, new double[][] {{1}, {1}}, new double[2]))
        .withMessage("points[1] repeats an earlier point");
  }
}
