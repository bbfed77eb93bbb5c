package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.conereg.curve.Shape;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SingleTermTest {
  private static final Inference INFERENCE = Inference.defaults().withDraws(99);

  private final Random random = new Random(4);
  private final double[][] x =
      IntStream.range(0, 120)
          .mapToObj(i -> new double[] {i % 5, i % 5 + 3 * random.nextDouble()})
          .toArray(double[][]::new);
  private final double[] y =
      Arrays.stream(x).mapToDouble(r -> r[0] + random.nextGaussian()).toArray();

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void theNullModelThatIsNamedIsTheOneThatIsTested(Shape shape) {
    double[] b = Arrays.stream(x).mapToDouble(row -> row[1]).toArray();
    double[][] column = Arrays.stream(b).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    AdditiveFit line = AdditiveRegression.of(Term.linear("b")).fit(column, y);
    boolean linear = NullModel.of(shape) == NullModel.LINEAR;
    double expected = linear ? line.rss() : line.rss() / (1 - line.rSquared());
    assertThat(linear).isEqualTo(shape == Shape.CONVEX || shape == Shape.CONCAVE);
    assertThat(INFERENCE.test(shape, b, y).nullRss()).isCloseTo(expected, withinPercentage(1e-8));
    assertThat(INFERENCE.test(SplineRegression.of(shape).fit(b, y)).nullRss())
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  @Test
  void aTermIsTestedWithTheOtherCurvesFree() {
    Term b = Term.shaped("b", Shape.INCREASING);
    AdditiveFit both = AdditiveRegression.of(Term.shaped("a", Shape.INCREASING), b).fit(x, y);
    Term factor = Term.categorical("a", List.of("0", "1", "2", "3", "4"));
    TestResult expected = INFERENCE.test(AdditiveRegression.of(factor, b).fit(x, y)).trend();
    TestResult found = INFERENCE.test(both, 1).orElseThrow();
    assertThat(found.statistic()).isCloseTo(expected.statistic(), within(1e-12));
    assertThat(found.pValue()).isCloseTo(expected.pValue(), within(1e-9));
    assertThat(INFERENCE.test(both, 0).orElseThrow().pValue()).isLessThan(1e-4);
  }

  @Test
  void aSplineWithoutAShapeGetsTheFTestAndACovariateNone() {
    Term cubic = Term.unshaped("b", Smoothing.defaults().withKnotCount(0));
    AdditiveFit fit = AdditiveRegression.of(Term.linear("a"), cubic).fit(x, y);
    double[][] a = Arrays.stream(x).map(row -> Arrays.copyOf(row, 1)).toArray(double[][]::new);
    double without = AdditiveRegression.of(Term.linear("a")).fit(a, y).rss();
    double f = (without - fit.rss()) / 3 / (fit.rss() / 115);
    assertThat(INFERENCE.test(fit, 1).orElseThrow().pValue())
        .isCloseTo(FDistribution.of(3, 115).survivalProbability(f), within(1e-10));
    assertThatIllegalArgumentException().isThrownBy(() -> INFERENCE.test(fit, 0));
  }

  @Test
  void knotsAreBlamedForASteepRiseButNotForAWrongShapeOrAPerfectFit() {
    double[] a = random.doubles(300).toArray();
    SplineRegression rising = SplineRegression.of(Shape.INCREASING);
    double[] steep =
        Arrays.stream(a).map(v -> Math.tanh(40 * v - 17) + random.nextGaussian() / 10).toArray();
    assertThat(INFERENCE.lacksKnots(rising.fit(a, steep))).isTrue();
    SplineFit automatic = rising.withSmoothing(Smoothing.automatic()).fit(a, steep);
    assertThat(INFERENCE.lacksKnots(automatic)).isFalse();
    assertThat(INFERENCE.lacksKnots(rising.fit(a, Arrays.stream(steep).map(v -> -v).toArray())))
        .isFalse();
    assertThat(INFERENCE.lacksKnots(rising.fit(a, Arrays.stream(a).map(v -> v * v).toArray())))
        .isFalse();
  }
}
