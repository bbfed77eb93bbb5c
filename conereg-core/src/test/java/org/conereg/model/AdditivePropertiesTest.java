package org.conereg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.conereg.Status;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.Smoothing;

class AdditivePropertiesTest {
  private static final List<Shape> CONES =
      Arrays.stream(Shape.values()).filter(Shape::isCone).toList();

  /** A small model with ties, alike predictors, and now and then a response that ties as well. */
  private record Case(List<Term> terms, double[][] x, double[] y, double[] w) {
    static Case of(long seed) {
      Random random = new Random(seed);
      int rows = 12 + random.nextInt(30);
      List<Term> terms = new ArrayList<>();
      for (int j = random.nextInt(3); j >= 0; j--) {
        Shape shape = CONES.get(random.nextInt(CONES.size()));
        Smoothing knots = Smoothing.defaults().withKnotCount(random.nextInt(3));
        terms.add(
            random.nextInt(3) == 0
                ? Term.smooth("s" + j, shape, knots)
                : Term.shaped("p" + j, shape));
      }
      if (random.nextBoolean()) {
        terms.add(Term.linear("slope"));
      }
      if (random.nextBoolean()) {
        terms.add(Term.categorical("group", List.of("a", "b", "c")));
      }
      double[][] x = new double[rows][terms.size()];
      double[] y = new double[rows];
      boolean whole = random.nextInt(4) == 0;
      double noise = Math.pow(10, -random.nextInt(3));
      for (int j = 0; j < terms.size(); j++) {
        Term term = terms.get(j);
        int spread = random.nextBoolean() ? 8 : 100;
        for (int i = 0; i < rows; i++) {
          int value = i < 8 ? i : random.nextInt(spread);
          x[i][j] = term.kind() == Term.Kind.CATEGORICAL ? i % 3 : (double) value / spread;
          double bend = term.shape().map(Shape::curvature).orElse(0) * Math.pow(x[i][j] - 0.5, 2);
          y[i] += term.shape().map(Shape::direction).orElse(1) * x[i][j] + bend;
        }
      }
      Arrays.setAll(y, i -> y[i] + noise * random.nextGaussian());
      Arrays.setAll(y, i -> whole ? Math.rint(2 * y[i]) : y[i]);
      double[] w = random.doubles(rows, -2, 2).map(v -> whole ? 1 : Math.exp(v)).toArray();
      return new Case(terms, x, y, w);
    }

    AdditiveFit fit() {
      return AdditiveRegression.of(terms).fit(x, y, w);
    }
  }

  @Property(seed = "1", tries = 400, shrinking = ShrinkingMode.OFF)
  void smallModelsAgreeWithTheGeneralSolver(@ForAll long seed) {
    Case c = Case.of(seed);
    AdditiveFit fit = c.fit();
    assertThat(fit.certificate().worst()).isLessThan(1e-12);
    assertThat(fit.fitted())
        .containsExactly(EdgeOracle.fitted(c.terms, c.x, c.y, c.w), within(1e-8));
    assertThat(fit.model().predict(c.x)).containsExactly(fit.fitted(), within(1e-10));
  }

  @Property(seed = "2", tries = 200, shrinking = ShrinkingMode.OFF)
  void oneTermIsTheCurveFit(@ForAll long seed, @ForAll Shape shape) {
    Assume.that(!shape.hasInflection());
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(60);
    double[] x = random.ints(rows, 0, 40).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(v -> Math.sin(v / 9) + random.nextGaussian() / 3).toArray();
    double[] w = random.doubles(rows, 0.1, 5).toArray();
    double[][] column = Arrays.stream(x).mapToObj(v -> new double[] {v}).toArray(double[][]::new);
    double[][] padded =
        Arrays.stream(x).mapToObj(v -> new double[] {v, 0}).toArray(double[][]::new);
    Term term = Term.shaped("x", shape);
    CurveFit curve = ShapeRegression.of(shape).fit(x, y, w);
    for (AdditiveFit fit :
        List.of(
            AdditiveRegression.of(term).fit(column, y, w),
            AdditiveRegression.of(term, AwkwardAdditiveTest.ONE_LEVEL).fit(padded, y, w))) {
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(curve.fitted(), within(1e-11));
      assertThat(fit.degreesOfFreedom()).isEqualTo(curve.degreesOfFreedom());
      assertThat(fit.parameters(0)).isEqualTo(curve.degreesOfFreedom() - 1);
      assertThat(fit.isIdentified(0)).isTrue();
    }
  }
}
