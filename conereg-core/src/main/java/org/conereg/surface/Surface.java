package org.conereg.surface;

import java.util.Arrays;
import java.util.Objects;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.conereg.linalg.Matrices;
import org.conereg.surface.solver.ConcaveExtension;
import org.jspecify.annotations.Nullable;

/**
 * A concave or convex function of several predictors, known at some points. Immutable and
 * thread-safe.
 *
 * <p>Within the convex hull of the points it is the least concave, or greatest convex, function of
 * its shape through them. Outside, there is no such function. Predictions then start from the
 * nearest place in the hull, each predictor being measured by its range, and either stay at its
 * value or continue the slopes of the points around it. They are continuous, but only those within
 * the hull are sure to have the shape.
 */
public final class Surface implements FittedFunction {
  private final Shape shape;
  private final ConcaveExtension function;

  Surface(Shape shape, ConcaveExtension function) {
    this.shape = shape;
    this.function = function;
  }

  /**
   * Returns the surface with these values at these points.
   *
   * @throws IllegalArgumentException if the shape is neither concave nor convex, there is no point,
   *     lengths differ, a number is not finite, two points are equal, they are over 50,000 or the
   *     values lack the shape
   */
  public static Surface of(Shape shape, double[][] points, double[] values) {
    requireCurved(shape);
    Checks.matrix("points", points);
    Checks.sameLength("values", values.length, "points", points.length);
    Checks.finite("values", values);
    return new Surface(shape, ConcaveExtension.of(shape, points, values));
  }

  /** Returns the shape. */
  public Shape shape() {
    return shape;
  }

  /** Returns the points at which the surface is known, one to a row, in lexicographic order. */
  public double[][] points() {
    return Matrices.copy(function.points());
  }

  /** Returns the value at each of the {@link #points}. */
  public double[] values() {
    return function.values().clone();
  }

  /** Returns {@link Extrapolation#LINEAR}, which {@link #predict(double[])} uses. */
  public Extrapolation extrapolation() {
    return Extrapolation.LINEAR;
  }

  /**
   * Returns whether x lies within the convex hull of the points.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  @Override
  public boolean covers(double[] x) {
    return function.covers(x);
  }

  /**
   * Returns the value at x, continuing the slopes outside the hull.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double predict(double[] x) {
    return predict(x, Extrapolation.LINEAR);
  }

  /**
   * Returns the value at x.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite, or if the surface
   *     does not {@linkplain #covers cover} it and the rule is {@code ERROR}
   */
  public double predict(double[] x, Extrapolation outside) {
    return function.predict(x, Objects.requireNonNull(outside, "outside"));
  }

  /** Returns {@link #predict(double[])} of each row. */
  public double[] predict(double[][] x) {
    return Arrays.stream(x).mapToDouble(this::predict).toArray();
  }

  /**
   * Returns the slopes of a supporting plane at x, chosen as for {@link SurfaceFit#slopes}. Outside
   * the hull they are the slopes that predictions continue.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double[] slopes(double[] x) {
    return function.slopes(x);
  }

  @Override
  public int predictorCount() {
    return function.points()[0].length;
  }

  @Override
  public double valueAt(double[] row) {
    return predict(row);
  }

  @Override
  public double valueAt(double[] row, Extrapolation outside) {
    return predict(row, outside);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Surface that
        && shape == that.shape
        && Arrays.deepEquals(function.points(), that.function.points())
        && Arrays.equals(function.values(), that.function.values());
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        shape, Arrays.deepHashCode(function.points()), Arrays.hashCode(function.values()));
  }

  @Override
  public String toString() {
    return "Surface[" + shape.label() + "] on " + function.points().length + " points";
  }

  static Shape requireCurved(Shape shape) {
    if (shape.curvature() == 0) {
      throw new IllegalArgumentException(
          "the shape is " + shape.label() + "; a surface must be concave or convex");
    }
    return shape;
  }
}
