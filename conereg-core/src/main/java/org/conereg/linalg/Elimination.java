package org.conereg.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic half of a sparse {@code LDLᵀ}: a fill-reducing order, and where L has entries. It
 * reads only the pattern of a matrix, and any number of {@link Cholesky} factors can share it.
 * Immutable and thread-safe.
 *
 * <p>Neighbouring columns of L with nearly the same rows form a <em>supernode</em>, and share one
 * list of rows. That list descends, so each column is a prefix of it and ends on its diagonal, and
 * loops over several columns share one index. Arrays are indexed by a node's place in the order.
 */
public final class Elimination {
  /** The most columns in a supernode, so that one of some thousand rows stays in the cache. */
  private static final int WIDEST = 48;

  /** The share of a supernode that may be zeros, stored for the sake of longer loops. */
  private static final double PADDING = 0.1;

  /** Dissection pays for itself where a factorisation costs this much for each entry and node. */
  private static final double WORTH_DISSECTING = 1000;

  /** A node is dense if it has this many times the mean number of neighbours, or √n. */
  private static final double CROWDED = 10;

  /** No node with up to this many neighbours is dense. */
  private static final int FEW_NEIGHBOURS = 16;

  final int size;

  /** The node in each place. */
  final int[] order;

  /** The first column of each supernode, and then the size. */
  final int[] starts;

  /** The supernode of each column. */
  final int[] supernodeOf;

  /** The rows of each supernode, descending; the last are its own columns. */
  final int[][] rows;

  /** The matrix's entries in column j are listed from {@code entryStarts[j]}. */
  final int[] entryStarts;

  /** The number of each listed entry in the {@link OffDiagonal}. */
  final int[] entryNumbers;

  /** The row of each listed entry. */
  final int[] entryRows;

  private final double operations;
  private final double entries;

  private Elimination(OffDiagonal matrix, EliminationTree tree) {
    size = matrix.size();
    order = tree.order;
    operations = tree.operations;
    entries = (1 + PADDING) * Arrays.stream(tree.counts).asDoubleStream().sum() + size;
    Memory.require("the sparse Cholesky factor", (Double.BYTES + Integer.BYTES) * entries);
    entryStarts = new int[size + 1];
    entryNumbers = new int[matrix.first().length];
    entryRows = new int[entryNumbers.length];
    listEntries(matrix);
    starts = supernodes(tree);
    supernodeOf = new int[size];
    rows = new int[starts.length - 1][];
    for (int s = 0; s < rows.length; s++) {
      Arrays.fill(supernodeOf, starts[s], starts[s + 1], s);
    }
    listRows();
  }

  /**
   * Analyses a pattern in the better of two orders: minimum degree and, where the factor is costly,
   * nested dissection. Both set dense rows aside, and eliminate them last.
   *
   * @throws IllegalArgumentException if the factor would not fit in memory
   */
  public static Elimination of(OffDiagonal matrix) {
    int[][] graph = matrix.graph();
    int[] stages = withDenseNodesAside(graph);
    EliminationTree best = new EliminationTree(graph, MinimumDegree.order(graph, stages));
    if (best.operations > WORTH_DISSECTING * ((double) matrix.first().length + graph.length)) {
      int[] dissected = MinimumDegree.order(graph, NestedDissection.stages(graph, stages));
      EliminationTree other = new EliminationTree(graph, dissected);
      best = other.operations < best.operations ? other : best;
    }
    return new Elimination(matrix, best);
  }

  /**
   * Analyses a pattern in the caller's order, such as one from geometry or from a similar pattern.
   *
   * @throws IllegalArgumentException unless the order lists each node once, or if the factor would
   *     not fit in memory
   */
  public static Elimination of(OffDiagonal matrix, int[] order) {
    return new Elimination(matrix, tree(matrix, order));
  }

  /** Like {@link #of(OffDiagonal, int[])}, but null if a factorisation takes more operations. */
  public static @Nullable Elimination ifCheaper(OffDiagonal matrix, int[] order, double most) {
    EliminationTree tree = tree(matrix, order);
    return tree.operations <= most ? new Elimination(matrix, tree) : null;
  }

  /**
   * Returns an order by nested dissection, whose cuts start from the nodes' positions.
   *
   * @param positions for each coordinate, those of the first nodes; any other node goes last
   */
  public static int[] dissection(OffDiagonal matrix, double[][] positions) {
    int[][] graph = matrix.graph();
    int[] stages = withDenseNodesAside(graph);
    Arrays.fill(stages, positions[0].length, stages.length, MinimumDegree.ASIDE);
    return MinimumDegree.order(graph, NestedDissection.stages(graph, stages, positions));
  }

  /** Returns the order of minimum degree. */
  public static int[] minimumDegree(OffDiagonal matrix) {
    int[][] graph = matrix.graph();
    return MinimumDegree.order(graph, withDenseNodesAside(graph));
  }

  /** Returns what {@link #operations()} would be in this order, with no memory for a factor. */
  public static double operations(OffDiagonal matrix, int[] order) {
    return tree(matrix, order).operations;
  }

  /** Returns the multiplications in one numeric factorisation; each comes with an addition. */
  public double operations() {
    return operations;
  }

  /** Returns a bound on the numbers that a factor stores. A solve multiplies twice by each. */
  public double entries() {
    return entries;
  }

  /** Returns the nodes in the order of their elimination. */
  public int[] order() {
    return order.clone();
  }

  private static EliminationTree tree(OffDiagonal matrix, int[] order) {
    int[] sorted = order.clone();
    Arrays.sort(sorted);
    if (!Arrays.equals(sorted, IntStream.range(0, matrix.size()).toArray())) {
      throw new IllegalArgumentException(
          "an order must list each of the " + matrix.size() + " nodes once");
    }
    return new EliminationTree(matrix.graph(), order);
  }

  /**
   * Returns a stage of zero for each node but the dense ones, which would slow every step of an
   * ordering and belong at its end anyway. Those that are dense only beside the mean are set aside
   * while the full block that they form is no larger than their own rows.
   */
  private static int[] withDenseNodesAside(int[][] graph) {
    double mean = Arrays.stream(graph).mapToDouble(list -> list.length).average().orElse(0);
    double surely = CROWDED * Math.sqrt(graph.length);
    double least = Math.max(FEW_NEIGHBOURS, Math.min(surely, CROWDED * mean));
    int[] crowded =
        IntStream.range(0, graph.length)
            .filter(node -> graph[node].length > least)
            .boxed()
            .sorted(Comparator.comparingInt(node -> -graph[node].length))
            .mapToInt(node -> node)
            .toArray();
    int[] stages = new int[graph.length];
    for (int k = 0; k < crowded.length && graph[crowded[k]].length > Math.min(k, surely); k++) {
      stages[crowded[k]] = MinimumDegree.ASIDE;
    }
    return stages;
  }

  private void listEntries(OffDiagonal matrix) {
    int[] place = EliminationTree.places(order);
    int[] first = matrix.first();
    int[] second = matrix.second();
    for (int k = 0; k < first.length; k++) {
      entryStarts[Math.min(place[first[k]], place[second[k]])]++;
    }
    for (int j = 0; j < size; j++) {
      entryStarts[j + 1] += entryStarts[j];
    }
    for (int k = first.length - 1; k >= 0; k--) {
      int at = --entryStarts[Math.min(place[first[k]], place[second[k]])];
      entryNumbers[at] = k;
      entryRows[at] = Math.max(place[first[k]], place[second[k]]);
    }
  }

  /** A column joins the one before it if it has all that one's rows, and few besides. */
  private static int[] supernodes(EliminationTree tree) {
    int[] parent = tree.parent;
    int[] counts = tree.counts;
    IntStream.Builder starts = IntStream.builder();
    int width = 0;
    double zeros = 0;
    for (int j = 0; j < parent.length; j++) {
      boolean full = parent[j] >= 0 && counts[j] == counts[parent[j]] + 1;
      boolean covers = j > 0 && (parent[j - 1] == j || (full && parent[j - 1] == parent[j]));
      zeros += covers ? (double) width * (counts[j] + 1 - counts[j - 1]) : 0;
      double stored = (width + 1.0) * (counts[j] + width / 2.0);
      if (covers && width < WIDEST && zeros <= PADDING / (1 + PADDING) * stored) {
        width++;
      } else {
        starts.add(j);
        width = 1;
        zeros = 0;
      }
    }
    return starts.add(parent.length).build().toArray();
  }

  /** A supernode has the rows of its own entries, and those that its children pass up. */
  private void listRows() {
    int[] firstChild = new int[rows.length];
    int[] sibling = new int[rows.length];
    int[] seenBy = new int[size];
    int[] found = new int[size];
    Arrays.fill(firstChild, -1);
    Arrays.fill(seenBy, -1);
    for (int s = 0; s < rows.length; s++) {
      int end = starts[s + 1];
      int count = 0;
      for (int p = entryStarts[starts[s]]; p < entryStarts[end]; p++) {
        if (entryRows[p] >= end && seenBy[entryRows[p]] != s) {
          seenBy[entryRows[p]] = s;
          found[count++] = entryRows[p];
        }
      }
      for (int child = firstChild[s]; child >= 0; child = sibling[child]) {
        for (int row : rows[child]) {
          if (row >= end && seenBy[row] != s) {
            seenBy[row] = s;
            found[count++] = row;
          }
        }
      }
      Arrays.sort(found, 0, count);
      rows[s] = new int[count + end - starts[s]];
      for (int i = 0; i < rows[s].length; i++) {
        rows[s][i] = i < count ? found[count - 1 - i] : end - 1 - (i - count);
      }
      if (count > 0) {
        sibling[s] = firstChild[supernodeOf[found[0]]];
        firstChild[supernodeOf[found[0]]] = s;
      }
    }
  }

  /** Returns a zeroed array for each column of L, with the diagonal last. */
  double[][] allocate() {
    double[][] columns = new double[size][];
    for (int j = 0; j < size; j++) {
      int s = supernodeOf[j];
      columns[j] = new double[rows[s].length - (j - starts[s])];
    }
    return columns;
  }

  /** Returns the most rows in any supernode. */
  int tallest() {
    return Arrays.stream(rows).mapToInt(list -> list.length).max().orElse(0);
  }
}
