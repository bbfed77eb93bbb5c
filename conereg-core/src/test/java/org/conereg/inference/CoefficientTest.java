package org.conereg.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.junit.jupiter.api.Test;

class CoefficientTest {
  private static final Term A = Term.shaped("a", Shape.INCREASING);
  private static final Term Z = Term.linear("z");

  private final Random random = new Random(5);

  private static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  private double[] noisy(double[][] x, ToDoubleFunction<double[]> truth) {
    return Arrays.stream(x)
        .mapToDouble(r -> truth.applyAsDouble(r) + random.nextGaussian())
        .toArray();
  }

  private static List<Coefficient> table(double[][] x, double[] y, Term... terms) {
    return Inference.defaults().coefficients(AdditiveRegression.of(terms).fit(x, y));
  }

  private static void assertSame(Coefficient found, Coefficient expected) {
    assertThat(found.debiased()).isCloseTo(expected.debiased(), within(1e-9));
    assertThat(found.standardError()).isCloseTo(expected.standardError(), withinPercentage(1e-7));
    assertThat(found.degreesOfFreedom()).isEqualTo(expected.degreesOfFreedom());
  }

  /**
   * The truth is the linear model on the powers and truncated powers that span the same splines.
   */
  @Test
  void debiasedEstimatesAreThoseOfTheLinearModelWithAFreeSpline() {
    double[] a = IntStream.range(0, 120).mapToDouble(i -> Math.pow(i / 120.0, 2)).toArray();
    double[] w = random.doubles(120, 0.5, 3).toArray();
    double[][] x = rows(120, i -> new double[] {a[i], 3 + a[i] + i % 2, i % 3});
    double[] y = noisy(x, row -> row[1] + row[2]);
    Term g = Term.categorical("g", List.of("p", "q", "r"));
    AdditiveFit fit = AdditiveRegression.of(A, Z, g).fit(x, y, w);

    double[] knots = Smoothing.defaults().knots(Shape.INCREASING, a);
    List<Term> terms = new ArrayList<>(List.of(Z, g));
    double[][] free = rows(120, i -> Arrays.copyOfRange(x[i], 1, 3 + knots.length));
    for (int k = 0; k < knots.length; k++) {
      int knot = k;
      double[] column =
          Arrays.stream(a)
              .map(v -> knot == knots.length - 1 ? v : Math.pow(Math.max(0, v - knots[knot]), 2))
              .toArray();
      double mean =
          IntStream.range(0, 120).mapToDouble(i -> w[i] * column[i]).sum() / Arrays.stream(w).sum();
      IntStream.range(0, 120).forEach(i -> free[i][2 + knot] = column[i] - mean);
      terms.add(Term.linear("b" + k));
    }
    List<Coefficient> found = Inference.defaults().coefficients(fit);
    List<Coefficient> expected =
        Inference.defaults().coefficients(AdditiveRegression.of(terms).fit(free, y, w));
    IntStream.range(0, 4).forEach(k -> assertSame(found.get(k), expected.get(k)));
    assertThat(found.get(1).estimate()).isEqualTo(fit.model().effects().get(1).slope());
    assertThat(found.get(1).isDebiased()).isTrue();
  }

  @Test
  void replicatedValuesAndOrderedLevelsAreTakenAsAFactor() {
    double[][] x = rows(60, i -> new double[] {i % 6, i % 6 + random.nextGaussian()});
    double[] y = noisy(x, row -> 0);
    List<String> levels = List.of("a", "b", "c", "d", "e", "f");
    Coefficient expected = table(x, y, Term.categorical("a", levels), Z).get(6);
    assertSame(table(x, y, A, Z).get(1), expected);
    assertSame(table(x, y, Term.ordered("a", Shape.DECREASING, levels), Z).get(1), expected);
  }

  @Test
  void aJumpInBothTheTruthAndACovariateIsNoEffect() {
    double[][] x = rows(2000, i -> new double[] {i, (i < 777 ? 0 : 5) + random.nextGaussian()});
    double[] y = noisy(x, row -> row[0] < 777 ? 0 : 50);
    Coefficient z = table(x, y, A, Z).get(1);
    assertThat(z.confidence(0.99).contains(0)).isTrue();
    assertThat(z.standardError()).isCloseTo(1 / Math.sqrt(2000), withinPercentage(10));
  }

  @Test
  void aJumpInTheShareOfALevelGetsAStep() {
    double[][] x = rows(2000, i -> new double[] {i, i >= 777 && i % 20 > 0 ? 2 : i % 2});
    Term g = Term.categorical("g", List.of("p", "q", "r"));
    List<Coefficient> table = table(x, noisy(x, row -> 0), A, g);
    int spline =
        Smoothing.defaults().knots(Shape.INCREASING, new Random(1).doubles(2000).toArray()).length
            + 1;
    assertThat(table.get(2).degreesOfFreedom()).isLessThan(2000 - spline - 2);
  }

  @Test
  void aCovariateThatIsAStepOfASmoothTermKeepsItsEstimate() {
    double[][] x = rows(400, i -> new double[] {i, i / 150});
    double[] y = noisy(x, row -> row[0] / 100 + 3 * row[1]);
    Term years = Term.categorical("year", List.of("1", "2", "3"));
    List<Coefficient> table = table(x, y, Term.smooth("a", Shape.INCREASING), years);
    assertThat(table.get(1).confidence(0.99).contains(3)).isTrue();
    assertThat(table.get(2).confidence(0.99).contains(6)).isTrue();
  }

  @Test
  void aCovariateThatTheFreeSplineMakesUpHasNoTest() {
    double[][] x = rows(80, i -> new double[] {i, i * i, random.nextGaussian()});
    Term a = Term.smooth("a", Shape.INCREASING);
    List<Coefficient> table = table(x, noisy(x, row -> 0), a, Z, Term.linear("u"));
    assertThat(table.get(1).debiased()).isNaN();
    assertThat(table.get(1).pValue()).isNaN();
    assertThat(table.get(2).pValue()).isBetween(0.0, 1.0);
  }

  @Test
  void debiasedEstimatesFollowUnitsAndOffsets() {
    double[][] x = rows(200, i -> new double[] {i, i / 64 + random.nextInt(8)});
    double[] y = noisy(x, row -> row[1]);
    double[][] moved = rows(200, i -> new double[] {1e300 * x[i][0], 1e9 + 8 * x[i][1]});
    Coefficient usual = table(x, y, A, Z).get(1);
    Coefficient other = table(moved, Arrays.stream(y).map(v -> 1e6 - v).toArray(), A, Z).get(1);
    assertThat(other.debiased()).isCloseTo(-usual.debiased() / 8, withinPercentage(1e-6));
    assertThat(other.tValue()).isCloseTo(-usual.tValue(), withinPercentage(1e-6));
  }

  /** The quantile is that of R's qt(0.975, 2). */
  @Test
  void aLinearModelHasStudentsInterval() {
    Coefficient z = table(new double[][] {{1}, {2}, {3}, {6}}, new double[] {2, 1, 4, 5}, Z).get(1);
    assertThat(z.isDebiased()).isFalse();
    assertThat(z.confidence(0.95).upper())
        .isCloseTo(z.estimate() + 4.302652729749464 * z.standardError(), within(1e-9));
  }
}
