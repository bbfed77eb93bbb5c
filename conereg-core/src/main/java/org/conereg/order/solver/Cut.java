package org.conereg.order.solver;

/**
 * Finds an upper set of greatest total supply, as the minimum cut of a flow: nodes with a positive
 * supply ship it up the order to nodes with a negative one.
 */
interface Cut {
  /**
   * Cuts the nodes at positions {@code from} to {@code to}, which stand in the sequence of {@link
   * Relation#sweep}. All three arrays are indexed by position.
   *
   * @param upper receives whether each node lies in the upper set
   * @param shipments receives the flow
   * @return false if time ran out, which leaves both results void
   */
  boolean find(
      int[] nodes, double[] supply, int from, int to, boolean[] upper, EdgeMultipliers shipments);
}
