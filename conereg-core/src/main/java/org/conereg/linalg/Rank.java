package org.conereg.linalg;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The number of independent rows in a list, to rounding.
 *
 * <p>A row or column with one entry adds one to the rank, whatever its value. Peeling those off
 * settles bands and trees exactly, however ill-conditioned. What is left is scaled and factored.
 */
public final class Rank {
  /** Up to this many operations, the dense factor is used on sparse rows too. */
  private static final double CHEAP = 1e7;

  /**
   * The shift e in {@code AAᵀ + eI}: far above σ² for a singular value that is only rounding error,
   * and far below it for a real one.
   */
  private static final double SHIFT = 1e-24;

  private final List<Row> rows;

  /** Columns are nodes 0 to n - 1 and rows follow; entries that are not zero join them. */
  private final int[][] graph;

  /** How many neighbours of each node remain, or -1 once it is peeled. */
  private final int[] degree;

  private final int columns;

  private Rank(List<Row> rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    graph = OffDiagonal.saddle(List.of(), rows, columns).graph();
    degree = Arrays.stream(graph).mapToInt(neighbours -> neighbours.length).toArray();
  }

  /** Returns the rank of rows, of any scale, that have this many columns. */
  public static int of(List<Row> rows, int columns) {
    Rank rank = new Rank(rows.stream().map(Rank::withoutZeros).toList(), columns);
    return rank.peel() + rank.ofCore();
  }

  private static Row withoutZeros(Row row) {
    int[] kept = IntStream.range(0, row.size()).filter(k -> row.value(k) != 0).toArray();
    return kept.length == row.size()
        ? row
        : Row.sparse(
            Arrays.stream(kept).map(row::column).toArray(),
            Arrays.stream(kept).mapToDouble(row::value).toArray());
  }

  private int peel() {
    Deque<Integer> leaves = new ArrayDeque<>();
    IntStream.range(0, degree.length).filter(node -> degree[node] == 1).forEach(leaves::add);
    int rank = 0;
    while (!leaves.isEmpty()) {
      int leaf = leaves.pop();
      if (degree[leaf] == 1) {
        int partner =
            Arrays.stream(graph[leaf]).filter(node -> degree[node] > 0).findAny().orElseThrow();
        degree[leaf] = -1;
        degree[partner] = -1;
        rank++;
        for (int node : graph[partner]) {
          if (degree[node] > 0 && --degree[node] == 1) {
            leaves.add(node);
          }
        }
      }
    }
    return rank;
  }

  private int ofCore() {
    int[] place = new int[columns];
    int width = 0;
    for (int j = 0; j < columns; j++) {
      place[j] = degree[j] > 0 ? width++ : -1;
    }
    List<Row> core = new ArrayList<>();
    double[] largest = new double[width];
    for (int i = 0; i < rows.size(); i++) {
      if (degree[columns + i] > 0) {
        Row row = normalised(restricted(rows.get(i), place));
        for (int k = 0; k < row.size(); k++) {
          largest[row.column(k)] = Math.max(largest[row.column(k)], Math.abs(row.value(k)));
        }
        core.add(row);
      }
    }
    double[] factors = Arrays.stream(largest).map(entry -> 1 / entry).toArray();
    core.replaceAll(row -> normalised(row.timesColumns(factors)));
    double entries = core.stream().mapToDouble(Row::size).sum();
    double cells = (double) core.size() * width;
    return cells * Math.min(core.size(), width) > CHEAP && 10 * entries < cells
        ? byDeterminant(core, width)
        : byOrthogonalFactor(core, width);
  }

  private static Row restricted(Row row, int[] place) {
    int[] kept = IntStream.range(0, row.size()).filter(k -> place[row.column(k)] >= 0).toArray();
    return Row.sparse(
        Arrays.stream(kept).map(k -> place[row.column(k)]).toArray(),
        Arrays.stream(kept).mapToDouble(row::value).toArray());
  }

  private static Row normalised(Row row) {
    return row.times(1 / row.norm());
  }

  private static int byOrthogonalFactor(List<Row> rows, int columns) {
    OrthogonalFactor factor = new OrthogonalFactor(columns);
    for (int i = 0; i < rows.size() && factor.size() < columns; i++) {
      factor.tryAppend(rows.get(i));
    }
    return factor.size();
  }

  /** {@code det(AAᵀ + eI) = Π(σ² + e)} doubles with e once for each singular value that is zero. */
  private static int byDeterminant(List<Row> rows, int columns) {
    SaddleFactor factor = new SaddleFactor(rows, columns);
    factor.widen();
    double[] ones = Vectors.ones(rows.size());
    factor.factor(Vectors.times(ones, SHIFT));
    double before = factor.logDeterminant();
    factor.factor(Vectors.times(ones, 2 * SHIFT));
    return rows.size() - (int) Math.round((factor.logDeterminant() - before) / Math.log(2));
  }
}
