package org.conereg.spline;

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
import org.conereg.additive.SplineBasis;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Crossing;
import org.conereg.curve.CurvePoint;
import org.conereg.curve.Shape;
import org.conereg.data.Bounds;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.loss.Separation;
import org.jspecify.annotations.Nullable;

/**
 * A smooth curve that has its shape everywhere: a cubic spline if the shape has a curvature or is a
 * sigmoid, and else a quadratic one. Immutable, thread-safe and serializable.
 */
@SuppressWarnings("serial") // A SerialSpline is written in place of the fields.
public final class Spline implements FittedFunction, Serializable {
  private static final long serialVersionUID = 1;

  private final SplineBasis basis;
  private final double[] coefficients;
  private final Shape shape;
  private final double low;
  private final double high;
  private final Bounds bounds;
  private final double flattestSlope;
  private final Lazy<SplineLandmarks> landmarks = new Lazy<>(() -> new SplineLandmarks(this));
  private final Link link;

  /** The same spline without its link, if it has one. */
  private final @Nullable Spline unlinked;

  private Spline(
      Shape shape,
      SplineBasis basis,
      double[] coefficients,
      Bounds bounds,
      double flattestSlope,
      Link link) {
    this.link = link;
    unlinked =
        link == Link.IDENTITY
            ? null
            : new Spline(shape, basis, coefficients, bounds, flattestSlope, Link.IDENTITY);
    double[] knots = basis.knots();
    this.bounds = bounds;
    this.flattestSlope = flattestSlope;
    this.basis = basis;
    this.coefficients = coefficients.clone();
    this.shape = shape;
    low = knots[0];
    high = knots[knots.length - 1];
  }

  /**
   * Returns the spline with these B-spline coefficients.
   *
   * @param shape the shape, which sets the degree and the extrapolation, and is not checked; {@code
   *     MONOTONE} becomes the direction found
   * @param knots increasing, both ends included
   * @param coefficients one more than the knots for a quadratic, two more for a cubic
   * @throws IllegalArgumentException if a value is not finite, the knots do not increase, or the
   *     coefficients are of the wrong number
   */
  public static Spline of(Shape shape, double[] knots, double[] coefficients) {
    Checks.ascending("knots", knots);
    Checks.finite("coefficients", coefficients);
    if (knots.length < 2) {
      throw new IllegalArgumentException("a spline needs at least 2 knots, not " + knots.length);
    }
    SplineBasis basis = new SplineBasis(SplineBasis.degreeFor(shape), knots);
    Checks.sameLength(
        "coefficients", coefficients.length, "the basis on these knots", basis.size());
    return new Spline(
        TermColumns.resolve(shape, coefficients),
        basis,
        coefficients,
        Bounds.NONE,
        0,
        Link.IDENTITY);
  }

  /**
   * Returns a copy whose predictions stop at these bounds, as where its line is continued. Either
   * may be infinite.
   *
   * @throws IllegalArgumentException if no number lies within the bounds
   */
  public Spline withBounds(double lower, double upper) {
    return new Spline(shape, basis, coefficients, new Bounds(lower, upper), flattestSlope, link);
  }

  /**
   * Returns a copy with this {@link #flattestSlope}.
   *
   * @throws IllegalArgumentException if it is not finite
   */
  public Spline withFlattestSlope(double slope) {
    return new Spline(
        shape, basis, coefficients, bounds, Checks.finite("the slope", slope) + 0.0, link);
  }

  /**
   * Returns a copy with this {@link #link}, and the same coefficients. With {@link Link#IDENTITY},
   * it predicts on the scale that has the shape.
   */
  public Spline withLink(Link other) {
    return new Spline(
        shape, basis, coefficients, bounds, flattestSlope, Objects.requireNonNull(other, "link"));
  }

  /**
   * Returns the scale of the {@link #coefficients}, the bounds and the flattest slope. Predictions
   * and all else are on the response's scale.
   */
  public Link link() {
    return link;
  }

  /** Returns the lower bound of the fit, or negative infinity. */
  public double lowerBound() {
    return bounds.lower();
  }

  /** Returns the upper bound of the fit, or positive infinity. */
  public double upperBound() {
    return bounds.upper();
  }

  /**
   * Returns the slope nearest to zero that the fit's limits allow, which as a rule is zero. Beyond
   * the knots the spline is never flatter until it meets a bound, even where it is clamped.
   */
  public double flattestSlope() {
    return flattestSlope;
  }

  /** Returns the shape. */
  public Shape shape() {
    return shape;
  }

  /** Returns the degree of the pieces: 2 or 3. */
  public int degree() {
    return basis.degree();
  }

  /** Returns the knots, both ends included. */
  public double[] knots() {
    return basis.knots();
  }

  /** Returns the coefficients of the B-splines. */
  public double[] coefficients() {
    return coefficients.clone();
  }

  /** Returns what {@link #predict(double)} does outside the knots, which the shape decides. */
  public Extrapolation extrapolation() {
    return shape.curvature() == 0 ? Extrapolation.CLAMP : Extrapolation.LINEAR;
  }

  /** Returns whether x lies between the first knot and the last. */
  public boolean covers(double x) {
    return x >= low && x <= high;
  }

  /**
   * Returns the value at x.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public double predict(double x) {
    return predict(x, extrapolation());
  }

  /**
   * Returns the value at x, by the given rule outside the knots.
   *
   * @throws IllegalArgumentException if x is not finite, or lies outside and the rule is to refuse
   */
  public double predict(double x, Extrapolation extrapolation) {
    if (link != Link.IDENTITY) {
      return link.mean(unlinked().predict(x, extrapolation));
    }
    if (covers(Checks.finite("x", x))) {
      return bounds.clip(basis.derivative(coefficients, x, 0));
    }
    double edge = x < low ? low : high;
    return switch (extrapolation) {
      case CLAMP, LINEAR, PLANES -> {
        double slope = slopeBeyond(edge, extrapolation);
        yield slope == 0 ? predict(edge) : bounds.clip(predict(edge) + slope * (x - edge));
      }
      case ERROR ->
          throw new IllegalArgumentException(
              "x is " + x + ", outside the data, which run from " + low + " to " + high);
    };
  }

  private Spline unlinked() {
    return unlinked == null ? this : unlinked;
  }

  private double slopeBeyond(double edge, Extrapolation extrapolation) {
    double own = extrapolation != Extrapolation.CLAMP ? slope(edge) : flattestSlope;
    return flattestSlope == 0 || own / flattestSlope > 1 ? own : flattestSlope;
  }

  /**
   * Returns the value at each x.
   *
   * @throws IllegalArgumentException if a value is not finite
   */
  public double[] predict(double[] x) {
    Checks.finite("x", x);
    return Arrays.stream(x).map(this::predict).toArray();
  }

  /**
   * Returns the first derivative at x.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public double slope(double x) {
    return derivative(x, 1);
  }

  /**
   * Returns a derivative of {@link #predict(double)}. Where it jumps at a knot, that is its value
   * to the right; at the last knot, to the left.
   *
   * @throws IllegalArgumentException if x is not finite or the order is below 1
   * @throws IllegalStateException if the order is above 1 and the spline has a link
   */
  public double derivative(double x, int order) {
    Checks.positive("order", order);
    if (link != Link.IDENTITY && order > 1) {
      throw new IllegalStateException("only the spline without its link has higher derivatives");
    } else if (link != Link.IDENTITY) {
      return link.slopeOfMean(unlinked().predict(x), unlinked().slope(x));
    }
    if (covers(Checks.finite("x", x))) {
      return order > degree() ? 0 : basis.derivative(coefficients, x, order);
    }
    boolean moves = order == 1 && !bounds.touches(predict(x));
    return moves ? slopeBeyond(x < low ? low : high, extrapolation()) : 0;
  }

  /** Like {@link #inverse(double, Extrapolation)}, by the default {@link #extrapolation}. */
  public Crossing inverse(double y) {
    return inverse(y, extrapolation());
  }

  /**
   * Returns where a monotone spline has a value. If the value lies beyond those at the knots, that
   * is where the continued spline has it; or, for a clamped one that goes on flat, the nearer end.
   *
   * @throws IllegalArgumentException if y is not finite, or lies beyond the knots' values under
   *     {@link Extrapolation#ERROR}
   * @throws IllegalStateException if the spline both rises and falls
   */
  public Crossing inverse(double y, Extrapolation outside) {
    Checks.finite("y", y);
    if (link != Link.IDENTITY) {
      double value = Separation.target(link, y, coefficients);
      return Double.isNaN(value)
          ? new Crossing(value, value, true)
          : unlinked().inverse(value, outside);
    }
    SplineLandmarks marks = landmarks.get();
    int sign = marks.direction();
    if (sign == 0) {
      throw new IllegalStateException(
          "the " + shape.label() + " spline both rises and falls, so it has no inverse");
    } else if (sign * y >= sign * predict(low) && sign * y <= sign * predict(high)) {
      return marks.crossing(y);
    } else if (outside == Extrapolation.ERROR) {
      throw new IllegalArgumentException(
          "y is " + y + "; the fit runs from " + predict(low) + " to " + predict(high));
    }
    double x = sign * y < sign * predict(low) ? low : high;
    double slope = slopeBeyond(x, outside);
    if (slope != 0 || outside != Extrapolation.CLAMP) {
      boolean reached = bounds.clip(y) == y && sign * slope > marks.rounding(x, 1);
      x = reached ? x + (y - predict(x)) / slope : Double.NaN;
    }
    return new Crossing(x, x, true);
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

  /** Returns where a sigmoid is steepest: the middle of it, if it is straight there. */
  public Optional<CurvePoint> inflection() {
    return landmark(shape.hasInflection(), SplineLandmarks::inflection);
  }

  private Optional<CurvePoint> landmark(
      boolean present, Function<SplineLandmarks, CurvePoint> find) {
    return Optional.of(unlinked().landmarks.get())
        .filter(marks -> present)
        .map(find)
        .map(at -> new CurvePoint(at.x(), link.mean(at.y())));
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
    return other instanceof Spline that
        && shape() == that.shape()
        && Arrays.equals(knots(), that.knots())
        && Arrays.equals(coefficients, that.coefficients)
        && bounds.equals(that.bounds)
        && flattestSlope == that.flattestSlope
        && link == that.link;
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape.label(), Arrays.hashCode(knots()), Arrays.hashCode(coefficients));
  }

  @Override
  public String toString() {
    return shape().label() + " spline with knots " + Arrays.toString(knots());
  }

  private Object writeReplace() {
    return new SerialSpline(
        shape, knots(), coefficients, bounds.lower(), bounds.upper(), flattestSlope, link);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a Spline is read only from its serial form");
  }
}
