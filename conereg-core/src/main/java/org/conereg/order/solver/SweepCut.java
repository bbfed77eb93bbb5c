package org.conereg.order.solver;

/**
 * The minimum cut of points in a {@link Dominance2d}, in two passes.
 *
 * <p>Sweeping from left to right, every supply met so far is far enough left for all later demands,
 * and a lower one can serve whatever a higher one can. So a flow is maximal if each demand draws on
 * the highest stock (supply not yet used) not above it. Sweeping back, the lower side of the cut is
 * a staircase that rises to each demand that went short or drew on stock under the stairs.
 */
final class SweepCut implements Cut {
  /** The reach of a node without demand: above every staircase. */
  private static final int NOWHERE = Integer.MAX_VALUE;

  private final int[] heights;
  private final RankSet stocked;

  // Indexed by height.
  private final double[] stock;
  private final int[] holder;

  /** By position: the lowest height that the node drew on, or -1 if it went short. */
  private final int[] reach;

  SweepCut(int[] heights, int levels) {
    this.heights = heights;
    stocked = new RankSet(levels);
    stock = new double[levels];
    holder = new int[levels];
    reach = new int[heights.length];
  }

  @Override
  public boolean find(
      int[] nodes, double[] supply, int from, int to, boolean[] upper, EdgeMultipliers flows) {
    for (int k = from; k < to; k++) {
      reach[k] = NOWHERE;
      if (supply[k] > 0) {
        deposit(nodes[k], supply[k], flows);
      } else if (supply[k] < 0) {
        reach[k] = draw(nodes[k], -supply[k], flows);
      }
    }
    for (int left = stocked.floor(stock.length - 1); left >= 0; left = stocked.floor(left)) {
      empty(left);
    }
    int stairs = -1;
    for (int k = to - 1; k >= from; k--) {
      int height = heights[nodes[k]];
      stairs = Math.max(stairs, reach[k] <= stairs ? height : -1);
      upper[k] = height > stairs;
    }
    return true;
  }

  /** Stock of the same height moves on to the newer node, which lies above its holder. */
  private void deposit(int node, double amount, EdgeMultipliers flows) {
    int height = heights[node];
    if (stock[height] > 0) {
      flows.add(holder[height], node, stock[height]);
    }
    holder[height] = node;
    stock[height] += amount;
    stocked.add(height);
  }

  private int draw(int node, double demand, EdgeMultipliers flows) {
    double wanted = demand;
    int height = stocked.floor(heights[node]);
    for (; height >= 0; height = stocked.floor(height)) {
      double held = stock[height];
      flows.add(holder[height], node, Math.min(held, wanted));
      if (held >= wanted) {
        stock[height] = held - wanted;
        break;
      }
      wanted -= held;
      empty(height);
    }
    return height;
  }

  private void empty(int height) {
    stock[height] = 0;
    stocked.remove(height);
  }
}
