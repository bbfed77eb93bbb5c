package org.conereg.benchmarks.manual;

import static org.conereg.curve.Shape.CONCAVE;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.DECREASING;
import static org.conereg.curve.Shape.DECREASING_CONCAVE;
import static org.conereg.curve.Shape.DECREASING_CONVEX;
import static org.conereg.curve.Shape.DECREASING_SIGMOID;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.INCREASING_CONVEX;
import static org.conereg.curve.Shape.MONOTONE;
import static org.conereg.curve.Shape.SIGMOID;
import static org.conereg.curve.Shape.UNIMODAL;
import static org.conereg.curve.Shape.VALLEY;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.SplineRegression;

/** Every shape, fitted to noisy points of a function that has it, and some smooth fits. */
final class Gallery {
  private static final List<Shape> SHAPES =
      List.of(
          INCREASING,
          DECREASING,
          UNIMODAL,
          VALLEY,
          INCREASING_CONCAVE,
          INCREASING_CONVEX,
          DECREASING_CONCAVE,
          DECREASING_CONVEX,
          CONCAVE,
          CONVEX,
          MONOTONE,
          SIGMOID,
          DECREASING_SIGMOID);
  private static final List<Shape> SMOOTH = List.of(INCREASING, UNIMODAL, SIGMOID);
  private static final int COLUMNS = 4;
  private static final int WIDTH = 365;
  private static final int HEIGHT = 230;
  private static final int GAP = 28;
  private static final int HEADING = 56;
  private static final int INSET = 16;
  private static final double[] X =
      IntStream.rangeClosed(0, 50).mapToDouble(i -> i / 50.0).toArray();

  private Gallery() {}

  static BufferedImage draw() {
    Canvas canvas = new Canvas(4 * (HEADING + HEIGHT) + GAP);
    for (int k = 0; k < SHAPES.size(); k++) {
      Shape shape = SHAPES.get(k);
      double[] y = sample(shape);
      panel(canvas, k, shape.label(), y, ShapeRegression.of(shape).fit(X, y).fitted());
    }
    for (int k = 0; k < SMOOTH.size(); k++) {
      Shape shape = SMOOTH.get(k);
      double[] y = sample(shape);
      double[] smooth = SplineRegression.of(shape).fit(X, y).fitted();
      panel(canvas, SHAPES.size() + k, shape.label() + ", smooth", y, smooth);
    }
    return canvas.image();
  }

  private static void panel(Canvas canvas, int place, String title, double[] y, double[] fitted) {
    int left = GAP + place % COLUMNS * (WIDTH + GAP);
    int top = HEADING + place / COLUMNS * (HEADING + HEIGHT);
    canvas.title(title, left, top - 12);
    canvas.frame(left, top, WIDTH, HEIGHT);
    Axis across = Axis.spanning(X, left + INSET, left + WIDTH - INSET);
    Axis up = Axis.spanning(y, top + HEIGHT - INSET, top + INSET);
    for (int i = 0; i < X.length; i++) {
      canvas.dot(across.pixel(X[i]), up.pixel(y[i]), 4.5, Canvas.PALE_DATA);
    }
    canvas.line(across.pixels(X), up.pixels(fitted), 4, Canvas.FIT);
  }

  private static double[] sample(Shape shape) {
    Random random = new Random(shape.label().hashCode());
    return Arrays.stream(X).map(x -> truth(shape, x) + 0.1 * random.nextGaussian()).toArray();
  }

  private static double truth(Shape shape, double x) {
    return switch (shape) {
      case INCREASING, SIGMOID -> Math.tanh(8 * x - 4) / 2;
      case DECREASING, DECREASING_SIGMOID -> -truth(INCREASING, x);
      case MONOTONE -> 4 * Math.pow(0.5 - x, 3);
      case UNIMODAL -> Math.exp(-30 * (x - 0.4) * (x - 0.4));
      case VALLEY -> -truth(UNIMODAL, 1 - x);
      case CONCAVE -> 4 * x * (1 - x);
      case CONVEX -> -truth(CONCAVE, x);
      case INCREASING_CONCAVE -> -Math.exp(-4 * x);
      case INCREASING_CONVEX -> Math.exp(4 * x - 4);
      case DECREASING_CONCAVE -> -truth(INCREASING_CONVEX, x);
      case DECREASING_CONVEX -> -truth(INCREASING_CONCAVE, x);
    };
  }
}
