package org.conereg.linalg;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A graph whose nodes and edges each stand for some number of those of a finer one. Immutable. */
final class WeightedGraph {
  /** No merged node may outweigh this share of the graph, or its halves could not be balanced. */
  private static final double HEAVIEST = 0.03;

  final int size;

  /** The edges of node i run from {@code starts[i]} up to {@code starts[i + 1]}. */
  final int[] starts;

  final int[] neighbours;
  final int[] weights;
  final int totalWeight;
  private final int[] edgeWeights;

  private WeightedGraph(int[] starts, int[] neighbours, int[] edgeWeights, int[] weights) {
    size = weights.length;
    this.starts = starts;
    this.neighbours = neighbours;
    this.edgeWeights = edgeWeights;
    this.weights = weights;
    totalWeight = Arrays.stream(weights).sum();
  }

  /**
   * Returns the graph among some nodes, which are numbered in the order given.
   *
   * @param numbers -1 for every node of the whole graph, and left so
   */
  static WeightedGraph among(int[][] graph, int[] nodes, int[] numbers) {
    int most = 0;
    for (int i = 0; i < nodes.length; i++) {
      numbers[nodes[i]] = i;
      most += graph[nodes[i]].length;
    }
    int[] starts = new int[nodes.length + 1];
    int[] neighbours = new int[most];
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      for (int other : graph[nodes[i]]) {
        if (numbers[other] >= 0) {
          neighbours[count++] = numbers[other];
        }
      }
      starts[i + 1] = count;
    }
    for (int node : nodes) {
      numbers[node] = -1;
    }
    return new WeightedGraph(starts, neighbours, ones(count), ones(nodes.length));
  }

  private static int[] ones(int length) {
    int[] ones = new int[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /**
   * Returns a graph of about half the size, in which pairs of nodes are merged along heavy edges.
   *
   * @param merged filled with the node of that graph that each of these went into
   */
  WeightedGraph coarser(int[] merged, SplittableRandom random) {
    int[] partners = match(random);
    int count = 0;
    for (int i = 0; i < size; i++) {
      merged[i] = partners[i] < i ? merged[partners[i]] : count++;
    }
    int[] coarseStarts = new int[count + 1];
    int[] coarseWeights = new int[count];
    int[] ends = new int[starts[size]];
    int[] sums = new int[ends.length];
    int[] listedAt = new int[count];
    Arrays.fill(listedAt, -1);
    int edges = 0;
    for (int i = 0; i < size; i++) {
      int node = merged[i];
      int members = partners[i] < i ? 0 : partners[i] == i ? 1 : 2;
      for (int member = i; members > 0; members--, member = partners[i]) {
        coarseWeights[node] += weights[member];
        for (int p = starts[member]; p < starts[member + 1]; p++) {
          int other = merged[neighbours[p]];
          if (other != node) {
            if (listedAt[other] < coarseStarts[node]) {
              listedAt[other] = edges;
              ends[edges++] = other;
            }
            sums[listedAt[other]] += edgeWeights[p];
          }
        }
        coarseStarts[node + 1] = edges;
      }
    }
    return new WeightedGraph(coarseStarts, ends, sums, coarseWeights);
  }

  /** Gives each node, in a random order, the free neighbour at its heaviest edge, or itself. */
  private int[] match(SplittableRandom random) {
    int[] visits = new int[size];
    for (int i = 0; i < size; i++) {
      int other = random.nextInt(i + 1);
      visits[i] = visits[other];
      visits[other] = i;
    }
    int[] partners = new int[size];
    Arrays.fill(partners, -1);
    for (int i : visits) {
      if (partners[i] < 0) {
        double room = HEAVIEST * totalWeight - weights[i];
        int best = i;
        int heaviest = 0;
        for (int p = starts[i]; p < starts[i + 1]; p++) {
          int other = neighbours[p];
          if (partners[other] < 0 && edgeWeights[p] > heaviest && weights[other] <= room) {
            best = other;
            heaviest = edgeWeights[p];
          }
        }
        partners[i] = best;
        partners[best] = i;
      }
    }
    return partners;
  }
}
