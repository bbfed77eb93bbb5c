package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  private static final Inference INFERENCE = Inference.defaults().withRefits(40);
  private static final int ROWS = 90;

  private final Random random = new Random(3);
  private final double[] a = random.doubles(ROWS).toArray();
  private final double[] w = random.doubles(ROWS, 0.5, 4).toArray();
  private final double[][] x =
      IntStream.range(0, ROWS)
          .mapToObj(i -> new double[] {a[i], a[i] + random.nextDouble()})
          .toArray(double[][]::new);
  private final double[] y = Arrays.stream(a).map(v -> 4 * v * v + random.nextGaussian()).toArray();

  @Test
  void aLineHasTheErrorsOfTheTextbook() {
    double[][] z = {{1}, {2}, {3}, {6}};
    AdditiveFit fit = AdditiveRegression.of(Term.linear("z")).fit(z, new double[] {2, 1, 4, 5});
    double variance = (10 - 100.0 / 14) / 2;
    List<Coefficient> table = INFERENCE.coefficients(fit);
    assertThat(table).extracting(Coefficient::name).containsExactly("(Intercept)", "z");
    assertThat(table.get(0).estimate()).isCloseTo(3 - 30.0 / 14, within(1e-14));
    assertThat(table.get(0).standardError())
        .isCloseTo(Math.sqrt(variance * (0.25 + 9.0 / 14)), within(1e-14));
    assertThat(table.get(1).standardError()).isCloseTo(Math.sqrt(variance / 14), within(1e-14));
    assertThat(INFERENCE.intervals(fit).weightedPrediction(new double[] {5}, 2).standardError())
        .isCloseTo(Math.sqrt(variance * (0.5 + 0.25 + 4.0 / 14)), within(1e-14));
  }

  @Test
  void besideAConvexTermACovariateHasTheErrorOfTheLinearModelOnTheFace() {
    AdditiveFit fit =
        AdditiveRegression.of(Term.shaped("a", Shape.CONVEX), Term.linear("z")).fit(x, y, w);
    double[] knots = fit.model().effects().get(0).curve().knots();
    double[][] hinges = new double[ROWS][knots.length];
    for (int i = 0; i < ROWS; i++) {
      int row = i;
      Arrays.setAll(hinges[i], k -> k == 0 ? x[row][1] : Math.max(0, a[row] - knots[k - 1]));
    }
    List<Term> terms =
        IntStream.range(0, knots.length).mapToObj(k -> Term.linear("h" + k)).toList();
    AdditiveFit linear = AdditiveRegression.of(terms).fit(hinges, y, w);
    int face = fit.degreesOfFreedom();
    assertThat(face).isEqualTo(knots.length + 1);
    assertThat(INFERENCE.coefficients(fit).get(1).standardError())
        .isCloseTo(
            INFERENCE.coefficients(linear).get(1).standardError()
                * Math.sqrt((ROWS - face) / (ROWS - 1.5 * face)),
            withinPercentage(1e-9));
  }

  @Test
  void aCovariateThatIsNotIdentifiedHasNoError() {
    double[][] twice = Arrays.stream(a).mapToObj(v -> new double[] {v, v}).toArray(double[][]::new);
    AdditiveFit fit =
        AdditiveRegression.of(Term.shaped("a", Shape.CONVEX), Term.linear("a")).fit(twice, y);
    assertThat(INFERENCE.coefficients(fit).get(1).pValue()).isNaN();
    assertThat(INFERENCE.intervals(fit).effect(1, 0.2).lower()).isNaN();
    assertThat(INFERENCE.intervals(fit).confidence(0.5, 0.5).standardError()).isPositive();
  }

  @Test
  void aFactorOfManyLevelsDoesNotInflateTheVariance() {
    Term pairs = Term.categorical("g", IntStream.range(0, 45).mapToObj(String::valueOf).toList());
    IntStream.range(0, ROWS).forEach(i -> x[i][1] = i % 45);
    AdditiveFit fit = AdditiveRegression.of(Term.smooth("a", Shape.CONVEX), pairs).fit(x, y);
    int face = fit.degreesOfFreedom();
    assertThat(INFERENCE.variance(fit).degreesOfFreedom())
        .isEqualTo(ROWS - face - 0.5 * (face - 46 + 10));
  }

  @Test
  void intervalsFollowTheUnitsAndTheLevel() {
    SplineRegression regression = SplineRegression.of(Shape.INCREASING);
    SplineFit fit = regression.fit(a, y, w);
    SplineFit scaled =
        regression.fit(
            a,
            Arrays.stream(y).map(v -> 1e6 * v + 7).toArray(),
            Arrays.stream(w).map(v -> v / 1e9).toArray());
    Intervals intervals = INFERENCE.intervals(fit);
    assertThat(INFERENCE.intervals(scaled).confidence(0.5).standardError())
        .isCloseTo(1e6 * intervals.confidence(0.5).standardError(), withinPercentage(1e-7));
    assertThat(intervals.confidence(0.5).estimate()).isEqualTo(fit.spline().predict(0.5));
    assertThat(intervals.withLevel(0.5).confidence(0.5).upper())
        .isStrictlyBetween(fit.spline().predict(0.5), intervals.confidence(0.5).upper());
    assertThat(intervals.confidence(2).upper()).isNaN();
    assertThat(intervals.refits()).isEqualTo(40);
  }
}
