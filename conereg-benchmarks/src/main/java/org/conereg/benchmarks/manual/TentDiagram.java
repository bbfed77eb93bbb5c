package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.benchmarks.manual.Canvas.Anchor;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** One segment of a fit with its residuals, the tent of the best new knot, and every gain. */
final class TentDiagram {
  private static final int POINTS = 33;
  private static final int MARGIN = 30;
  private static final double[] T =
      IntStream.range(0, POINTS).mapToDouble(i -> i / (POINTS - 1.0)).toArray();
  private static final Axis ACROSS = new Axis(0, 1, 110, Canvas.WIDTH - 110);

  private TentDiagram() {}

  static BufferedImage draw() {
    Random random = new Random(3);
    double[] y =
        Arrays.stream(T)
            .map(t -> Math.min(2 * t, 0.6 + 0.3 * t) + 0.05 * random.nextGaussian())
            .toArray();
    // The data are concave, so their best convex fit is the least-squares line.
    double[] line = ShapeRegression.of(Shape.CONVEX).fit(T, y).fitted();
    double[] gains = Arrays.stream(T).map(peak -> gain(peak, y, line)).toArray();
    int best =
        IntStream.range(0, POINTS).reduce((a, b) -> gains[b] > gains[a] ? b : a).orElseThrow();

    Canvas canvas = new Canvas(900);
    canvas.upright(ACROSS.pixel(T[best]), 500, 835, Canvas.BORDER);
    residuals(canvas, y, line);
    tent(canvas, T[best]);
    gains(canvas, gains, best);
    return canvas.image();
  }

  private static void residuals(Canvas canvas, double[] y, double[] line) {
    canvas.title("A segment and its residuals", MARGIN, 48);
    double[] both = DoubleStream.concat(Arrays.stream(y), Arrays.stream(line)).toArray();
    Axis up = Axis.spanning(both, 370, 60);
    for (int i = 0; i < POINTS; i++) {
      canvas.upright(ACROSS.pixel(T[i]), up.pixel(y[i]), up.pixel(line[i]), Canvas.PALE_DATA);
      canvas.dot(ACROSS.pixel(T[i]), up.pixel(y[i]), 6, Canvas.DATA);
    }
    canvas.line(ACROSS.pixels(T), up.pixels(line), 4, Canvas.FIT);
    for (int end : new int[] {0, POINTS - 1}) {
      canvas.knot(ACROSS.pixel(T[end]), up.pixel(line[end]));
      canvas.text(
          "knot", ACROSS.pixel(T[end]), up.pixel(line[end]) - 20, Anchor.CENTRE, Canvas.FIT);
    }
  }

  private static void tent(Canvas canvas, double peak) {
    canvas.title("The tent of one point", MARGIN, 470);
    Axis up = new Axis(0, peak * (1 - peak), 610, 500);
    canvas.line(ACROSS.pixels(0, 1), up.pixels(0, 0), 2, Canvas.BORDER);
    canvas.line(ACROSS.pixels(0, peak, 1), up.pixels(0, up.high(), 0), 4, Canvas.DARK);
    canvas.text("height s·t", ACROSS.pixel(peak) + 24, 492, Anchor.LEFT, Canvas.MUTED);
  }

  private static void gains(Canvas canvas, double[] gains, int best) {
    canvas.title("The gain of each point", MARGIN, 690);
    Axis up = new Axis(0, gains[best], 835, 715);
    canvas.line(ACROSS.pixels(0, 1), up.pixels(0, 0), 2, Canvas.BORDER);
    for (int i = 0; i < POINTS; i++) {
      canvas.dot(ACROSS.pixel(T[i]), up.pixel(gains[i]), 6, Canvas.DATA);
    }
    canvas.knot(ACROSS.pixel(T[best]), up.pixel(gains[best]));
    canvas.text("the next knot", ACROSS.pixel(T[best]) + 24, 695, Anchor.LEFT, Canvas.FIT);
    canvas.text("t = 0", ACROSS.pixel(0), 875, Anchor.CENTRE, Canvas.MUTED);
    canvas.text("t = 1", ACROSS.pixel(1), 875, Anchor.CENTRE, Canvas.MUTED);
  }

  private static double gain(double peak, double[] y, double[] line) {
    return IntStream.range(0, POINTS)
        .mapToDouble(i -> (y[i] - line[i]) * Math.min(T[i] * (1 - peak), peak * (1 - T[i])))
        .sum();
  }
}
