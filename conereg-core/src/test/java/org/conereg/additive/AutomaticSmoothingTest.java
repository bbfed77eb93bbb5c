package org.conereg.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticSmoothingTest {
  private static final DoubleUnaryOperator STEEP = a -> Math.tanh(50 * a - 21);

  private final Random random = new Random(6);
  private final double[] x = random.doubles(600).sorted().toArray();

  private double[] noisy(DoubleUnaryOperator truth, double sigma) {
    return Arrays.stream(x)
        .map(a -> truth.applyAsDouble(a) + sigma * random.nextGaussian())
        .toArray();
  }

  private double error(double[] fitted, DoubleUnaryOperator truth) {
    return Vectors.norm(Vectors.difference(fitted, Arrays.stream(x).map(truth).toArray()));
  }

  private SplineFit fit(Shape shape, Smoothing smoothing, double[] y) {
    return SplineRegression.of(shape).withSmoothing(smoothing).fit(x, y);
  }

  /** Under the stiffest penalty every spline is the same parabola, and so as likely. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theLikelihoodIsScaledAlikeOnAnyKnots(int degree) {
    Sample sample = new Sample(noisy(a -> a * a, 0.3), null);
    double[] scores =
        IntStream.of(0, 3, 8)
            .mapToObj(count -> TermColumns.freeSpline(degree, x, KnotPlaces.quantiles(x, count)))
            .map(
                term ->
                    new RestrictedLikelihood(
                        term.withEvenProfile(),
                        sample,
                        RestrictedLikelihood.Regressand.of(sample, sample.response(), 600)))
            .mapToDouble(one -> one.score(Vectors.times(Vectors.ones(one.penaltyRows()), 1e5)))
            .toArray();
    assertThat(scores).containsOnly(new double[] {scores[0]}, within(1e-2));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void everyShapeIsCertified(Shape shape) {
    assertThat(fit(shape, Smoothing.automatic(), noisy(a -> Math.sin(5 * a), 0.2)).status())
        .isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aSteepRiseGetsMoreKnotsAndAGentleOneFewDegreesOfFreedom() {
    double[] y = noisy(STEEP, 0.05);
    SplineFit steep = fit(Shape.INCREASING, Smoothing.automatic(), y);
    assertThat(steep.spline().knots()).hasSizeGreaterThan(30);
    assertThat(error(steep.fitted(), STEEP))
        .isLessThan(error(fit(Shape.INCREASING, Smoothing.defaults(), y).fitted(), STEEP) / 10);
    assertThat(
            fit(Shape.INCREASING, Smoothing.automatic(), noisy(Math::exp, 0.1))
                .effectiveDegreesOfFreedom())
        .isBetween(2.9, 5.0);
    assertThat(fit(Shape.INCREASING, Smoothing.automatic().withKnotCount(6), y).spline().knots())
        .hasSize(8);
  }

  @Test
  void aCurveWithADirectionIsStifferWhereItIsFlat() {
    double[] y = noisy(a -> Math.tanh(6 * a - 2), 0.3);
    double[] profile = chosen(Shape.INCREASING, y).design().term(0).profile;
    assertThat(profile[profile.length - 1]).isGreaterThan(10 * profile[2]);
    assertThat(Arrays.stream(profile).map(Math::log).sum()).isCloseTo(0, within(1e-9));
  }

  @Test
  void aCurvedShapeKeepsMostOfItsCubic() {
    double[] y = noisy(a -> 5 * a * a, 0.1);
    assertThat(chosen(Shape.CONVEX, y).freedom()).isBetween(3.7, 4.7);
  }

  private AdditiveSolution chosen(Shape shape, double[] y) {
    Sample sample = new Sample(y, null);
    TermColumns spline = TermColumns.spline(shape, x, KnotPlaces.quantiles(x, 9));
    double[] penalties = {AdditiveFitter.AUTOMATIC_ON_ITS_KNOTS};
    return AdditiveFitter.fit(
        sample, new Design(sample, List.of(spline)), penalties, Limits.defaults());
  }

  @Test
  void aParabolaWithoutNoiseIsReproduced() {
    double[] y = noisy(a -> 1 + a * a, 0);
    for (Shape shape : List.of(Shape.INCREASING, Shape.CONVEX)) {
      assertThat(fit(shape, Smoothing.automatic(), y).fitted()).containsExactly(y, within(1e-10));
    }
  }

  @Test
  void theFewestRowsThatASplineTakesAreFitted() {
    SplineRegression regression =
        SplineRegression.of(Shape.INCREASING).withSmoothing(Smoothing.automatic());
    for (int rows = 3; rows < 9; rows++) {
      for (double[] y : List.of(random.doubles(rows).toArray(), new double[rows])) {
        assertThat(regression.fit(random.doubles(rows).toArray(), y).status())
            .isEqualTo(Status.OPTIMAL);
      }
    }
  }

  @Test
  void eachTermOfAModelGetsItsOwnSmoothing() {
    double[][] rows =
        Arrays.stream(x)
            .mapToObj(a -> new double[] {a, a + random.nextDouble()})
            .toArray(double[][]::new);
    double[] y = noisy(STEEP, 0.05);
    Arrays.setAll(y, i -> y[i] + Math.sin(2 * rows[i][1]));
    Smoothing auto = Smoothing.automatic();
    AdditiveFit fit =
        AdditiveRegression.of(Term.smooth("a", Shape.INCREASING, auto), Term.unshaped("b", auto))
            .fit(rows, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Math.sqrt(fit.rss() / 600)).isCloseTo(0.05, within(0.005));
    assertThat(fit.model().effects().get(1).knots().length)
        .isLessThan(fit.model().effects().get(0).spline().knots().length);
  }
}
