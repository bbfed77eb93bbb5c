package org.conereg.order.solver;

import java.util.stream.IntStream;
import org.conereg.data.Ties;
import org.conereg.internal.Budget;

/**
 * The lowest best quantile under an order. For any threshold t, the nodes whose fit exceeds t form
 * the upper set that maximises the sum of {@code w(τ - [y ≤ t])}. Every fitted value is one of the
 * responses, so each cut halves those that a block may still take.
 */
public final class QuantilePartition {
  private final Cut cut;
  private final Budget budget;
  private final double level;
  private final Ties responses;
  private final double[] w;
  private final Adjacency rowsOf;
  private final EdgeMultipliers flows;
  private final double[] values;

  // Indexed by position, so that each block is contiguous.
  private final int[] nodes;
  private final double[] supply;
  private final boolean[] upper;

  private QuantilePartition(
      Relation relation, int[] nodeOfRow, double[] y, double[] w, double level, Budget budget) {
    this.budget = budget;
    this.level = level;
    this.w = w;
    int n = relation.size();
    cut = relation.newCut(budget);
    responses = Ties.of(y);
    rowsOf = new Adjacency(n, y.length, row -> nodeOfRow[row]);
    flows = new EdgeMultipliers(n);
    values = new double[n];
    nodes = relation.sweep();
    supply = new double[n];
    upper = new boolean[n];
  }

  /**
   * Returns the value of each node, for rows of positive weight. An iteration is one cut. A block
   * that the budget leaves uncut gets a value in its range, so the order always holds.
   */
  public static double[] solve(
      Relation relation, int[] nodeOfRow, double[] y, double[] w, double level, Budget budget) {
    QuantilePartition partition = new QuantilePartition(relation, nodeOfRow, y, w, level, budget);
    partition.settle(0, relation.size(), 0, partition.responses.distinct().length - 1);
    return partition.values;
  }

  /** Fits a block whose values lie between two of the distinct responses. */
  private void settle(int from, int to, int lowest, int highest) {
    int middle = (lowest + highest) >>> 1;
    if (from == to || lowest == highest || !budget.tryIteration() || !cutAt(from, to, middle)) {
      for (int k = from; k < to; k++) {
        values[nodes[k]] = responses.distinct()[middle];
      }
      return;
    }
    int[] above = IntStream.range(from, to).filter(k -> upper[k]).map(k -> nodes[k]).toArray();
    int split = from;
    for (int k = from; k < to; k++) {
      nodes[split] = nodes[k];
      split += upper[k] ? 0 : 1;
    }
    System.arraycopy(above, 0, nodes, split, above.length);
    settle(from, split, lowest, middle);
    settle(split, to, middle + 1, highest);
  }

  private boolean cutAt(int from, int to, int threshold) {
    for (int k = from; k < to; k++) {
      supply[k] = 0;
      for (int i = rowsOf.start(nodes[k]); i < rowsOf.end(nodes[k]); i++) {
        int row = rowsOf.item(i);
        supply[k] += w[row] * (responses.groups()[row] <= threshold ? level - 1 : level);
      }
    }
    flows.truncate(0);
    return cut.find(nodes, supply, from, to, upper, flows);
  }
}
