package org.conereg.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Polygons on a few points, whose optimum can be seen by eye. */
class AdditiveCertifierTest {
  private static final double[] X = {0, 1, 2, 3};

  /** One plain term on a sample, to which any polygon can be put. */
  private record Polygons(Sample sample, PenalisedDesign problem, double offset) {
    static Polygons of(Shape shape, double[] x, double[] y, double[] w, double offset) {
      Sample sample = new Sample(Arrays.stream(y).map(value -> value + offset).toArray(), w);
      Design design = new Design(sample, List.of(TermColumns.plain(shape, x)));
      return new Polygons(sample, PenalisedDesign.plain(design), offset);
    }

    static Polygons of(Shape shape, double[] y, double offset) {
      return of(shape, X, y, new double[] {1, 1, 1, 1}, offset);
    }

    /** The values are those without the offset. */
    Certificate certifier(double[] values, int... edges) {
      double[] coefficients = new double[1 + values.length];
      for (int i = 0; i < values.length; i++) {
        coefficients[1 + i] = (values[i] + (offset - sample.value(0))) / sample.difference(1);
      }
      boolean[] open = new boolean[coefficients.length];
      Arrays.stream(edges).forEach(edge -> open[1 + edge] = true);
      FacePoint point = new FacePoint(problem.design.cone(0), coefficients, open);
      Gradient gradient = new Gradient(sample, problem, coefficients);
      return new AdditiveCertifier(sample, problem, point, gradient, List.of()).certificate;
    }

    double share(double distance) {
      return distance / sample.difference(sample.yardstick().spread());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void eachWayOfMissingAMonotoneFitBreachesItsOwnCondition(double offset) {
    double[] y = {-1, 0.5, -0.5, 1};
    Polygons up = Polygons.of(Shape.INCREASING, y, offset);
    assertThat(up.certifier(new double[] {-1, 0, 0, 1}, 1, 3).worst()).isZero();
    assertThat(up.certifier(y, 1, 2, 3).feasibility()).isEqualTo(up.share(1));
    assertThat(up.certifier(new double[] {-1, 0.25, 0.25, 1}, 1, 3).stationarity())
        .isCloseTo(up.share(0.25), within(1e-15));
    assertThat(up.certifier(new double[4]).multiplierSign()).isGreaterThan(up.share(1));
    assertThat(up.certifier(new double[] {-1, 0, 0, 1}, 1).complementarity())
        .isEqualTo(up.share(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aMissingKnotAndAWrongBendAreCaught(double offset) {
    double[] y = {-1, 1, 1, -1};
    Polygons concave = Polygons.of(Shape.CONCAVE, y, offset);
    assertThat(concave.certifier(y, 1, 2).worst()).isZero();
    assertThat(concave.certifier(new double[4]).multiplierSign()).isGreaterThan(concave.share(1));
    for (Shape wrong : List.of(Shape.CONVEX, Shape.INCREASING_CONCAVE)) {
      Polygons other = Polygons.of(wrong, y, offset);
      assertThat(other.certifier(y, 1, 2).feasibility()).isEqualTo(other.share(2));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aWrongKinkBetweenTwoCloseXDoesNotPass(double offset) {
    double[] x = {0, 1, Math.nextUp(1.0), 2};
    double[] v = {1, 0, 0, 1};
    Polygons concave = Polygons.of(Shape.CONCAVE, x, v, new double[] {1, 1, 1, 1}, offset);
    assertThat(concave.certifier(v, 1, 2).feasibility()).isEqualTo(concave.share(1));
    assertThat(concave.certifier(new double[] {0.5, 0.5, 0.5, 0.5}).holds()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aLightRowCannotHideInTheMeanOfItsNeighbours(double offset) {
    double[] y = {0, 1, 1, 2};
    Polygons up = Polygons.of(Shape.INCREASING, X, y, new double[] {1, 1, 1, 1e-12}, offset);
    assertThat(up.certifier(new double[] {0, 1, 1, 1}, 1).holds()).isFalse();
    Polygons line =
        Polygons.of(
            Shape.CONVEX, X, new double[] {0, 1, 2, 4}, new double[] {1, 1, 1, 1e-12}, offset);
    assertThat(line.certifier(new double[] {0, 1, 2, 3}).holds()).isFalse();
  }

  @Test
  void anOutlierDoesNotWidenTheTolerance() {
    double[] x = {0, 1, 2, 3, 4, 5};
    double[] y = {0, 2, 1, 3, 4, 1e9};
    Polygons up = Polygons.of(Shape.INCREASING, x, y, new double[] {1, 1, 1, 1, 1, 1}, 0);
    Certificate missed = up.certifier(new double[] {0, 1.5, 1.5, 3.001, 4, 1e9}, 1, 3, 4, 5);
    assertThat(missed.stationarity()).isGreaterThan(1e-4);
  }
}
