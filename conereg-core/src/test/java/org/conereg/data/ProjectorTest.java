package org.conereg.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.conereg.Fit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineRegression;
import org.conereg.surface.SurfaceRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ProjectorTest {
  private static final int ROWS = 40;

  static Stream<Arguments> estimators() {
    Random random = new Random(1);
    double[] sorted = IntStream.range(0, ROWS).asDoubleStream().toArray();
    double[] tied = random.ints(ROWS, 0, 25).asDoubleStream().toArray();
    double[][] table = new double[ROWS][];
    Arrays.setAll(table, i -> new double[] {tied[i], random.nextDouble(), random.nextDouble()});
    List<Term> terms =
        List.of(
            Term.shaped("a", Shape.CONCAVE),
            Term.smooth("b", Shape.INCREASING, Smoothing.defaults()),
            Term.linear("c"));
    return Stream.of(
        Arguments.of(ShapeRegression.of(Shape.CONCAVE), "fit", sorted),
        Arguments.of(ShapeRegression.of(Shape.UNIMODAL), "fit", tied),
        Arguments.of(SplineRegression.of(Shape.CONVEX), "fit", tied),
        Arguments.of(AdditiveRegression.of(terms), "fit", table),
        Arguments.of(MonotoneRegression.of(Direction.DECREASING), "fit", table),
        Arguments.of(SurfaceRegression.of(Shape.CONCAVE), "fit", table),
        Arguments.of(
            OrderRegression.of(PartialOrder.grid(2, 3)),
            "fitGroups",
            random.ints(ROWS, 0, 6).toArray()));
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void oneProjectorGivesTheFreshFitOfEachResponseWeightingAndSupport(
      Object estimator, String name, Object x) throws ReflectiveOperationException {
    Method prepare = estimator.getClass().getDeclaredMethod("prepare", x.getClass());
    prepare.setAccessible(true);
    Projector<?> projector = (Projector<?>) prepare.invoke(estimator, x);
    Method fit = estimator.getClass().getMethod(name, x.getClass(), double[].class, double[].class);
    Random random = new Random(2);
    for (int round = 0; round < 12; round++) {
      double[] y = random.doubles(ROWS).toArray();
      double[] weights = round % 4 == 0 ? null : random.doubles(ROWS, 0.1, 3).toArray();
      if (round % 4 >= 2) {
        weights[round / 4] = 0;
        weights[ROWS - 1] = 0;
      }
      Fit fresh = (Fit) fit.invoke(estimator, x, y, weights == null ? Vectors.ones(ROWS) : weights);
      Fit projected = projector.project(y, weights);
      assertThat(projected.fitted()).containsExactly(fresh.fitted());
      assertThat(projected.degreesOfFreedom()).isEqualTo(fresh.degreesOfFreedom());
      assertThat(projected.certificate()).isEqualTo(fresh.certificate());
    }
  }

  @Test
  void predictorsArePreparedAgainOnlyIfOtherRowsHaveWeight() {
    SupportCache<String> cache = new SupportCache<>();
    assertThat(cache.get(null, () -> "all")).isEqualTo("all");
    assertThat(cache.get(new double[] {2, 3}, () -> "again")).isEqualTo("all");
    assertThat(cache.get(new double[] {2, 0}, () -> "first")).isEqualTo("first");
    assertThat(cache.get(new double[] {5, 0}, () -> "again")).isEqualTo("first");
    assertThat(cache.get(new double[] {0, 5}, () -> "second")).isEqualTo("second");
  }
}
