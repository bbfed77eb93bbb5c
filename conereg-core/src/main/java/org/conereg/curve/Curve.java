package org.conereg.curve;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Separation;
import org.jspecify.annotations.Nullable;

/**
 * A fitted curve: straight between its knots, on the scale of its {@link #link}. Immutable,
 * thread-safe and serializable.
 */
@SuppressWarnings("serial") // A SerialCurve is written in place of the fields.
public final class Curve implements FittedFunction, Serializable {
  private static final long serialVersionUID = 1;

  /** With more points than this on a segment, the vectorised loop is worth its setup. */
  private static final int LONG_SEGMENT = 8;

  private final Shape shape;
  private final double[] knots;
  private final double[] values;
  private final Bounds bounds;
  private final double flattestSlope;
  private final Link link;

  /** The sign of the slope if the curve is monotone, and else 0. */
  private final Lazy<Integer> direction;

  Curve(Shape shape, double[] knots, double[] values, Bounds bounds) {
    this(shape, knots, values, bounds, 0, Link.IDENTITY);
  }

  private Curve(
      Shape shape,
      double[] knots,
      double[] values,
      Bounds bounds,
      double flattestSlope,
      Link link) {
    this.link = link;
    this.flattestSlope = flattestSlope;
    direction =
        new Lazy<>(
            () ->
                shape.direction() != 0
                    ? shape.direction()
                    : new Landmarks(knots, values).direction());
    this.shape = shape;
    this.knots = knots;
    this.values = values;
    this.bounds = bounds;
  }

  /**
   * Returns the curve through the given points, as when a saved fit is loaded. The shape only picks
   * the {@link #extrapolation}: a fit that did not converge need not have it.
   *
   * @throws IllegalArgumentException if the arrays are empty or differ in length, a number is not
   *     finite, or the knots do not strictly increase
   */
  public static Curve of(Shape shape, double[] knots, double[] values) {
    Checks.sameLength("knots", knots.length, "values", values.length);
    Checks.notEmpty("knots", knots.length);
    Checks.ascending("knots", knots);
    Checks.finite("values", values);
    return new Curve(Objects.requireNonNull(shape), knots.clone(), values.clone(), Bounds.NONE);
  }

  /**
   * Returns a copy whose line stops at these bounds where it is continued beyond the knots. Either
   * may be infinite.
   *
   * @throws IllegalArgumentException if no number lies within the bounds
   */
  public Curve withBounds(double lower, double upper) {
    return new Curve(shape, knots, values, new Bounds(lower, upper), flattestSlope, link);
  }

  /**
   * Returns a copy with this {@link #flattestSlope}.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public Curve withFlattestSlope(double slope) {
    return new Curve(shape, knots, values, bounds, Checks.finite("the slope", slope) + 0.0, link);
  }

  /**
   * Returns a copy with this {@link #link}, and the same values. With {@link Link#IDENTITY}, it
   * predicts on the scale that has the shape.
   */
  public Curve withLink(Link other) {
    return new Curve(
        shape, knots, values, bounds, flattestSlope, Objects.requireNonNull(other, "link"));
  }

  /**
   * Returns the scale of the {@link #values}, the bounds and the flattest slope. Predictions and
   * all else are on the response's scale.
   */
  public Link link() {
    return link;
  }

  /**
   * Returns the slope nearest to zero that the fit's limits allow, which as a rule is zero. Beyond
   * the knots the curve is never flatter until it meets a bound, even where it is clamped.
   */
  public double flattestSlope() {
    return flattestSlope;
  }

  /** Returns the shape that was fitted. */
  public Shape shape() {
    return shape;
  }

  /**
   * Returns the x at which the curve bends, ascending, with both ends of the data and any given
   * points.
   */
  public double[] knots() {
    return knots.clone();
  }

  /** Returns the curve's value at each knot, on the scale of its link. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the lower bound of the fit, or negative infinity. */
  public double lowerBound() {
    return bounds.lower();
  }

  /** Returns the upper bound of the fit, or positive infinity. */
  public double upperBound() {
    return bounds.upper();
  }

  /** Returns the default outside the data: linear for convex and concave shapes, else clamp. */
  public Extrapolation extrapolation() {
    return shape.curvature() == 0 ? Extrapolation.CLAMP : Extrapolation.LINEAR;
  }

  /** Returns whether x lies within the data, so that predicting there is no extrapolation. */
  public boolean covers(double x) {
    return x >= knots[0] && x <= knots[knots.length - 1];
  }

  /**
   * Returns the curve's value at x, by its default {@link #extrapolation}.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public double predict(double x) {
    return predict(x, extrapolation());
  }

  /**
   * Returns the curve's value at x.
   *
   * @throws IllegalArgumentException if x is not finite, or lies outside the data under {@link
   *     Extrapolation#ERROR}
   */
  public double predict(double x, Extrapolation outside) {
    return link.mean(height(x, outside));
  }

  private double height(double x, Extrapolation outside) {
    if (covers(Checks.finite("x", x))) {
      return interpolate(knotAtOrBefore(x), x);
    }
    int last = knots.length - 1;
    int end = x < knots[0] ? 0 : last;
    return switch (outside) {
      case CLAMP -> flattest(end, x);
      case LINEAR, PLANES ->
          continuesSegment(end)
              ? bounds.clip(line(end, end == 0 ? 1 : last - 1, x))
              : flattest(end, x);
      case ERROR ->
          throw new IllegalArgumentException(
              "x is " + x + "; the data run from " + knots[0] + " to " + knots[last]);
    };
  }

  private double flattest(int end, double x) {
    return flattestSlope == 0
        ? values[end]
        : bounds.clip(values[end] + 2 * (flattestSlope * (x / 2 - knots[end] / 2)));
  }

  /** Returns whether there is a finite segment at an end, and rounding has not made it too flat. */
  private boolean continuesSegment(int end) {
    return knots.length > 1
        && !link.isInfinite(segmentSlope(end))
        && (flattestSlope == 0 || segmentSlope(end) / flattestSlope > 1);
  }

  /** Returns the slope from a knot to the next, or for the last knot from the one before. */
  private double segmentSlope(int knot) {
    int k = Math.min(knot, knots.length - 2);
    return (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]);
  }

  private double slopeBeyond(int end, Extrapolation outside) {
    return outside != Extrapolation.CLAMP && continuesSegment(end)
        ? segmentSlope(end)
        : flattestSlope;
  }

  /**
   * Returns the curve's value at each x, by its default {@link #extrapolation}.
   *
   * @throws IllegalArgumentException if an x is not finite
   */
  public double[] predict(double[] x) {
    Checks.finite("x", x);
    return Arrays.stream(x).map(this::predict).toArray();
  }

  /**
   * Returns the slope of {@link #predict(double)} at x. At a knot that is the slope to its right,
   * and at the last knot the slope to its left.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public double slope(double x) {
    double value = height(x, extrapolation());
    return link.slopeOfMean(value, slope(x, value));
  }

  private double slope(double x, double value) {
    if (covers(x)) {
      return knots.length == 1 ? flattestSlope : segmentSlope(knotAtOrBefore(x));
    }
    return bounds.touches(value)
        ? 0
        : slopeBeyond(x < knots[0] ? 0 : knots.length - 1, extrapolation());
  }

  /** Like {@link #inverse(double, Extrapolation)}, by the default {@link #extrapolation}. */
  public Crossing inverse(double y) {
    return inverse(y, extrapolation());
  }

  /**
   * Returns where a monotone curve has a value. If the value lies beyond those at the knots, that
   * is where the continued curve has it; or, for a clamped curve that goes on flat, the nearer end.
   *
   * @throws IllegalArgumentException if y is not finite, or lies beyond the knots' values under
   *     {@link Extrapolation#ERROR}
   * @throws IllegalStateException if the curve both rises and falls
   */
  public Crossing inverse(double y, Extrapolation outside) {
    Checks.finite("y", y);
    if (link != Link.IDENTITY) {
      double value = Separation.target(link, y, values);
      return Double.isNaN(value)
          ? new Crossing(value, value, true)
          : withLink(Link.IDENTITY).inverse(value, continuing(value, outside));
    }
    int sign = direction.get();
    if (sign == 0) {
      throw new IllegalStateException(
          "the " + this + " both rises and falls, so it has no inverse");
    }
    int last = knots.length - 1;
    if (sign * y >= sign * values[0] && sign * y <= sign * values[last]) {
      Landmarks marks = new Landmarks(knots, values);
      return new Crossing(marks.crossing(y, sign, false), marks.crossing(y, sign, true), false);
    } else if (outside == Extrapolation.ERROR) {
      throw new IllegalArgumentException(
          "y is " + y + "; the fit runs from " + values[0] + " to " + values[last]);
    }
    int end = sign * y < sign * values[0] ? 0 : last;
    double slope = slopeBeyond(end, outside);
    double x = knots[end];
    if (slope != 0 || outside != Extrapolation.CLAMP) {
      x += (y - values[end]) / slope;
      x = Double.isFinite(x) && bounds.clip(y) == y ? x : Double.NaN;
    }
    return new Crossing(x, x, true);
  }

  /** Beyond an infinite segment the curve is flat, and so has no further value. */
  private Extrapolation continuing(double value, Extrapolation outside) {
    int end = direction.get() * value < direction.get() * values[0] ? 0 : knots.length - 1;
    return outside == Extrapolation.LINEAR && !continuesSegment(end)
        ? Extrapolation.CLAMP
        : outside;
  }

  private Optional<CurvePoint> landmark(boolean present, Function<Landmarks, CurvePoint> find) {
    return Optional.of(new Landmarks(knots, values))
        .filter(marks -> present)
        .map(find)
        .map(at -> new CurvePoint(at.x(), link.mean(at.y())));
  }

  /**
   * Returns the highest point, if the shape {@linkplain Shape#hasMaximum has one}. It may be at an
   * end, and of a flat top it is the middle.
   */
  public Optional<CurvePoint> maximum() {
    return landmark(shape.hasMaximum(), marks -> marks.extreme(1));
  }

  /** Returns the lowest point, if the shape {@linkplain Shape#hasMinimum has one}. */
  public Optional<CurvePoint> minimum() {
    return landmark(shape.hasMinimum(), marks -> marks.extreme(-1));
  }

  /** Returns the inflection of a sigmoid: the middle of its steepest straight stretch. */
  public Optional<CurvePoint> inflection() {
    return landmark(shape.hasInflection(), marks -> marks.steepest(shape.direction()));
  }

  /** Writes the same values as {@link #predict} for a range of ascending x, if there is no link. */
  void predictSorted(double[] x, int from, int to, double[] into) {
    int last = knots.length - 1;
    int i = from;
    for (; i < to && x[i] < knots[0]; i++) {
      into[i] = predict(x[i]);
    }
    for (int k = i < to ? knotAtOrBefore(x[i]) : last; i < to && k < last; k++) {
      int end = Points.firstAtOrAfter(knots[k + 1], x, i, to);
      predictSegment(k, x, i, end, into);
      i = end;
    }
    for (; i < to; i++) {
      into[i] = predict(x[i]);
    }
  }

  /** The plain loop is {@link #line} without its checks, which lets the JIT vectorise it. */
  private void predictSegment(int k, double[] x, int from, int to, double[] into) {
    double x0 = knots[k];
    double y0 = values[k];
    double run = knots[k + 1] - x0;
    double rise = values[k + 1] - y0;
    if (rise == 0) {
      Arrays.fill(into, from, to, y0);
    } else if (to - from > LONG_SEGMENT && Double.isFinite(run) && Double.isFinite(2 * rise)) {
      for (int i = from; i < to; i++) {
        into[i] = y0 + (x[i] - x0) / run * rise;
      }
    } else {
      for (int i = from; i < to; i++) {
        into[i] = line(k, k + 1, x[i]);
      }
    }
  }

  private int knotAtOrBefore(double x) {
    return Vectors.lastAtOrBefore(knots, knots.length, x);
  }

  private double interpolate(int k, double x) {
    return k == knots.length - 1 ? values[k] : line(k, k + 1, x);
  }

  private double line(int from, int to, double x) {
    return line(knots[from], values[from], knots[to], values[to], x);
  }

  /** Returns the height at x of the line through two points: exact at the first, and if flat. */
  static double line(double x0, double y0, double x1, double y1, double x) {
    if (y0 == y1) {
      return y0;
    }
    double run = x1 - x0;
    double y = y0 + (x - x0) / run * (y1 - y0);
    if (Double.isFinite(y) && Double.isFinite(run)) {
      return y;
    }
    // A difference overflowed; differences of halves cannot.
    return 2 * (y0 / 2 + (x / 2 - x0 / 2) / (x1 / 2 - x0 / 2) * (y1 / 2 - y0 / 2));
  }

  @Override
  public int predictorCount() {
    return 1;
  }

  @Override
  public boolean covers(double[] row) {
    return covers(Checks.single(row));
  }

  @Override
  public double valueAt(double[] row) {
    return predict(Checks.single(row));
  }

  @Override
  public double valueAt(double[] row, Extrapolation outside) {
    return predict(Checks.single(row), outside);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Curve curve
        && shape == curve.shape
        && Arrays.equals(knots, curve.knots)
        && Arrays.equals(values, curve.values)
        && bounds.equals(curve.bounds)
        && flattestSlope == curve.flattestSlope
        && link == curve.link;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape.label(), Arrays.hashCode(knots), Arrays.hashCode(values), bounds);
  }

  @Override
  public String toString() {
    return shape.label() + " curve with " + knots.length + " knots";
  }

  private Object writeReplace() {
    return new SerialCurve(shape, knots, values, lowerBound(), upperBound(), flattestSlope, link);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a Curve is read only from its serial form");
  }
}
