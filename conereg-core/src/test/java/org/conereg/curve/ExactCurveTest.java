package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Status;
import org.conereg.testing.ExactProjection;

/** Every shape against enumeration in exact arithmetic, on rows written out here. */
class ExactCurveTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Property(seed = "2", tries = 1100)
  void everyShapeMatchesExactArithmetic(@ForAll Shape shape, @ForAll long seed) {
    Sample sample = Sample.small(new Random(seed), 7);
    assertExact(sample, shape, sample.fit(shape), -NONE, NONE);
  }

  @Property(seed = "3", tries = 550)
  void boundedFitsMatchExactArithmetic(@ForAll Shape shape, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.small(random, 4);
    double lower = random.nextInt(9) / 2.0 - 3;
    double upper = lower + random.nextInt(8) / 2.0;
    ShapeRegression regression = ShapeRegression.of(shape);
    int sides = 1 + random.nextInt(3);
    regression = (sides & 1) == 0 ? regression : regression.withLowerBound(lower);
    regression = (sides & 2) == 0 ? regression : regression.withUpperBound(upper);
    assertExact(
        sample,
        shape,
        sample.fitBy(regression),
        (sides & 1) == 0 ? -NONE : lower,
        (sides & 2) == 0 ? NONE : upper);
  }

  @Property(seed = "15", tries = 330)
  void aHugeWeightPinsItsPointAndBlursNoOther(@ForAll Shape shape, @ForAll long seed) {
    Assume.that(shape.isCone());
    Random random = new Random(seed);
    Sample sample = Sample.small(random, 7);
    sample.w()[random.nextInt(sample.w().length)] = Math.pow(10, 6 + random.nextInt(15));
    CurveFit fit = sample.fit(shape);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    Sample.assertClose(
        fit.fitted(), project(sample, cones(shape, sample.x()).get(0), -NONE, NONE), 1e-13);
  }

  /** A union of cones may have several best fits, so the fit must be one of them. */
  private static void assertExact(
      Sample sample, Shape shape, CurveFit fit, double lower, double upper) {
    List<double[]> answers = new ArrayList<>();
    for (List<double[]> cone : cones(shape, sample.x())) {
      answers.add(project(sample, cone, lower, upper));
    }
    double least = answers.stream().mapToDouble(sample::rss).min().orElseThrow();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.rss()).isCloseTo(least, within(1e-11));
    assertThat(answers).anySatisfy(answer -> Sample.assertClose(fit.fitted(), answer, 1e-13));
  }

  private static double[] project(Sample sample, List<double[]> rows, double lower, double upper) {
    int n = sample.x().length;
    double[] b = new double[rows.size() + 2 * n];
    for (int i = 0; i < n; i++) {
      if (lower > -NONE) {
        b[rows.size()] = -lower;
        rows.add(row(n, i, -1));
      }
      if (upper < NONE) {
        b[rows.size()] = upper;
        rows.add(row(n, i, 1));
      }
    }
    return ExactProjection.project(rows.toArray(double[][]::new), b, 0, sample.y(), sample.w())
        .orElseThrow();
  }

  private static List<List<double[]>> cones(Shape shape, double[] x) {
    int n = x.length;
    List<List<double[]>> cones = new ArrayList<>();
    switch (shape) {
      case MONOTONE -> cones.addAll(List.of(turning(n, n, 1), turning(n, n, -1)));
      case UNIMODAL, VALLEY -> {
        for (int turn = 0; turn < n; turn++) {
          cones.add(turning(n, turn, shape == Shape.UNIMODAL ? 1 : -1));
        }
      }
      case SIGMOID, DECREASING_SIGMOID -> {
        for (int steepest = 0; steepest < Math.max(1, n - 1); steepest++) {
          List<double[]> rows = turning(n, n, shape.direction());
          for (int i = 0; i + 2 < n; i++) {
            int sign = i < steepest ? -shape.direction() : shape.direction();
            double left = sign * (x[i + 1] - x[i]);
            double right = sign * (x[i + 2] - x[i + 1]);
            rows.add(row(n, i, right, -left - right, left));
          }
          cones.add(rows);
        }
      }
      default -> {
        List<double[]> rows = turning(shape.direction() == 0 ? 0 : n, n, shape.direction());
        for (int i = 0; i + 2 < n && shape.curvature() != 0; i++) {
          double left = -shape.curvature() * (x[i + 1] - x[i]);
          double right = -shape.curvature() * (x[i + 2] - x[i + 1]);
          rows.add(row(n, i, right, -left - right, left));
        }
        cones.add(rows);
      }
    }
    return cones;
  }

  /** Returns the rows of a sequence that goes one way up to a point, and then the other. */
  private static List<double[]> turning(int n, int turn, int direction) {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i + 1 < n; i++) {
      int sign = i < turn ? direction : -direction;
      rows.add(row(n, i, sign, -sign));
    }
    return rows;
  }

  private static double[] row(int n, int first, double... entries) {
    double[] row = new double[n];
    System.arraycopy(entries, 0, row, first, entries.length);
    return row;
  }
}
