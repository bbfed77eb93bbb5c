package org.conereg.order;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.data.Bounds;
import org.conereg.data.Ties;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.loss.Cases;
import org.conereg.loss.LinkConditions;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.conereg.loss.RobustScale;
import org.conereg.loss.WorkingUnits;
import org.conereg.order.solver.OrderSolution;

/**
 * Rows that belong to the nodes of an order, to be fitted under any loss.
 *
 * @param nodeOfRow any node will do for a row of weight zero
 */
record OrderProblem(PartialOrder order, int[] nodeOfRow, Bounds bounds, Controls controls) {
  /**
   * The value of each node, and what is known of it.
   *
   * @param nodes the values, their pools and their degrees of freedom
   * @param loss with its parameter
   */
  record Ordered(OrderSolution nodes, Loss loss, Certificate certificate, String solver) {}

  /** Fits checked rows. */
  Ordered solve(Loss loss, double[] y, double[] weights) {
    Cases.checkRange(loss, y);
    if (loss.equals(Loss.squared()) || loss.link() != Link.IDENTITY) {
      // Under an order alone, the means that are best in least squares are best in any deviance.
      Bounds range = LinkConditions.ofMean(bounds, loss.link());
      OrderSolution solution = order.solve(nodeOfRow, y, weights, range, controls);
      return new Ordered(solution, loss, solution.certificate(), solution.solver());
    }
    int[] rows = IntStream.range(0, y.length).filter(row -> weights[row] > 0).toArray();
    int[] nodes = Arrays.stream(rows).map(row -> nodeOfRow[row]).toArray();
    return new OrderProblem(order, nodes, bounds, controls)
        .onSupport(loss, Cases.pick(y, rows), Cases.pick(weights, rows));
  }

  private Ordered onSupport(Loss loss, double[] y, double[] weights) {
    Budget budget = new Budget(controls.limits(), Long.MAX_VALUE);
    WorkingUnits units = WorkingUnits.of(loss, y, weights);
    double[] w = units.weights(weights);
    if (loss.variant() == Loss.Variant.QUANTILE) {
      double level = loss.parameter().orElseThrow();
      double[] ofNodes = order.quantile(nodeOfRow, y, w, level, budget);
      double[] values =
          Arrays.stream(nodeOfRow).mapToDouble(node -> bounds.clip(ofNodes[node])).toArray();
      OrderSolution solution = pooling(values, w);
      return new Ordered(solution, loss, certify(y, w, level, values, budget), solution.solver());
    }
    double[] responses = units.toWorking(y);
    Refitter<OrderSolution> model = (z, each) -> project(z, each, units.toWorking(bounds), budget);
    Loss settled = RobustScale.settle(units.toWorking(loss), responses, w, () -> model, budget);
    Refit<OrderSolution> best =
        new LossProblem(settled, responses, w, budget, controls.workers()).solve(model, null);
    return new Ordered(
        pooling(units.toUser(best.values()), w),
        units.toUser(settled),
        best.certificate(),
        LossProblem.solver(loss));
  }

  private Refit<OrderSolution> project(double[] y, double[] w, Bounds range, Budget budget) {
    Controls quiet = Controls.defaults().withLimits(budget.timeLeft());
    OrderSolution solution = order.solve(nodeOfRow, y, w, range, quiet);
    double[] values = Arrays.stream(nodeOfRow).mapToDouble(solution::value).toArray();
    return new Refit<>(solution, values, solution.certificate());
  }

  /** Values that respect the order are their own projection, which finds their pools. */
  private OrderSolution pooling(double[] values, double[] w) {
    return order.solve(nodeOfRow, values, w, bounds, controls.withLimits(Limits.defaults()));
  }

  /**
   * Certifies a quantile. Among the rows that share a value, no upper set may have more than 1 - τ
   * of its weight above that value, and no lower set more than τ below it. The isotonic fit of an
   * indicator is the extreme of such shares. Adding twice the rank of the value keeps the sets
   * apart.
   */
  private Certificate certify(
      double[] y, double[] w, double level, double[] values, Budget budget) {
    Ties levels = Ties.of(values);
    double disorder = 0;
    double excess = 0;
    double doubt = 0;
    for (int way : new int[] {1, -1}) {
      double[] marks = new double[y.length];
      Arrays.setAll(
          marks,
          i ->
              2 * levels.groups()[i]
                  + (y[i] > values[i] || (way < 0 && y[i] == values[i]) ? 1 : 0));
      Refit<OrderSolution> shares = project(marks, w, Bounds.NONE, budget);
      doubt = Math.max(doubt, shares.certificate().worst() * 2 * levels.distinct().length);
      for (int i = 0; i < y.length; i++) {
        double share = shares.values()[i] - 2 * levels.groups()[i];
        boolean held = values[i] == (way > 0 ? bounds.upper() : bounds.lower());
        disorder = Math.max(disorder, Math.abs(share - 0.5) - 0.5);
        excess = Math.max(excess, held ? 0 : way * (share - (1 - level)));
      }
    }
    return new Certificate(disorder, doubt, excess, 0);
  }
}
