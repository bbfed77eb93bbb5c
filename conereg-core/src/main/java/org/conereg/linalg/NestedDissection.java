package org.conereg.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Cuts a graph in two by a {@link VertexSeparator}, and each side again, down to small pieces.
 * Eliminating the pieces first and each separator after its sides confines the fill. The order
 * within each of those stages is left to {@link MinimumDegree}.
 */
final class NestedDissection {
  /** Minimum degree orders a piece this small as well as further cuts would. */
  private static final int SMALLEST = 200;

  /** The stage of the first separator. Cuts that go deeper than this are too uneven to help. */
  private static final int LAST_STAGE = 40;

  /** The first separators decide most of the work, so each is the best of a few tries. */
  private static final int CAREFUL_STAGES = 2;

  private static final int TRIES = 3;

  private final int[][] graph;
  private final int[] stages;
  private final int[] numbers;
  private final double[][] positions;

  /** Seeded, so that a pattern always has the same order. */
  private final SplittableRandom random = new SplittableRandom(1);

  private NestedDissection(int[][] graph, int[] stages, double[][] positions) {
    this.positions = positions;
    this.graph = graph;
    this.stages = stages;
    numbers = new int[graph.length];
    Arrays.fill(numbers, -1);
  }

  /**
   * Returns the stage in which to eliminate each node.
   *
   * @param given zero for each node but those that are set aside, and stay so
   * @param positions for each coordinate, those of the nodes; none if they have no positions
   */
  static int[] stages(int[][] graph, int[] given, double[]... positions) {
    NestedDissection dissection = new NestedDissection(graph, given.clone(), positions);
    // A node with one neighbour, such as a bound on an unknown, causes no fill if it goes first.
    dissection.cut(
        IntStream.range(0, graph.length)
            .filter(i -> given[i] == 0 && graph[i].length > 1)
            .toArray(),
        LAST_STAGE);
    return dissection.stages;
  }

  private void cut(int[] nodes, int stage) {
    if (nodes.length <= SMALLEST || stage == 0) {
      return;
    }
    byte[] parts = separate(nodes, stage > LAST_STAGE - CAREFUL_STAGES ? TRIES : 1);
    int[] left = part(nodes, parts, 0);
    int[] right = part(nodes, parts, 1);
    if (left.length > 0 && right.length > 0) {
      for (int node : part(nodes, parts, VertexSeparator.BETWEEN)) {
        stages[node] = stage;
      }
      cut(left, stage - 1);
      cut(right, stage - 1);
    }
  }

  private byte[] separate(int[] nodes, int tries) {
    WeightedGraph piece = WeightedGraph.among(graph, nodes, numbers);
    if (positions.length > 0) {
      return halve(piece, nodes, tries);
    }
    VertexSeparator best = VertexSeparator.of(piece, random);
    for (int attempt = 1; attempt < tries; attempt++) {
      VertexSeparator other = VertexSeparator.of(piece, random);
      best = other.cost() < best.cost() ? other : best;
    }
    return best.parts;
  }

  /** Cuts at the median of each of the widest coordinates, and keeps the best. */
  private byte[] halve(WeightedGraph piece, int[] nodes, int tries) {
    double[][] keys = new double[positions.length][];
    double[] widths = new double[positions.length];
    for (int k = 0; k < keys.length; k++) {
      double[] column = positions[k];
      keys[k] = Arrays.stream(nodes).mapToDouble(node -> column[node]).toArray();
      DoubleSummaryStatistics range = Arrays.stream(keys[k]).summaryStatistics();
      widths[k] = range.getMax() - range.getMin();
    }
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -widths[k]))
        .limit(tries)
        .map(k -> VertexSeparator.atMedian(piece, keys[k]))
        .min(Comparator.comparingDouble(VertexSeparator::cost))
        .orElseThrow()
        .parts;
  }

  private static int[] part(int[] nodes, byte[] parts, int part) {
    return IntStream.range(0, nodes.length)
        .filter(i -> parts[i] == part)
        .map(i -> nodes[i])
        .toArray();
  }
}
