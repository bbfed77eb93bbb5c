package org.conereg.order;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.data.Pooled;
import org.conereg.data.Residuals;
import org.conereg.internal.Workers;
import org.conereg.loss.Cases;
import org.conereg.order.solver.OrderSolution;

/** The result of an {@link OrderRegression}. Immutable and thread-safe. */
public final class OrderFit implements Fit {
  private final Residuals rows;
  private final int degreesOfFreedom;
  private final Certificate certificate;
  private final String solver;
  private final double[] means;
  private final double[] observedMeans;
  private final int[] blocks;

  OrderFit(
      OrderProblem problem,
      OrderProblem.Ordered ordered,
      double[] fitted,
      double[] y,
      double[] weights) {
    PartialOrder order = problem.order();
    OrderSolution solution = ordered.nodes();
    Loss loss = ordered.loss();
    boolean squared = loss.equals(Loss.squared());
    rows =
        squared
            ? Residuals.of(y, fitted, weights)
            : new Cases(loss, "y", y.length, y, weights, Workers.ONE)
                .score(loss, Link.IDENTITY, fitted);
    Pooled observed = squared ? null : new Pooled(order.size(), problem.nodeOfRow(), y, weights, 0);
    degreesOfFreedom = solution.degreesOfFreedom();
    certificate = ordered.certificate();
    solver = ordered.solver();
    means = new double[order.size()];
    observedMeans = new double[order.size()];
    blocks = new int[order.size()];
    int[] numberOfPool = new int[order.size()]; // Counted from one, so that zero means none yet.
    int count = 0;
    for (int element = 0; element < means.length; element++) {
      int node = order.nodeOf(element);
      means[element] = solution.value(node);
      observedMeans[element] = solution.observedMean(node);
      if (observed != null && observed.weights()[node] > 0) {
        observedMeans[element] = observed.means()[node] * observed.unit();
      }
      int pool = solution.pool(node);
      numberOfPool[pool] = numberOfPool[pool] == 0 ? ++count : numberOfPool[pool];
      blocks[element] = numberOfPool[pool] - 1;
    }
  }

  /**
   * Returns the fitted value of each element of the order. One without weight gets the value
   * halfway between the greatest fitted value below it and the least above it; where either is
   * missing, the least or greatest of the whole fit stands in.
   */
  public double[] means() {
    return means.clone();
  }

  /**
   * Returns the weighted mean response of each element, or NaN for one without weight. Equal points
   * of a componentwise order share one mean.
   */
  public double[] observedMeans() {
    return observedMeans.clone();
  }

  /**
   * Returns the block of each element, numbered from zero in order of first appearance. A block is
   * a set of elements that the order has pooled: they share one mean, and are connected by
   * inequalities that hold with equality.
   */
  public int[] blocks() {
    return blocks.clone();
  }

  @Override
  public double[] fitted() {
    return rows.fitted();
  }

  @Override
  public double[] residuals() {
    return rows.values();
  }

  @Override
  public double rss() {
    return rows.rss();
  }

  @Override
  public Loss loss() {
    return rows.loss();
  }

  @Override
  public double objective() {
    return rows.objective();
  }

  /** Returns the number of blocks that have weight and do not lie on a bound. */
  @Override
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  public Certificate certificate() {
    return certificate;
  }

  @Override
  public String solver() {
    return solver;
  }
}
