package org.conereg.order;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.data.Box;
import org.conereg.data.DistinctPoints;
import org.conereg.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A function that is monotone in each of several predictors, known at some points. Immutable and
 * thread-safe.
 *
 * <p>Elsewhere it lies halfway between the greatest value at a point below and the least at a point
 * above; where either is missing, the least or greatest of all values stands in. So predictions
 * respect the order among themselves and with the points, and never leave the range of the values.
 */
public final class StepFunction {
  private record Index(OrthantTree below, OrthantTree above, double least, double greatest) {}

  private final Direction[] directions;
  private final double[][] points;
  private final double[] values;
  private final Box box;

  /**
   * Built on first use, since most fits never predict. A race builds it twice, which is harmless.
   */
  private volatile @Nullable Index index;

  StepFunction(Direction[] directions, double[][] points, double[] values) {
    this.directions = directions;
    this.points = points;
    this.values = values;
    box = new Box(points);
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
        Direction.forEach(
            DistinctPoints.check("points", points), directions.toArray(Direction[]::new));
    Checks.sameLength("values", values.length, "points", points.length);
    Checks.finite("values", values);
    StepFunction function = new StepFunction(each, DistinctPoints.copy(points), values.clone());
    OrthantTree below = function.index().below;
    for (int i = 0; i < points.length; i++) {
      double greatest = below.greatest(Direction.orient(points[i], each), 0, values[i]);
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
    return DistinctPoints.copy(points);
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
  public boolean covers(double[] x) {
    return box.firstOutside(x) < 0;
  }

  /**
   * Returns the value at x, after moving each predictor into its range over the points.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double predict(double[] x) {
    double[] query = Direction.orient(box.clamp(x), directions);
    Index trees = index();
    return Solution.between(
        trees.below.greatest(query, 0, trees.least),
        -trees.above.greatest(query, 0, -trees.greatest));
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

  private Index index() {
    Index built = index;
    if (built == null) {
      double[] oriented =
          Arrays.stream(points)
              .flatMapToDouble(point -> Arrays.stream(Direction.orient(point, directions)))
              .toArray();
      built =
          new Index(
              tree(oriented, false).assign(i -> values[i]),
              tree(oriented, true).assign(i -> -values[i]),
              Arrays.stream(values).min().orElseThrow(),
              Arrays.stream(values).max().orElseThrow());
      index = built;
    }
    return built;
  }

  private OrthantTree tree(double[] oriented, boolean mirrored) {
    int[] all = IntStream.range(0, points.length).toArray();
    return new OrthantTree(oriented, directions.length, all, mirrored);
  }
}
