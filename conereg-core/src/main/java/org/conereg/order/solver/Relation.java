package org.conereg.order.solver;

import org.conereg.internal.Budget;

/** An order on nodes numbered from zero, held in the form that suits its structure. Immutable. */
public interface Relation {

  /** Returns the number of nodes. */
  int size();

  /** Returns the name that fits on this order report as their solver. */
  String solver();

  /**
   * Returns whether {@code lower ≤ upper} is one of the order's constraints, and so may have a
   * multiplier. A {@link Digraph} states only its edges, not what follows from them.
   */
  boolean states(int lower, int upper);

  /** Returns whether every two nodes are comparable and none is forced equal to another. */
  boolean isChain();

  /**
   * Returns, for each node, the greatest value at or below it, or at or above it if not {@code
   * upward}. Negative infinity stands for no value.
   */
  double[] spreadMaximum(double[] values, boolean upward);

  /** Joins the nodes that share a label and are related. Nodes labelled -1 take no part. */
  void joinRelated(int[] labels, DisjointSets sets);

  /** Returns a fresh workspace for the cuts of one solve. */
  Cut newCut(Budget budget);

  /** Returns all nodes, in the sequence that this relation's cuts rely on. */
  default int[] sweep() {
    int[] nodes = new int[size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = i;
    }
    return nodes;
  }
}
