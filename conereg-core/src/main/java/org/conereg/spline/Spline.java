package org.conereg.spline;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.additive.SplineBasis;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A smooth curve that has its shape everywhere: a cubic spline if the shape has a curvature, and
 * else a quadratic one. Immutable, thread-safe and serializable.
 */
@SuppressWarnings("serial") // A SerialSpline is written in place of the fields.
public final class Spline implements FittedFunction, Serializable {
  private static final long serialVersionUID = 1;

  private final SplineBasis basis;
  private final double[] coefficients;
  private final Shape shape;
  private final double low;
  private final double high;

  private Spline(Shape shape, SplineBasis basis, double[] knots, double[] coefficients) {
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
    return new Spline(TermColumns.resolve(shape, coefficients), basis, knots, coefficients);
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
    if (covers(Checks.finite("x", x))) {
      return basis.derivative(coefficients, x, 0);
    }
    double edge = x < low ? low : high;
    return switch (extrapolation) {
      case CLAMP -> predict(edge);
      case LINEAR -> predict(edge) + slope(edge) * (x - edge);
      case ERROR ->
          throw new IllegalArgumentException(
              "x is " + x + ", outside the data, which run from " + low + " to " + high);
    };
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
   */
  public double derivative(double x, int order) {
    Checks.positive("order", order);
    if (covers(Checks.finite("x", x))) {
      return order > degree() ? 0 : basis.derivative(coefficients, x, order);
    }
    return order == 1 && extrapolation() == Extrapolation.LINEAR ? slope(x < low ? low : high) : 0;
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
        && Arrays.equals(coefficients, that.coefficients);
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
    return new SerialSpline(shape, knots(), coefficients);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a Spline is read only from its serial form");
  }
}
