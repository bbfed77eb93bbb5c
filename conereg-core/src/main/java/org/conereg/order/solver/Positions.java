package org.conereg.order.solver;

/** Where the nodes of the block being cut stand. Marking a block forgets the one before. */
final class Positions {
  private final int[] positions;
  private int[] nodes = {};
  private int from;
  private int to;

  Positions(int size) {
    positions = new int[size];
  }

  void mark(int[] nodes, int from, int to) {
    this.nodes = nodes;
    this.from = from;
    this.to = to;
    for (int k = from; k < to; k++) {
      positions[nodes[k]] = k;
    }
  }

  /** Returns the position of a node, or -1 if it is not in the block. */
  int of(int node) {
    int k = positions[node];
    return k >= from && k < to && nodes[k] == node ? k : -1;
  }
}
