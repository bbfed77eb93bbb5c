package org.conereg.order.solver;

/**
 * Rooted trees whose edges may point either way, as in a chain, a tree order or an umbrella.
 *
 * <p>Their cut takes two passes. From the leaves inward, a subtree hands its parent a surplus if
 * its edge points to the parent, and a shortfall if it points away. From the roots outward, a
 * subtree that handed something over takes its parent's side, and any other goes by its own
 * balance.
 */
final class Forest {
  private final int[] parentsFirst;
  private final int[] parent;
  private final boolean[] belowParent;

  private Forest(Assembly assembly) {
    parentsFirst = assembly.nodes;
    parent = assembly.parent;
    belowParent = assembly.belowParent;
  }

  int[] parentsFirst() {
    return parentsFirst.clone();
  }

  Cut newCut() {
    return new TreeCut();
  }

  private final class TreeCut implements Cut {
    private final Positions positions = new Positions(parent.length);
    private final double[] balance = new double[parent.length];

    /** By position: the position of the parent that took over the node's balance, or -1. */
    private final int[] leader = new int[parent.length];

    @Override
    public boolean find(
        int[] nodes, double[] supply, int from, int to, boolean[] upper, EdgeMultipliers flows) {
      positions.mark(nodes, from, to);
      System.arraycopy(supply, from, balance, from, to - from);
      for (int k = to - 1; k >= from; k--) {
        int node = nodes[k];
        boolean handsOver = parent[node] >= 0 && belowParent[node] == (balance[k] >= 0);
        leader[k] = handsOver ? positions.of(parent[node]) : -1;
        if (leader[k] < 0) {
          continue;
        }
        balance[leader[k]] += balance[k];
        if (belowParent[node]) {
          flows.add(node, parent[node], balance[k]);
        } else {
          flows.add(parent[node], node, -balance[k]);
        }
      }
      for (int k = from; k < to; k++) {
        upper[k] = leader[k] >= 0 ? upper[leader[k]] : balance[k] >= 0;
      }
      return true;
    }
  }

  /** Collects nodes, each after its parent. */
  static final class Assembly {
    private final int[] nodes;
    private final int[] parent;
    private final boolean[] belowParent;
    private final boolean[] attached;
    private int count;

    Assembly(int size) {
      nodes = new int[size];
      parent = new int[size];
      belowParent = new boolean[size];
      attached = new boolean[size];
    }

    /** Hangs a node from a parent, or from -1 as a root, unless it hangs somewhere already. */
    void attach(int node, int to, boolean below) {
      if (!attached[node]) {
        attached[node] = true;
        nodes[count++] = node;
        parent[node] = to;
        belowParent[node] = below;
      }
    }

    int count() {
      return count;
    }

    int node(int index) {
      return nodes[index];
    }

    Forest build() {
      return new Forest(this);
    }
  }
}
