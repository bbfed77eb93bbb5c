package org.conereg.cone.metric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.linalg.Cholesky;
import org.conereg.linalg.Elimination;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.OffDiagonal;
import org.conereg.linalg.PlainCholesky;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric positive semidefinite Q, kept as sparse as it was given. Immutable and thread-safe.
 *
 * <p>Q is judged with its diagonal scaled to ones, so that units do not matter. It is definite if
 * it still has a Cholesky factor after a little is taken from that diagonal, and semidefinite if it
 * has one after a little is added. Both amounts are shares of its largest absolute row sum.
 */
public final class Hessian {
  /** An eigenvalue under this may be a zero that the rounding of Q or of its factor has moved. */
  public static final double SINGULAR = 16 * Vectors.EPSILON;

  /** An eigenvalue may be this negative, as after long sums or printing to 13 digits. */
  private static final double NEGATIVE = 1e-12;

  /** Beside the largest entry of Q, a row this small is what rounding left of zeros. */
  private static final double ERASED = 4 * Vectors.EPSILON;

  private final List<Row> rows;
  private final double[] diagonal;
  private final @Nullable Metric metric;

  private Hessian(List<Row> given) {
    rows = symmetric(given);
    diagonal = diagonalOf(rows);
    double[] roots = Arrays.stream(diagonal).map(Math::sqrt).toArray();
    boolean positive = Arrays.stream(diagonal).allMatch(entry -> entry > 0);
    OffDiagonal matrix = OffDiagonal.saddle(rows, List.of(), rows.size());
    if (matrix.values().length == 0) {
      metric = positive ? new DiagonalMetric(diagonal) : null;
      return;
    }
    double norm = scaledNorm(roots);
    PlainCholesky factor = Cholesky.plain(Elimination.of(matrix));
    if (positive && factors(factor, matrix, -SINGULAR * norm) && factors(factor, matrix, 0)) {
      metric = new SparseMetric(rows, factor, roots);
    } else if (factors(factor, matrix, NEGATIVE * norm)) {
      metric = null;
    } else {
      throw indefinite("it has a negative eigenvalue");
    }
  }

  /**
   * Takes over the rows of a square matrix of finite numbers.
   *
   * @throws IllegalArgumentException with the reason, unless it is symmetric and semidefinite
   */
  public static Hessian of(List<Row> rows) {
    try {
      return new Hessian(rows);
    } catch (IllegalArgumentException refusal) {
      List<Row> cleaned = withoutErasedRows(rows);
      if (cleaned == null) {
        throw refusal;
      }
      return new Hessian(cleaned);
    }
  }

  /** Returns the rows with zeros for those that are only rounding, or null if there are none. */
  private static @Nullable List<Row> withoutErasedRows(List<Row> rows) {
    double[] sizes = new double[rows.size()];
    for (int i = 0; i < sizes.length; i++) {
      Row row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        sizes[i] = Math.max(sizes[i], Math.abs(row.value(k)));
        sizes[row.column(k)] = Math.max(sizes[row.column(k)], Math.abs(row.value(k)));
      }
    }
    double least = ERASED * Vectors.largest(sizes);
    if (Arrays.stream(sizes).noneMatch(size -> size > 0 && size <= least)) {
      return null;
    }
    double[] kept = Arrays.stream(sizes).map(size -> size > least ? 1 : 0).toArray();
    return IntStream.range(0, kept.length)
        .mapToObj(i -> kept[i] == 0 ? Row.EMPTY : rows.get(i).timesColumns(kept))
        .toList();
  }

  private static double[] diagonalOf(List<Row> rows) {
    double[] diagonal = new double[rows.size()];
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] = rows.get(j).at(j);
      if (diagonal[j] < 0) {
        throw indefinite(entry(rows, j, j));
      }
    }
    return diagonal;
  }

  /** Returns the rows, with each pair of mirrored entries that differ by rounding averaged. */
  private static List<Row> symmetric(List<Row> rows) {
    double[] roots = Arrays.stream(diagonalOf(rows)).map(Math::sqrt).toArray();
    List<Row> mirror = Matrices.transpose(rows, rows.size());
    List<Row> averaged = new ArrayList<>(rows);
    double[] halves = new double[rows.size()];
    for (int i = 0; i < halves.length; i++) {
      Row row = rows.get(i);
      Row column = mirror.get(i);
      row.addTo(halves, -0.5);
      column.addTo(halves, 0.5);
      if (row.absoluteDot(halves) + column.absoluteDot(halves) == 0) {
        continue;
      }
      int[] used =
          IntStream.concat(columnsOf(row), columnsOf(column)).sorted().distinct().toArray();
      double[] values = new double[used.length];
      for (int k = 0; k < used.length; k++) {
        int j = used[k];
        if (2 * Math.abs(halves[j]) > DenseMetric.ASYMMETRY * roots[i] * roots[j]) {
          throw new IllegalArgumentException(
              "Q is not symmetric: " + entry(rows, i, j) + " but " + entry(rows, j, i));
        }
        values[k] = row.at(j) / 2 + column.at(j) / 2;
        halves[j] = 0;
      }
      averaged.set(i, Row.sparse(used, values));
    }
    return averaged;
  }

  private static IntStream columnsOf(Row row) {
    return IntStream.range(0, row.size()).map(row::column);
  }

  /** Returns the largest absolute row sum on a unit diagonal, and refuses any entry over one. */
  private double scaledNorm(double[] roots) {
    double norm = 0;
    int widest = 0;
    int across = 0;
    double most = 0;
    for (int i = 0; i < roots.length; i++) {
      Row row = rows.get(i);
      double sum = 0;
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        double size = row.value(k) == 0 ? 0 : Math.abs(row.value(k)) / roots[i] / roots[j];
        sum += Math.min(1, size);
        if (size > most) {
          most = size;
          widest = i;
          across = j;
        }
      }
      norm = Math.max(norm, sum);
    }
    if (most > 1 + NEGATIVE * norm) {
      throw indefinite(
          entry(rows, widest, across)
              + ", whose square exceeds the product of the diagonal entries in its row and column");
    }
    return norm;
  }

  /** Returns whether Q has a factor once its diagonal has grown by this share of itself. */
  private boolean factors(Cholesky factor, OffDiagonal matrix, double share) {
    double[] shifted = Arrays.stream(diagonal).map(d -> d == 0 ? 1 : d + share * d).toArray();
    double[] floors = new double[shifted.length];
    Arrays.fill(floors, Double.MIN_VALUE);
    return factor.factor(matrix.values(), shifted, floors, () -> factor.raisedPivots() > 0)
        && factor.raisedPivots() == 0;
  }

  private static IllegalArgumentException indefinite(String reason) {
    return new IllegalArgumentException("Q is not positive definite or semidefinite: " + reason);
  }

  private static String entry(List<Row> rows, int i, int j) {
    return "Q[" + i + "][" + j + "] is " + rows.get(i).at(j);
  }

  /** Returns the rows. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns the diagonal. Not a copy. */
  public double[] diagonal() {
    return diagonal;
  }

  /** Returns Q as a metric if it is positive definite beyond rounding, else null. */
  public @Nullable Metric metric() {
    return metric;
  }

  /** Returns a fresh {@code Qx}. */
  public TripleVector times(TripleVector x) {
    return x.products(rows);
  }
}
