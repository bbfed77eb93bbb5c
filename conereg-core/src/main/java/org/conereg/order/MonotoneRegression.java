package org.conereg.order;

import java.util.Arrays;
import java.util.Objects;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Progress;
import org.conereg.data.Bounds;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Projector;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;

/**
 * The best function that is monotone in each of several predictors, by default in least squares.
 * Immutable and thread-safe.
 *
 * <pre>{@code
 * MonotoneFit fit = MonotoneRegression.of(INCREASING, DECREASING).fit(x, y);
 * double value = fit.function().predict(new double[] {2.5, 40});
 * }</pre>
 */
public final class MonotoneRegression {
  private final Direction[] directions;
  private final Bounds bounds;
  private final Controls controls;
  private final Loss loss;

  private MonotoneRegression(Direction[] directions, Bounds bounds, Controls controls, Loss loss) {
    this.loss = Objects.requireNonNull(loss, "loss");
    this.directions = directions;
    this.bounds = bounds;
    this.controls = controls;
  }

  /**
   * Returns the regression with one direction for each predictor, or one for all.
   *
   * @throws IllegalArgumentException if there is no direction
   */
  public static MonotoneRegression of(Direction... directions) {
    Checks.positive("the number of directions", directions.length);
    return new MonotoneRegression(
        directions.clone(), Bounds.NONE, Controls.defaults(), Loss.squared());
  }

  /**
   * Returns a copy whose fitted values are at least the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is above the upper bound
   */
  public MonotoneRegression withLowerBound(double bound) {
    return new MonotoneRegression(directions, bounds.withLower(bound), controls, loss);
  }

  /**
   * Returns a copy whose fitted values are at most the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is below the lower bound
   */
  public MonotoneRegression withUpperBound(double bound) {
    return new MonotoneRegression(directions, bounds.withUpper(bound), controls, loss);
  }

  /**
   * Returns a copy with these limits. An iteration is one attempt to split a block. A fit that is
   * cut short still respects the order.
   */
  public MonotoneRegression withLimits(Limits limits) {
    return new MonotoneRegression(directions, bounds, controls.withLimits(limits), loss);
  }

  /**
   * Returns a copy that minimises this loss. Fitted values and bounds are on the response's scale.
   * Of several best quantiles, the fit is the lowest.
   */
  public MonotoneRegression withLoss(Loss other) {
    return new MonotoneRegression(directions, bounds, controls, other);
  }

  /** Returns a copy that reports the share of the fitted values that are final. */
  public MonotoneRegression withProgress(Progress progress) {
    return new MonotoneRegression(directions, bounds, controls.withProgress(progress), loss);
  }

  /** Fits the function with equal weights. */
  public MonotoneFit fit(double[][] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the function. Observations with equal x share one fitted value.
   *
   * @param x {@code x[i]} holds the predictors of observation i
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or all are zero, or the number of directions is wrong
   */
  public MonotoneFit fit(double[][] x, double[] y, double[] weights) {
    return prepare(x).project(y, Objects.requireNonNull(weights, "weights"));
  }

  Projector<MonotoneFit> prepare(double[][] x) {
    Direction[] each = Direction.forEach(Checks.matrix("x", x), directions);
    SupportCache<OrderedPoints> cache = new SupportCache<>();
    return (y, given) -> {
      Checks.responses("x", x.length, y, given);
      double[] weights = given == null ? Vectors.ones(y.length) : given;
      OrderedPoints points = cache.get(given, () -> OrderedPoints.of(x, each, weights));
      int[] nodeOfRow = points.nodeOfRow;
      OrderProblem problem = new OrderProblem(points.order, nodeOfRow, bounds, controls);
      OrderProblem.Ordered solution = problem.solve(loss, y, weights);
      double[] values = new double[points.distinct.length];
      Arrays.setAll(values, solution.nodes()::value);
      StepFunction function = new StepFunction(each, points.distinct, values);
      double[] fitted = new double[x.length];
      Arrays.setAll(fitted, i -> weights[i] > 0 ? values[nodeOfRow[i]] : function.predict(x[i]));
      return new MonotoneFit(new OrderFit(problem, solution, fitted, y, weights), function);
    };
  }

  /** The distinct points among the rows of positive weight, which are the nodes of an order. */
  private record OrderedPoints(PartialOrder order, int[] nodeOfRow, double[][] distinct) {
    static OrderedPoints of(double[][] x, Direction[] each, double[] weights) {
      DistinctPoints points = DistinctPoints.weighted(Direction.orient(x, each), weights);
      double[][] distinct = new double[points.size()][];
      Arrays.setAll(distinct, node -> Direction.orient(points.point(node), each));
      return new OrderedPoints(PartialOrder.componentwise(points), points.pointOfRow(), distinct);
    }
  }
}
