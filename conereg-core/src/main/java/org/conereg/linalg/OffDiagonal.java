package org.conereg.linalg;

import java.util.Arrays;
import java.util.List;

/**
 * The entries of a sparse symmetric matrix off its diagonal, in any order. Entry k joins two
 * different nodes and stands for its mirror image too. Entries that join the same nodes add up.
 *
 * @param size the number of nodes: the matrix's rows
 * @param first one node of each entry
 * @param second the other
 * @param values the value of each entry, which may change from one factorisation to the next
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record OffDiagonal(int size, int[] first, int[] second, double[] values) {
  /** An entry here, in the graph and in an {@link Elimination}. */
  private static final int BYTES_PER_ENTRY = 48;

  /** The arrays that an order and a factor keep for each node. */
  private static final int BYTES_PER_NODE = 250;

  /**
   * Returns the entries of {@code [Q Aᵀ; A 0]}. Unknown j is node j, and row i is node n + i.
   *
   * @param hessian the rows of a symmetric Q, or none if Q is diagonal
   */
  public static OffDiagonal saddle(List<Row> hessian, List<Row> rows, int unknowns) {
    double most =
        hessian.stream().mapToDouble(Row::size).sum() / 2
            + rows.stream().mapToDouble(Row::size).sum();
    int size = unknowns + rows.size();
    Memory.require("the sparse solver", BYTES_PER_ENTRY * most + (double) BYTES_PER_NODE * size);
    int count = 0;
    for (int node = 0; node < size; node++) {
      Row row = rowOf(node, hessian, rows, unknowns);
      for (int k = 0; k < row.size() && row.column(k) < node; k++) {
        count += row.value(k) != 0 ? 1 : 0;
      }
    }
    OffDiagonal matrix = new OffDiagonal(size, new int[count], new int[count], new double[count]);
    for (int node = 0, at = 0; node < size; node++) {
      Row row = rowOf(node, hessian, rows, unknowns);
      for (int k = 0; k < row.size() && row.column(k) < node; k++) {
        if (row.value(k) != 0) {
          matrix.first[at] = node;
          matrix.second[at] = row.column(k);
          matrix.values[at++] = row.value(k);
        }
      }
    }
    return matrix;
  }

  private static Row rowOf(int node, List<Row> hessian, List<Row> rows, int unknowns) {
    if (node >= unknowns) {
      return rows.get(node - unknowns);
    }
    return hessian.isEmpty() ? Row.EMPTY : hessian.get(node);
  }

  /** Returns the same pattern with each value multiplied by the factors of both its nodes. */
  public OffDiagonal scaled(double[] factors) {
    double[] products = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      products[k] = values[k] * factors[first[k]] * factors[second[k]];
    }
    return new OffDiagonal(size, first, second, products);
  }

  /** Returns the distinct neighbours of each node. */
  int[][] graph() {
    int[] counts = new int[size];
    for (int k = 0; k < first.length; k++) {
      counts[first[k]]++;
      counts[second[k]]++;
    }
    int[][] graph = new int[size][];
    Arrays.setAll(graph, node -> new int[counts[node]]);
    for (int k = 0; k < first.length; k++) {
      graph[first[k]][--counts[first[k]]] = second[k];
      graph[second[k]][--counts[second[k]]] = first[k];
    }
    int[] seenFrom = counts;
    Arrays.fill(seenFrom, -1);
    for (int node = 0; node < size; node++) {
      int[] list = graph[node];
      int kept = 0;
      for (int other : list) {
        if (seenFrom[other] != node) {
          seenFrom[other] = node;
          list[kept++] = other;
        }
      }
      graph[node] = kept == list.length ? list : Arrays.copyOf(list, kept);
    }
    return graph;
  }
}
