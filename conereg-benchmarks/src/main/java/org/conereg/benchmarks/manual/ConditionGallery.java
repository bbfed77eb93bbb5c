package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.curve.Curve;
import org.conereg.curve.CurvePoint;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.Smoothing;
import org.conereg.spline.Spline;
import org.conereg.spline.SplineRegression;

/** A panel for each condition, beside the fit without it, and for each question put to a curve. */
final class ConditionGallery {
  private static final int WIDTH = 365;
  private static final int HEIGHT = 270;
  private static final int GAP = 28;
  private static final int HEADING = 56;
  private static final int INSET = 18;
  private static final double[] X =
      IntStream.rangeClosed(4, 24).mapToDouble(i -> i / 24.0).toArray();
  private static final double[] GRID =
      IntStream.rangeClosed(0, 480).mapToDouble(i -> i / 480.0).toArray();

  private final Canvas canvas = new Canvas(HEADING + HEIGHT + GAP);
  private Axis across = Axis.spanning(GRID, 0, 1);
  private Axis up = across;
  private int panels;

  private ConditionGallery() {}

  static BufferedImage conditions() {
    ConditionGallery gallery = new ConditionGallery();
    ShapeRegression bent = ShapeRegression.of(Shape.INCREASING_CONCAVE);
    double[] y = gallery.panel("--through 0=0", x -> 1 - Math.exp(-2 * x) / 1.5, 0.04, 0);
    gallery.line(bent.fit(X, y).curve()::predict, 0, false);
    gallery.line(bent.withPoint(0, 0).fit(X, y).curve()::predict, 0, true);
    gallery.mark(new CurvePoint(0, 0));
    ShapeRegression rising = ShapeRegression.of(Shape.INCREASING);
    y = gallery.panel("--min-slope", x -> Math.tanh(9 * x - 5) / 3, 0.08, 0);
    gallery.compare(
        rising.fit(X, y).curve()::predict, rising.withMinSlope(0.4).fit(X, y).curve()::predict);
    ShapeRegression convex = ShapeRegression.of(Shape.CONVEX);
    y = gallery.panel("--max-slope", x -> Math.pow(x, 6), 0.04, 0);
    gallery.compare(
        convex.fit(X, y).curve()::predict, convex.withMaxSlope(1.6).fit(X, y).curve()::predict);
    SplineRegression hill =
        SplineRegression.of(Shape.CONCAVE).withSmoothing(Smoothing.defaults().withKnotCount(3));
    y = gallery.panel("--smooth --upper", x -> 1 - 5 * (x - 0.6) * (x - 0.6), 0.05, 0);
    gallery.compare(
        hill.fit(X, y).spline()::predict, hill.withUpperBound(0.85).fit(X, y).spline()::predict);
    return gallery.canvas.image();
  }

  static BufferedImage questions() {
    ConditionGallery gallery = new ConditionGallery();
    double[] y = gallery.panel("inverse", Math::sqrt, 0.03, 0.35);
    Curve curve = ShapeRegression.of(Shape.INCREASING_CONCAVE).fit(X, y).curve();
    gallery.line(curve::predict, X[0], true);
    double found = curve.inverse(0.75).x();
    gallery.canvas.line(
        gallery.across.pixels(new double[] {0, found, found}),
        gallery.up.pixels(new double[] {0.75, 0.75, 0.35}),
        2,
        Canvas.DARK);
    gallery.mark(new CurvePoint(found, 0.75));
    y = gallery.panel("maximum", x -> 1 - 5 * (x - 0.55) * (x - 0.55), 0.07, 0);
    curve = ShapeRegression.of(Shape.CONCAVE).fit(X, y).curve();
    gallery.line(curve::predict, X[0], true);
    gallery.mark(curve.maximum().orElseThrow());
    y = gallery.panel("minimum", x -> 5 * (x - 0.65) * (x - 0.65), 0.07, 0);
    Spline spline = SplineRegression.of(Shape.CONVEX).fit(X, y).spline();
    gallery.line(spline::predict, X[0], true);
    gallery.mark(spline.minimum().orElseThrow());
    y = gallery.panel("inflection", x -> Math.tanh(7 * x - 4), 0.08, 0);
    spline = SplineRegression.of(Shape.SIGMOID).fit(X, y).spline();
    gallery.line(spline::predict, X[0], true);
    gallery.mark(spline.inflection().orElseThrow());
    return gallery.canvas.image();
  }

  /** Starts a panel that also spans one more y, and returns its noisy points. */
  private double[] panel(String title, DoubleUnaryOperator truth, double noise, double also) {
    Random random = new Random(title.hashCode());
    double[] y =
        Arrays.stream(X).map(x -> truth.applyAsDouble(x) + noise * random.nextGaussian()).toArray();
    int left = GAP + panels++ * (WIDTH + GAP);
    canvas.title(title, left, HEADING - 12);
    canvas.frame(left, HEADING, WIDTH, HEIGHT);
    across = Axis.spanning(GRID, left + INSET, left + WIDTH - INSET);
    double[] all = DoubleStream.concat(Arrays.stream(y), DoubleStream.of(also)).toArray();
    up = Axis.spanning(all, HEADING + HEIGHT - 2 * INSET, HEADING + 2 * INSET);
    for (int i = 0; i < X.length; i++) {
      canvas.dot(across.pixel(X[i]), up.pixel(y[i]), 5, Canvas.PALE_DATA);
    }
    return y;
  }

  private void compare(DoubleUnaryOperator without, DoubleUnaryOperator with) {
    line(without, X[0], false);
    line(with, X[0], true);
  }

  private void line(DoubleUnaryOperator function, double from, boolean bold) {
    double[] x = Arrays.stream(GRID).filter(at -> at >= from).toArray();
    double[] y = Arrays.stream(x).map(function).toArray();
    canvas.line(across.pixels(x), up.pixels(y), bold ? 4 : 2, bold ? Canvas.FIT : Canvas.MUTED);
  }

  private void mark(CurvePoint point) {
    canvas.knot(across.pixel(point.x()), up.pixel(point.y()));
  }
}
