package org.conereg.order.solver;

/**
 * Finds an upper set of greatest total supply; an upper set contains every node above any of its
 * members. That is the minimum cut of a flow in which nodes with a positive supply ship it up the
 * order to nodes with a negative one, a demand.
 */
interface Cut {
  /**
   * Cuts the nodes at positions {@code from} to {@code to}, which stand in the sequence of {@link
   * Relation#sweep}. All three arrays are indexed by position.
   *
   * @param upper receives whether each node lies in the upper set
   * @param flows receives the flow
   * @return false if time ran out, which leaves both results void
   */
  boolean find(
      int[] nodes, double[] supply, int from, int to, boolean[] upper, EdgeMultipliers flows);
}
