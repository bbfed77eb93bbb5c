package org.conereg.order;

import java.util.Arrays;
import java.util.Objects;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.data.Pooled;

/**
 * Least-squares fit of values that respect a {@link PartialOrder}. Immutable and thread-safe.
 *
 * <pre>{@code
 * double[] fitted = OrderRegression.of(PartialOrder.grid(rows, columns)).fit(y).fitted();
 * }</pre>
 *
 * <p>Each fitted value is a weighted mean of responses, correct to a few units in the last place of
 * their size, and the order holds exactly.
 */
public final class OrderRegression {
  private final PartialOrder order;
  private final Settings settings;

  private OrderRegression(PartialOrder order, Settings settings) {
    this.order = order;
    this.settings = settings;
  }

  /** Returns the regression on this order, without bounds or limits. */
  public static OrderRegression of(PartialOrder order) {
    return new OrderRegression(Objects.requireNonNull(order, "order"), Settings.DEFAULTS);
  }

  /**
   * Returns a copy whose fitted values are at least the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is above the upper bound
   */
  public OrderRegression withLowerBound(double bound) {
    return new OrderRegression(order, settings.withLowerBound(bound));
  }

  /**
   * Returns a copy whose fitted values are at most the bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is below the lower bound
   */
  public OrderRegression withUpperBound(double bound) {
    return new OrderRegression(order, settings.withUpperBound(bound));
  }

  /**
   * Returns a copy with these limits. An iteration is one attempt to split a block. A fit that is
   * cut short still respects the order.
   */
  public OrderRegression withLimits(Limits limits) {
    return new OrderRegression(order, settings.withLimits(limits));
  }

  /** Returns a copy that reports the share of the fitted values that are final. */
  public OrderRegression withProgress(Progress progress) {
    return new OrderRegression(order, settings.withProgress(progress));
  }

  /** Fits one response for each element, with equal weights. */
  public OrderFit fit(double[] y) {
    return fit(y, Pooled.unitWeights(y.length));
  }

  /**
   * Fits one response for each element.
   *
   * @throws IllegalArgumentException if a length is not the order's size, a value is not finite, a
   *     weight is negative or all are zero
   */
  public OrderFit fit(double[] y, double[] weights) {
    Pooled.check("the order", order.size(), y, weights);
    int[] nodeOfRow = new int[y.length];
    Arrays.setAll(nodeOfRow, order::nodeOf);
    return solve(nodeOfRow, y, weights);
  }

  /** Fits any number of responses for each element, with equal weights. */
  public OrderFit fitGroups(int[] groups, double[] y) {
    return fitGroups(groups, y, Pooled.unitWeights(y.length));
  }

  /**
   * Fits any number of responses for each element, as in an analysis of variance.
   *
   * @param groups the element that each row belongs to
   * @throws IllegalArgumentException if lengths differ, a group is not an element, a value is not
   *     finite, a weight is negative or all are zero
   */
  public OrderFit fitGroups(int[] groups, double[] y, double[] weights) {
    Pooled.check("groups", groups.length, y, weights);
    PartialOrder.checkElements("groups", groups, 0, order.size());
    return solve(Arrays.stream(groups).map(order::nodeOf).toArray(), y, weights);
  }

  private OrderFit solve(int[] nodeOfRow, double[] y, double[] weights) {
    Solution solution = new Solution(order, nodeOfRow, y, weights, settings);
    double[] fitted = new double[y.length];
    Arrays.setAll(fitted, row -> solution.value(nodeOfRow[row]));
    return new OrderFit(order, solution, fitted, y, weights);
  }
}
