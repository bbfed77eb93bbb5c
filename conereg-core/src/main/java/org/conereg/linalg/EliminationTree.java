package org.conereg.linalg;

import java.util.Arrays;

/**
 * What an order of elimination costs, found in time that is nearly linear in the matrix however
 * large the factor L would be. The order is rearranged, at no cost in fill, so that each subtree is
 * contiguous. Arrays are indexed by a node's place in that order. Immutable.
 */
final class EliminationTree {
  /** The node in each place. */
  final int[] order;

  /** The first row below the diagonal in each column of L, or -1. */
  final int[] parent;

  /** The number of entries below the diagonal in each column of L. */
  final int[] counts;

  /** The multiplications in one numeric factorisation. */
  final double operations;

  EliminationTree(int[][] graph, int[] given) {
    order = postorder(given, parents(graph, given));
    parent = parents(graph, order);
    counts = count(graph);
    operations = Arrays.stream(counts).mapToDouble(count -> 0.5 * count * (count + 1.0)).sum();
  }

  /** Returns the place of each node. */
  static int[] places(int[] order) {
    int[] place = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      place[order[k]] = k;
    }
    return place;
  }

  private static int[] parents(int[][] graph, int[] order) {
    int[] place = places(order);
    int[] parent = new int[order.length];
    int[] ancestor = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      parent[k] = -1;
      ancestor[k] = k;
      for (int neighbour : graph[order[k]]) {
        for (int j = place[neighbour]; j < k; ) {
          int above = ancestor[j];
          ancestor[j] = k;
          if (above == j) {
            parent[j] = k;
            break;
          }
          j = above;
        }
      }
    }
    return parent;
  }

  /** Siblings keep their order, so the one that was eliminated last stays next to its parent. */
  private static int[] postorder(int[] order, int[] parent) {
    int n = order.length;
    int[] sizes = new int[n];
    for (int k = 0; k < n; k++) {
      sizes[k]++;
      if (parent[k] >= 0) {
        sizes[parent[k]] += sizes[k];
      }
    }
    // Where the next child's subtree ends, for each node and, last, for the roots.
    int[] ends = new int[n + 1];
    ends[n] = n;
    int[] arranged = new int[n];
    for (int k = n - 1; k >= 0; k--) {
      int above = parent[k] >= 0 ? parent[k] : n;
      ends[k] = ends[above] - 1;
      ends[above] -= sizes[k];
      arranged[ends[k]] = order[k];
    }
    return arranged;
  }

  /**
   * Row i of L covers the paths in the tree from its entries in the matrix up to i. A mark of +1 at
   * each such entry, and of -1 where its path joins the previous one or ends, sums over any subtree
   * to one if the row covers that subtree's root (Gilbert, Ng and Peyton).
   */
  private int[] count(int[][] graph) {
    int n = order.length;
    int[] place = places(order);
    int[] marks = new int[n];
    int[] previous = new int[n];
    int[] merged = new int[n];
    Arrays.fill(previous, -1);
    Arrays.setAll(merged, k -> k);
    for (int j = 0; j < n; j++) {
      for (int neighbour : graph[order[j]]) {
        int i = place[neighbour];
        if (i > j) {
          marks[j]++;
          marks[previous[i] < 0 ? i : representative(merged, previous[i])]--;
          previous[i] = j;
        }
      }
      if (parent[j] >= 0) {
        merged[j] = parent[j];
        marks[parent[j]] += marks[j];
      }
    }
    return marks;
  }

  private static int representative(int[] merged, int start) {
    int k = start;
    while (merged[k] != k) {
      merged[k] = merged[merged[k]];
      k = merged[k];
    }
    return k;
  }
}
