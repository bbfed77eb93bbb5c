package org.conereg.order;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Pooled;
import org.conereg.internal.Checks;

/**
 * Least-squares fit of a function that is monotone in each of several predictors. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * MonotoneFit fit = MonotoneRegression.of(INCREASING, DECREASING).fit(x, y);
 * double value = fit.function().predict(new double[] {2.5, 40});
 * }</pre>
 */
public final class MonotoneRegression {
  private final Direction[] directions;
  private final Settings settings;

  private MonotoneRegression(Direction[] directions, Settings settings) {
    this.directions = directions;
    this.settings = settings;
  }

  /**
   * Returns the regression with one direction for each predictor, or one for all.
   *
   * @throws IllegalArgumentException if there is no direction
   */
  public static MonotoneRegression of(Direction... directions) {
    Checks.positive("the number of directions", directions.length);
    return new MonotoneRegression(directions.clone(), Settings.DEFAULTS);
  }

  /**
   * Returns a copy whose fitted values are at least the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is above the upper bound
   */
  public MonotoneRegression withLowerBound(double bound) {
    return new MonotoneRegression(directions, settings.withLowerBound(bound));
  }

  /**
   * Returns a copy whose fitted values are at most the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is below the lower bound
   */
  public MonotoneRegression withUpperBound(double bound) {
    return new MonotoneRegression(directions, settings.withUpperBound(bound));
  }

  /**
   * Returns a copy with these limits. An iteration is one attempt to split a block. A fit that is
   * cut short still respects the order.
   */
  public MonotoneRegression withLimits(Limits limits) {
    return new MonotoneRegression(directions, settings.withLimits(limits));
  }

  /** Returns a copy that reports the share of the fitted values that are final. */
  public MonotoneRegression withProgress(Progress progress) {
    return new MonotoneRegression(directions, settings.withProgress(progress));
  }

  /** Fits the function with equal weights. */
  public MonotoneFit fit(double[][] x, double[] y) {
    return fit(x, y, Pooled.unitWeights(y.length));
  }

  /**
   * Fits the function. Observations with equal x share one fitted value.
   *
   * @param x {@code x[i]} holds the predictors of observation i
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or all are zero, or the number of directions is wrong
   */
  public MonotoneFit fit(double[][] x, double[] y, double[] weights) {
    Direction[] each = Direction.forEach(DistinctPoints.check("x", x), directions);
    Pooled.check("x", x.length, y, weights);
    DistinctPoints points = DistinctPoints.weighted(Direction.orient(x, each), weights);
    PartialOrder order = PartialOrder.componentwise(points);
    int[] nodeOfRow = points.pointOfRow();
    Solution solution = new Solution(order, nodeOfRow, y, weights, settings);

    double[][] distinct = new double[points.size()][];
    Arrays.setAll(distinct, node -> Direction.orient(points.point(node), each));
    double[] values = IntStream.range(0, points.size()).mapToDouble(solution::value).toArray();
    StepFunction function = new StepFunction(each, distinct, values);
    double[] fitted = new double[x.length];
    Arrays.setAll(fitted, i -> weights[i] > 0 ? values[nodeOfRow[i]] : function.predict(x[i]));
    return new MonotoneFit(new OrderFit(order, solution, fitted, y, weights), function);
  }
}
