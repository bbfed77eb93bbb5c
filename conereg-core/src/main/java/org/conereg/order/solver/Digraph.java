package org.conereg.order.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.data.Ranking;
import org.conereg.internal.Budget;
import org.jspecify.annotations.Nullable;

/** An order given by its edges. They may form cycles. */
public final class Digraph implements Relation {
  private final int size;

  /** Sorted and distinct, each with its lower node in the high half. */
  private final long[] edges;

  private final Adjacency leaving;
  private final Adjacency entering;
  private final @Nullable Forest forest;

  /** Takes the edges {@code lower[k] ≤ upper[k]}. Repeats and self-loops are dropped. */
  public Digraph(int size, int[] lower, int[] upper) {
    this.size = size;
    edges =
        distinct(
            IntStream.range(0, lower.length)
                .filter(k -> lower[k] != upper[k])
                .mapToLong(k -> pack(lower[k], upper[k]))
                .toArray());
    leaving = new Adjacency(size, edges.length, this::lower);
    entering = new Adjacency(size, edges.length, this::upper);
    forest = hasNoLoop() ? rootedForest() : null;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public String solver() {
    return forest == null ? "partition-flow" : "partition-tree";
  }

  @Override
  public boolean states(int lower, int upper) {
    // The edges are sorted by their lower nodes, so their places in leaving are their numbers.
    return Arrays.binarySearch(edges, leaving.start(lower), leaving.end(lower), pack(lower, upper))
        >= 0;
  }

  /** Sorts topologically: in a chain, exactly one node is free of predecessors at every step. */
  @Override
  public boolean isChain() {
    int[] waiting = new int[size];
    Arrays.setAll(waiting, node -> entering.end(node) - entering.start(node));
    int[] free = IntStream.range(0, size).filter(node -> waiting[node] == 0).toArray();
    int count = free.length;
    int taken = 0;
    for (; count == 1; taken++) {
      int node = free[0];
      count = 0;
      for (int edge = leaving.start(node); edge < leaving.end(node); edge++) {
        if (--waiting[upper(edge)] == 0) {
          free[0] = upper(edge);
          count++;
        }
      }
    }
    return taken == size;
  }

  /** Floods from each node in turn, greatest value first. */
  @Override
  public double[] spreadMaximum(double[] values, boolean upward) {
    Adjacency onward = upward ? leaving : entering;
    double[] spread = values.clone();
    boolean[] flooded = new boolean[size];
    int[] stack = new int[size];
    int[] rising = Ranking.order(values);
    for (int k = size - 1; k >= 0; k--) {
      int height = flooded[rising[k]] ? 0 : 1;
      stack[0] = rising[k];
      flooded[rising[k]] = true;
      while (height > 0) {
        int node = stack[--height];
        for (int i = onward.start(node); i < onward.end(node); i++) {
          int next = upward ? upper(onward.item(i)) : lower(onward.item(i));
          if (!flooded[next]) {
            flooded[next] = true;
            spread[next] = spread[node];
            stack[height++] = next;
          }
        }
      }
    }
    return spread;
  }

  @Override
  public void joinRelated(int[] labels, DisjointSets sets) {
    for (int edge = 0; edge < edges.length; edge++) {
      if (labels[lower(edge)] >= 0 && labels[lower(edge)] == labels[upper(edge)]) {
        sets.join(lower(edge), upper(edge));
      }
    }
  }

  @Override
  public int[] sweep() {
    return forest == null ? Relation.super.sweep() : forest.parentsFirst();
  }

  @Override
  public Cut newCut(Budget budget) {
    if (forest != null) {
      return forest.newCut();
    }
    Positions positions = new Positions(size);
    return (nodes, supply, from, to, upper, flows) -> {
      positions.mark(nodes, from, to);
      FlowNetwork network = new FlowNetwork(Arrays.copyOfRange(supply, from, to), budget);
      for (int k = from; k < to; k++) {
        for (int edge = leaving.start(nodes[k]); edge < leaving.end(nodes[k]); edge++) {
          int other = positions.of(upper(edge));
          if (other >= 0) {
            network.addEdge(k - from, other - from);
          }
        }
      }
      return network.maximise() && network.report(nodes, from, upper, flows);
    };
  }

  private int lower(int edge) {
    return (int) (edges[edge] >>> 32);
  }

  private int upper(int edge) {
    return (int) edges[edge];
  }

  private static long pack(int lower, int upper) {
    return ((long) lower << 32) | upper;
  }

  private static long[] distinct(long[] edges) {
    Arrays.sort(edges);
    return IntStream.range(0, edges.length)
        .filter(k -> k == 0 || edges[k] != edges[k - 1])
        .mapToLong(k -> edges[k])
        .toArray();
  }

  /** Returns whether the edges, taken without their directions, close no loop. */
  private boolean hasNoLoop() {
    DisjointSets sets = new DisjointSets(size);
    return IntStream.range(0, edges.length).allMatch(edge -> sets.join(lower(edge), upper(edge)));
  }

  /** Roots each tree at its first node, breadth first. */
  private Forest rootedForest() {
    Forest.Assembly assembly = new Forest.Assembly(size);
    for (int root = 0, visited = 0; root < size; root++) {
      assembly.attach(root, -1, false);
      for (; visited < assembly.count(); visited++) {
        int node = assembly.node(visited);
        for (int i = leaving.start(node); i < leaving.end(node); i++) {
          assembly.attach(upper(i), node, false);
        }
        for (int i = entering.start(node); i < entering.end(node); i++) {
          assembly.attach(lower(entering.item(i)), node, true);
        }
      }
    }
    return assembly.build();
  }
}
