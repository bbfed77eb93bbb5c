package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.Consumer;
import org.conereg.internal.Workers;

/**
 * A k-d tree of some points. Node 1 is the root, the children of node v are 2v and 2v + 1, and the
 * nodes from {@link #leaves} on are the leaves. Each holds a stretch of the {@link #order}.
 * Immutable.
 */
final class PointTree {
  /** A scan of so few points, for each predictor, takes less time than the bounds would save. */
  private static final int FEW = 150;

  /** A leaf holds up to this many points for the square of the number of predictors. */
  private static final int LEAF = 6;

  /** In more dimensions than this, hardly any node could be skipped. */
  private static final int MOST_DIMENSIONS = 8;

  /** The points in one parallel task: enough to pay for a thread, even among few points. */
  private static final int BATCH = 128;

  /** The points, with neighbours together. */
  final int[] order;

  final int dimension;
  final int leaves;

  /** The centre of each node's box, and half its sides: {@code dimension} numbers for each node. */
  final double[] centres;

  final double[] radii;

  /** For each leaf and coordinate, those of its points. */
  final double[][][] columns;

  /** Arranges these points, and takes over the array. */
  PointTree(StandardCoordinates coordinates, int[] members) {
    order = members;
    dimension = coordinates.dimension();
    int most = LEAF * Math.max(2, dimension) * dimension;
    boolean whole = members.length <= FEW * dimension || dimension > MOST_DIMENSIONS;
    leaves = whole ? 1 : 2 * Integer.highestOneBit(Math.max(1, members.length / most));
    centres = new double[2 * leaves * dimension];
    radii = new double[centres.length];
    columns = new double[leaves][dimension][];
    for (int node = 1; node < 2 * leaves; node++) {
      int widest = measure(coordinates, node);
      if (node < leaves) {
        select(coordinates.column(widest), start(node), start(2 * node + 1), end(node));
      }
      for (int k = 0; k < dimension && node >= leaves; k++) {
        columns[node - leaves][k] = gather(coordinates.column(k), node);
      }
    }
  }

  /** Returns where a node's points begin in the order. */
  int start(int node) {
    int first = Integer.highestOneBit(node);
    return (int) ((long) (node - first) * order.length / first);
  }

  /** Returns where they end. */
  int end(int node) {
    int first = Integer.highestOneBit(node);
    return (int) ((node - first + 1L) * order.length / first);
  }

  /** Offers the points to the task in batches of neighbours, on several threads. */
  void inBatches(Workers workers, Consumer<int[]> task) {
    workers.run(
        (order.length + BATCH - 1) / BATCH,
        batch ->
            task.accept(
                Arrays.copyOfRange(
                    order, batch * BATCH, Math.min(order.length, (batch + 1) * BATCH))));
  }

  /** Returns room for a value for each point of any leaf. */
  double[] scratch() {
    return new double[order.length / leaves + 1];
  }

  /** Returns the values of a node's points. */
  double[] gather(double[] values, int node) {
    int start = start(node);
    double[] gathered = new double[end(node) - start];
    Arrays.setAll(gathered, i -> values[order[start + i]]);
    return gathered;
  }

  /** Finds a node's box, and returns its longest side. */
  private int measure(StandardCoordinates coordinates, int node) {
    int widest = 0;
    int at = node * dimension;
    for (int k = 0; k < dimension; k++) {
      double[] column = coordinates.column(k);
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i = start(node), end = end(node); i < end; i++) {
        double value = column[order[i]];
        least = value < least ? value : least;
        greatest = value > greatest ? value : greatest;
      }
      centres[at + k] = (least + greatest) / 2;
      radii[at + k] = Math.max(greatest - centres[at + k], centres[at + k] - least);
      widest = radii[at + k] > radii[at + widest] ? k : widest;
    }
    return widest;
  }

  /** Hoare's selection: puts the points with the least keys before the middle. */
  private void select(double[] keys, int start, int middle, int end) {
    int low = start;
    int high = end - 1;
    while (low < high) {
      double pivot = keys[order[middle]];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[order[i]] < pivot) {
          i++;
        }
        while (keys[order[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int point = order[i];
          order[i++] = order[j];
          order[j--] = point;
        }
      }
      low = j < middle ? i : low;
      high = i > middle ? j : high;
    }
  }
}
