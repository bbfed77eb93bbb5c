package org.conereg.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A light set of nodes whose removal cuts a graph into two sides of similar weight. It is found on
 * a much coarser graph and improved on each finer one (Karypis and Kumar), by moves in the manner
 * of Fiduccia and Mattheyses. Not thread-safe.
 */
final class VertexSeparator {
  /** The part of the nodes that separate. The sides are parts 0 and 1. */
  static final int BETWEEN = 2;

  /** Graphs are coarsened down to this many nodes. */
  private static final int COARSEST = 80;

  /** Coarsening ends early if it leaves more than this share of the nodes. */
  private static final double STALLED = 0.9;

  /** The best of this many separators of the coarsest graph is kept. */
  private static final int TRIALS = 4;

  /** No move may make a side heavier than this share of the graph. */
  private static final double LARGEST_SIDE = 0.62;

  /** A pass ends after this many moves that found nothing better. */
  private static final int PATIENCE = 100;

  private static final int MOST_PASSES = 10;

  /** The part of each node. */
  final byte[] parts;

  private final WeightedGraph graph;
  private final int[] partWeights = new int[3];

  /** By how much the separator would get lighter if each of its nodes moved. */
  private final int[] gains;

  /** A heap of gains, each above its node's number. An entry whose gain has changed is skipped. */
  private long[] heap = new long[64];

  private int queued;

  /** The nodes that changed part in this pass, in order. A node can do so twice. */
  private final int[] changes;

  private VertexSeparator(WeightedGraph graph, byte[] parts) {
    this.graph = graph;
    this.parts = parts;
    gains = new int[graph.size];
    changes = new int[2 * graph.size];
    for (int i = 0; i < graph.size; i++) {
      partWeights[parts[i]] += graph.weights[i];
    }
    int side = partWeights[0] <= partWeights[1] ? 0 : 1;
    for (int pass = 0, idle = 0; pass < MOST_PASSES && idle < 2; pass++, side = 1 - side) {
      idle = improve(side) ? 0 : idle + 1;
    }
  }

  static VertexSeparator of(WeightedGraph graph, SplittableRandom random) {
    if (graph.size > COARSEST) {
      int[] merged = new int[graph.size];
      WeightedGraph coarser = graph.coarser(merged, random);
      if (coarser.size < STALLED * graph.size) {
        byte[] coarse = of(coarser, random).parts;
        byte[] parts = new byte[graph.size];
        for (int i = 0; i < parts.length; i++) {
          parts[i] = coarse[merged[i]];
        }
        return new VertexSeparator(graph, parts);
      }
    }
    VertexSeparator best = grown(graph, random.nextInt(graph.size));
    for (int trial = 1; trial < TRIALS; trial++) {
      VertexSeparator other = grown(graph, random.nextInt(graph.size));
      best = other.cost() < best.cost() ? other : best;
    }
    return best;
  }

  /** Improves the border between the nodes whose keys are under the median and the others. */
  static VertexSeparator atMedian(WeightedGraph graph, double[] keys) {
    double[] sorted = keys.clone();
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    byte[] parts = new byte[graph.size];
    int[] crossings = new int[graph.size];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = (byte) (keys[i] < median ? 0 : 1);
      for (int p = graph.starts[i]; p < graph.starts[i + 1]; p++) {
        crossings[i] += (keys[graph.neighbours[p]] < median) == (keys[i] < median) ? 0 : 1;
      }
    }
    // Of the two ends of an edge across the border, the one with more such edges separates.
    for (int i = 0; i < parts.length; i++) {
      for (int p = graph.starts[i];
          p < graph.starts[i + 1] && parts[i] == 0 && crossings[i] > 0;
          p++) {
        int other = graph.neighbours[p];
        if (parts[other] == 1) {
          parts[crossings[other] > crossings[i] ? other : i] = BETWEEN;
        }
      }
    }
    return new VertexSeparator(graph, parts);
  }

  /** Grows side 0 breadth first until it and its border, which separates, are half the graph. */
  private static VertexSeparator grown(WeightedGraph graph, int seed) {
    byte[] parts = new byte[graph.size];
    Arrays.fill(parts, (byte) 1);
    int[] queue = new int[graph.size];
    int reached = 0;
    int unreached = seed;
    for (int head = 0, weight = 0; 2L * weight < graph.totalWeight; head++) {
      if (head == reached) {
        while (parts[unreached] != 1) {
          unreached = (unreached + 1) % graph.size;
        }
        queue[reached++] = unreached;
        weight += graph.weights[unreached];
      }
      int node = queue[head];
      parts[node] = 0;
      for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
        int other = graph.neighbours[p];
        if (parts[other] == 1) {
          parts[other] = BETWEEN;
          queue[reached++] = other;
          weight += graph.weights[other];
        }
      }
    }
    return new VertexSeparator(graph, parts);
  }

  /** Returns the separator's weight, with a charge for uneven sides. */
  double cost() {
    return (partWeights[BETWEEN] + 1.0) / Math.sqrt((partWeights[0] + 1.0) * (partWeights[1] + 1));
  }

  /**
   * Moves nodes of the separator to one side, best first, and keeps the moves up to the best state
   * that they pass through. Returns whether that is better than the start.
   */
  private boolean improve(int side) {
    queued = 0;
    for (int i = 0; i < graph.size; i++) {
      if (parts[i] == BETWEEN) {
        offer(i, gain(i, side));
      }
    }
    double least = cost();
    int kept = 0;
    int changed = 0;
    for (int idle = 0; queued > 0 && idle < PATIENCE; ) {
      long top = poll();
      int node = (int) top;
      if (parts[node] == BETWEEN
          && gains[node] == (int) (top >> Integer.SIZE)
          && partWeights[side] + graph.weights[node] <= LARGEST_SIDE * graph.totalWeight) {
        changed = move(node, side, changed);
        idle++;
        if (cost() < least) {
          least = cost();
          kept = changed;
          idle = 0;
        }
      }
    }
    while (changed > kept) {
      int node = changes[--changed];
      assign(node, parts[node] == side ? BETWEEN : 1 - side);
    }
    return kept > 0;
  }

  /** Moves a node to a side. Its neighbours on the other side must then separate. */
  private int move(int node, int side, int changedBefore) {
    int changed = changedBefore;
    assign(node, side);
    changes[changed++] = node;
    for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
      int pulled = graph.neighbours[p];
      if (parts[pulled] == 1 - side) {
        assign(pulled, BETWEEN);
        changes[changed++] = pulled;
        offer(pulled, gain(pulled, side));
        for (int q = graph.starts[pulled]; q < graph.starts[pulled + 1]; q++) {
          int other = graph.neighbours[q];
          if (parts[other] == BETWEEN) {
            offer(other, gains[other] + graph.weights[pulled]);
          }
        }
      }
    }
    return changed;
  }

  private int gain(int node, int side) {
    int gain = graph.weights[node];
    for (int p = graph.starts[node]; p < graph.starts[node + 1]; p++) {
      int other = graph.neighbours[p];
      gain -= parts[other] == 1 - side ? graph.weights[other] : 0;
    }
    return gain;
  }

  private void assign(int node, int part) {
    partWeights[parts[node]] -= graph.weights[node];
    partWeights[part] += graph.weights[node];
    parts[node] = (byte) part;
  }

  private void offer(int node, int gain) {
    gains[node] = gain;
    long key = (long) gain << Integer.SIZE | node;
    heap = queued < heap.length ? heap : Arrays.copyOf(heap, 2 * queued);
    int at = queued++;
    for (; at > 0 && heap[(at - 1) / 2] < key; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = key;
  }

  private long poll() {
    long top = heap[0];
    long key = heap[--queued];
    int at = 0;
    for (int child = 1; child < queued; child = 2 * at + 1) {
      int larger = child + 1 < queued && heap[child + 1] > heap[child] ? child + 1 : child;
      if (heap[larger] <= key) {
        break;
      }
      heap[at] = heap[larger];
      at = larger;
    }
    heap[at] = key;
    return top;
  }
}
