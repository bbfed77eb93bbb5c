package org.conereg.order;

import java.util.Arrays;
import java.util.Objects;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Progress;
import org.conereg.data.Bounds;
import org.conereg.data.Projector;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;

/**
 * The best values that respect a {@link PartialOrder}, by default in least squares. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * double[] fitted = OrderRegression.of(PartialOrder.grid(rows, columns)).fit(y).fitted();
 * }</pre>
 *
 * <p>In least squares each fitted value is a weighted mean of responses, correct to a few units in
 * the last place of their size, and the order holds exactly.
 */
public final class OrderRegression {
  private final PartialOrder order;
  private final Bounds bounds;
  private final Controls controls;
  private final Loss loss;

  private OrderRegression(PartialOrder order, Bounds bounds, Controls controls, Loss loss) {
    this.loss = Objects.requireNonNull(loss, "loss");
    this.order = order;
    this.bounds = bounds;
    this.controls = controls;
  }

  /** Returns the regression on this order, without bounds or limits. */
  public static OrderRegression of(PartialOrder order) {
    return new OrderRegression(
        Objects.requireNonNull(order, "order"), Bounds.NONE, Controls.defaults(), Loss.squared());
  }

  /**
   * Returns a copy whose fitted values are at least the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is above the upper bound
   */
  public OrderRegression withLowerBound(double bound) {
    return new OrderRegression(order, bounds.withLower(bound), controls, loss);
  }

  /**
   * Returns a copy whose fitted values are at most the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is below the lower bound
   */
  public OrderRegression withUpperBound(double bound) {
    return new OrderRegression(order, bounds.withUpper(bound), controls, loss);
  }

  /**
   * Returns a copy with these limits. An iteration is one attempt to split a block. A fit that is
   * cut short still respects the order.
   */
  public OrderRegression withLimits(Limits limits) {
    return new OrderRegression(order, bounds, controls.withLimits(limits), loss);
  }

  /**
   * Returns a copy that minimises this loss. Fitted values and bounds are on the response's scale.
   * Of several best quantiles, the fit is the lowest.
   */
  public OrderRegression withLoss(Loss other) {
    return new OrderRegression(order, bounds, controls, other);
  }

  /** Returns a copy that reports the share of the fitted values that are final. */
  public OrderRegression withProgress(Progress progress) {
    return new OrderRegression(order, bounds, controls.withProgress(progress), loss);
  }

  /** Fits one response for each element, with equal weights. */
  public OrderFit fit(double[] y) {
    return prepare().project(y, null);
  }

  /**
   * Fits one response for each element.
   *
   * @throws IllegalArgumentException if a length is not the order's size, a value is not finite, a
   *     weight is negative or all are zero
   */
  public OrderFit fit(double[] y, double[] weights) {
    return prepare().project(y, Objects.requireNonNull(weights, "weights"));
  }

  /** Fits any number of responses for each element, with equal weights. */
  public OrderFit fitGroups(int[] groups, double[] y) {
    return prepare(groups).project(y, null);
  }

  /**
   * Fits any number of responses for each element, as in an analysis of variance.
   *
   * @param groups the element that each row belongs to
   * @throws IllegalArgumentException if lengths differ, a group is not an element, a value is not
   *     finite, a weight is negative or all are zero
   */
  public OrderFit fitGroups(int[] groups, double[] y, double[] weights) {
    return prepare(groups).project(y, Objects.requireNonNull(weights, "weights"));
  }

  /** Prepares for one row for each element. {@code inference.Seams} looks this up by name. */
  Projector<OrderFit> prepare() {
    int[] nodeOfRow = new int[order.size()];
    Arrays.setAll(nodeOfRow, order::nodeOf);
    return onNodes("the order", nodeOfRow);
  }

  /** Prepares for rows that belong to these elements. */
  Projector<OrderFit> prepare(int[] groups) {
    PartialOrder.checkElements("groups", groups, 0, order.size());
    return onNodes("groups", Arrays.stream(groups).map(order::nodeOf).toArray());
  }

  private Projector<OrderFit> onNodes(String name, int[] nodeOfRow) {
    return (y, given) -> {
      Checks.responses(name, nodeOfRow.length, y, given);
      double[] weights = given == null ? Vectors.ones(y.length) : given;
      OrderProblem problem = new OrderProblem(order, nodeOfRow, bounds, controls);
      OrderProblem.Ordered solution = problem.solve(loss, y, weights);
      double[] fitted = new double[y.length];
      Arrays.setAll(fitted, row -> solution.nodes().value(nodeOfRow[row]));
      return new OrderFit(problem, solution, fitted, y, weights);
    };
  }
}
