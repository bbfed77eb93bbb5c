package org.conereg.order.solver;

import java.util.Arrays;
import org.conereg.internal.Budget;

/**
 * The componentwise order in two dimensions, of which a grid is one case. Nodes are numbered by the
 * first coordinate and then the second, so {@code a ≤ b} exactly when a comes no later than b and
 * its height, the rank of its second coordinate, is no greater.
 */
public final class Dominance2d implements Relation {
  private final int[] heights;
  private final int levels;

  /** Takes over the height of each node, from zero. */
  public Dominance2d(int[] heights) {
    this.heights = heights;
    levels = Arrays.stream(heights).max().orElseThrow() + 1;
  }

  @Override
  public int size() {
    return heights.length;
  }

  @Override
  public String solver() {
    return "partition-sweep";
  }

  @Override
  public boolean states(int lower, int upper) {
    return lower <= upper && heights[lower] <= heights[upper];
  }

  @Override
  public boolean isChain() {
    for (int i = 1; i < heights.length; i++) {
      if (heights[i - 1] > heights[i]) {
        return false;
      }
    }
    return true;
  }

  /** A Fenwick tree holds the greatest value so far up to each height. */
  @Override
  public double[] spreadMaximum(double[] values, boolean upward) {
    double[] tree = new double[levels + 1];
    Arrays.fill(tree, Double.NEGATIVE_INFINITY);
    double[] spread = new double[values.length];
    for (int step = 0; step < values.length; step++) {
      int node = upward ? step : values.length - 1 - step;
      int place = upward ? heights[node] + 1 : levels - heights[node];
      double greatest = values[node];
      for (int i = place; i > 0; i &= i - 1) {
        greatest = tree[i] > greatest ? tree[i] : greatest;
      }
      spread[node] = greatest;
      for (int i = place; i <= levels && tree[i] < greatest; i += i & -i) {
        tree[i] = greatest;
      }
    }
    return spread;
  }

  /**
   * Each label keeps a stack of its connected components, each represented by its lowest node, with
   * the lowest on top.
   */
  @Override
  public void joinRelated(int[] labels, DisjointSets sets) {
    int[] top = new int[labels.length];
    Arrays.fill(top, -1);
    int[] beneath = new int[labels.length];
    for (int node = 0; node < labels.length; node++) {
      if (labels[node] < 0) {
        continue;
      }
      int other = top[labels[node]];
      int lowest = other >= 0 && states(other, node) ? other : node;
      for (; other >= 0 && states(other, node); other = beneath[other]) {
        sets.join(other, node);
      }
      beneath[lowest] = other;
      top[labels[node]] = lowest;
    }
  }

  @Override
  public Cut newCut(Budget budget) {
    return new SweepCut(heights, levels);
  }
}
