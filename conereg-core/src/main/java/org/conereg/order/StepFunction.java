package org.conereg.order;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.data.Box;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Matrices;
import org.conereg.order.solver.MonotoneExtension;
import org.jspecify.annotations.Nullable;

/**
 * A function that is monotone in each of several predictors, known at some points. Immutable and
 * thread-safe.
 *
 * <p>Elsewhere it lies halfway between the greatest value at a point below and the least at a point
 * above; where either is missing, the least or greatest of all values stands in. So predictions
 * respect the order among themselves and with the points, and never leave the range of the values.
 */
public final class StepFunction implements FittedFunction {
  private final Direction[] directions;
  private final double[][] points;
  private final double[] values;
  private final Box box;

  /** Built on first use, since most fits never predict. */
  private final Lazy<MonotoneExtension> extension;

  StepFunction(Direction[] directions, double[][] points, double[] values) {
    this.directions = directions;
    this.points = points;
    this.values = values;
    box = new Box(points);
    extension =
        new Lazy<>(() -> new MonotoneExtension(Direction.orient(points, directions), values));
  }

  /**
   * Returns the function with these values at these points.
   *
   * @param directions one for each predictor, or one for all
   * @throws IllegalArgumentException if there is no point, lengths differ, a number is not finite
   *     or the values do not respect the order
   */
  public static StepFunction of(List<Direction> directions, double[][] points, double[] values) {
    Direction[] each =
        Direction.forEach(Checks.matrix("points", points), directions.toArray(Direction[]::new));
    Checks.sameLength("values", values.length, "points", points.length);
    Checks.finite("values", values);
    StepFunction function = new StepFunction(each, Matrices.copy(points), values.clone());
    MonotoneExtension extension = function.extension.get();
    for (int i = 0; i < points.length; i++) {
      double greatest = extension.greatestBelow(Direction.orient(points[i], each));
      if (greatest > values[i]) {
        throw new IllegalArgumentException(
            "values["
                + i
                + "] is "
                + values[i]
                + ", but a point at or below its own has "
                + greatest);
      }
    }
    return function;
  }

  /** Returns the direction of each predictor. */
  public List<Direction> directions() {
    return List.of(directions);
  }

  /** Returns the points at which the function is known, one to a row. */
  public double[][] points() {
    return Matrices.copy(points);
  }

  /** Returns the value at each of the {@link #points}. */
  public double[] values() {
    return values.clone();
  }

  /** Returns {@link Extrapolation#CLAMP}, which {@link #predict(double[])} uses. */
  public Extrapolation extrapolation() {
    return Extrapolation.CLAMP;
  }

  /**
   * Returns whether each predictor lies within its range over the points.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  @Override
  public boolean covers(double[] x) {
    return box.firstOutside(x) < 0;
  }

  /**
   * Returns the value at x, after moving each predictor into its range over the points.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double predict(double[] x) {
    return extension.get().valueAt(Direction.orient(box.clamp(x), directions));
  }

  /**
   * Returns the value at x. Steps have no slope, so {@code LINEAR} gives the same as {@code CLAMP}.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite, or if the function
   *     does not {@linkplain #covers cover} it and the rule is {@code ERROR}
   */
  public double predict(double[] x, Extrapolation rule) {
    if (Objects.requireNonNull(rule, "rule") == Extrapolation.ERROR) {
      box.require(x);
    }
    return predict(x);
  }

  /** Returns {@link #predict(double[])} of each row. */
  public double[] predict(double[][] x) {
    return Arrays.stream(x).mapToDouble(this::predict).toArray();
  }

  @Override
  public int predictorCount() {
    return directions.length;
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
    return other instanceof StepFunction that
        && Arrays.equals(directions, that.directions)
        && Arrays.deepEquals(points, that.points)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(directions(), Arrays.deepHashCode(points), Arrays.hashCode(values));
  }

  @Override
  public String toString() {
    return "StepFunction" + directions() + " on " + points.length + " points";
  }
}
