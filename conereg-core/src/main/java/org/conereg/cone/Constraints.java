package org.conereg.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.conereg.internal.Checks;
import org.conereg.linalg.DividedDifferences;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Rank;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Linear constraints {@code Ax ≤ b}, some of which may be equalities. Immutable and thread-safe.
 *
 * <p>Note the sign: R's quadprog and coneproj write {@code ≥}; {@link #negated} converts. Rows may
 * outnumber the unknowns, repeat, oppose each other, be zero, and have any scale. Rows that are
 * mostly zeros are stored sparse. Rows and unknowns are numbered from zero.
 *
 * <p>A row whose entries sum to zero but for their rounding, such as {@code 0.3, -0.7, 0.4}, is
 * solved as if they did so exactly. It then compares unknowns, whatever their common level.
 */
public final class Constraints {
  private final int unknowns;
  private final List<Row> rows;
  private final double[] bounds;
  private final BitSet equalities;

  private Constraints(int unknowns, List<Row> rows, double[] bounds, BitSet equalities) {
    this.unknowns = Checks.positive("the number of unknowns", unknowns);
    this.rows = rows;
    this.bounds = bounds;
    this.equalities = equalities;
  }

  static Constraints cone(int unknowns, List<Row> rows) {
    return new Constraints(unknowns, rows, new double[rows.size()], new BitSet());
  }

  /**
   * Returns the cone {@code Ax ≤ 0}.
   *
   * @throws IllegalArgumentException if A has no rows, is ragged or holds a value that is not
   *     finite
   */
  public static Constraints of(double[][] a) {
    if (a.length == 0) {
      throw new IllegalArgumentException("A has no rows; use Constraints.none(unknowns)");
    }
    Checks.matrix("A", a, a[0].length);
    return cone(a[0].length, Arrays.stream(a).map(Row::copyOf).toList());
  }

  /**
   * Returns {@code Ax ≤ b}.
   *
   * @throws IllegalArgumentException if sizes differ or a value is not finite
   */
  public static Constraints of(double[][] a, double[] b) {
    return of(a).withRightHandSide(b);
  }

  /**
   * Returns the cone {@code Ax ≤ 0} from the entries of A, in any order. Entry k adds {@code
   * values[k]} at row {@code rowOf[k]} and column {@code columnOf[k]}.
   *
   * @throws IllegalArgumentException if an entry lies outside the matrix or is not finite
   */
  public static Constraints sparse(
      int rows, int unknowns, int[] rowOf, int[] columnOf, double[] values) {
    return cone(unknowns, Matrices.sparseRows("A", rows, unknowns, rowOf, columnOf, values));
  }

  /** Returns no constraints on this many unknowns. */
  public static Constraints none(int unknowns) {
    return cone(unknowns, List.of());
  }

  /** Returns the rows {@code x[i] - x[i+1] ≤ 0}. */
  public static Constraints increasing(int unknowns) {
    return decreasing(unknowns).negated();
  }

  /** Returns the rows {@code x[i+1] - x[i] ≤ 0}. */
  public static Constraints decreasing(int unknowns) {
    double[] positions = new double[Checks.positive("unknowns", unknowns)];
    Arrays.setAll(positions, i -> i);
    return differences(1, positions);
  }

  /**
   * Returns rows that keep each divided difference of this order at or below zero: order 1 is
   * decreasing and order 2 concave; {@link #negated} gives increasing and convex. Row i spans
   * unknowns i to i + order, and is scaled so that even spacing gives {@code 1, -2, 1} and the
   * like. The entries are kept in twice the precision, which {@link #matrix} rounds.
   *
   * @param positions where each unknown lies, strictly ascending
   * @throws IllegalArgumentException if the order is below 1 or the positions do not ascend
   */
  public static Constraints differences(int order, double[] positions) {
    return cone(positions.length, DividedDifferences.rows(order, positions));
  }

  /**
   * Returns {@code lower[j] ≤ x[j] ≤ upper[j]}: a row for each finite lower bound, and then one for
   * each finite upper bound.
   *
   * @throws IllegalArgumentException if lengths differ, or a bound is NaN or the wrong infinity
   */
  public static Constraints bounds(double[] lower, double[] upper) {
    Checks.sameLength("lower", lower.length, "upper", upper.length);
    Builder builder = builder(lower.length);
    double[] one = {1};
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] != Double.NEGATIVE_INFINITY) {
        builder.atLeast(new int[] {j}, one, Checks.finite("lower[" + j + "]", lower[j]));
      }
    }
    for (int j = 0; j < upper.length; j++) {
      if (upper[j] != Double.POSITIVE_INFINITY) {
        builder.atMost(new int[] {j}, one, Checks.finite("upper[" + j + "]", upper[j]));
      }
    }
    return builder.build();
  }

  /** Returns the same bounds on every unknown; either may be infinite. */
  public static Constraints bounds(int unknowns, double lower, double upper) {
    double[] lowers = new double[Checks.positive("unknowns", unknowns)];
    double[] uppers = new double[unknowns];
    Arrays.fill(lowers, lower);
    Arrays.fill(uppers, upper);
    return bounds(lowers, uppers);
  }

  /** Returns a builder that takes sparse rows one at a time. */
  public static Builder builder(int unknowns) {
    return new Builder(Checks.positive("unknowns", unknowns));
  }

  /**
   * Returns the same rows with this b.
   *
   * @throws IllegalArgumentException unless there is one finite value for each row
   */
  public Constraints withRightHandSide(double[] b) {
    checkRows("b", b);
    return new Constraints(unknowns, rows, b.clone(), equalities);
  }

  /**
   * Returns the same rows with the first {@code count} as equalities and the rest as inequalities.
   *
   * @throws IllegalArgumentException if there are not that many rows
   */
  public Constraints withEqualities(int count) {
    if (count < 0 || count > rows()) {
      throw new IllegalArgumentException(
          "the number of equalities is " + count + " but A has " + rows() + " rows");
    }
    BitSet first = new BitSet();
    first.set(0, count);
    return new Constraints(unknowns, rows, bounds, first);
  }

  /** Returns {@code Ax ≥ b}, written as {@code -Ax ≤ -b}. */
  public Constraints negated() {
    List<Row> opposite = rows.stream().map(Row::negated).toList();
    double[] zeros = new double[bounds.length];
    return new Constraints(unknowns, opposite, Vectors.difference(zeros, bounds), equalities);
  }

  /**
   * Returns these rows followed by the other's. Equalities stay equalities.
   *
   * @throws IllegalArgumentException if the numbers of unknowns differ
   */
  public Constraints and(Constraints other) {
    if (other.unknowns != unknowns) {
      throw new IllegalArgumentException(
          "cannot stack constraints on " + unknowns + " and on " + other.unknowns + " unknowns");
    }
    List<Row> allRows = new ArrayList<>(rows);
    allRows.addAll(other.rows);
    double[] allBounds = Arrays.copyOf(bounds, allRows.size());
    System.arraycopy(other.bounds, 0, allBounds, rows(), other.rows());
    BitSet allEqualities = (BitSet) equalities.clone();
    other.equalities.stream().forEach(i -> allEqualities.set(rows() + i));
    return new Constraints(unknowns, allRows, allBounds, allEqualities);
  }

  /** Returns the number of unknowns, the columns of A. */
  public int unknowns() {
    return unknowns;
  }

  /** Returns the number of rows. */
  public int rows() {
    return bounds.length;
  }

  /** Returns whether this row is an equality. */
  public boolean isEquality(int row) {
    return equalities.get(Objects.checkIndex(row, rows()));
  }

  /** Returns whether b is zero, so that the feasible set is a cone. */
  public boolean isCone() {
    return Vectors.largest(bounds) == 0;
  }

  /**
   * Returns a dense copy of A.
   *
   * @throws IllegalArgumentException if it would not fit in memory
   */
  public double[][] matrix() {
    Memory.require("a dense copy of A", (double) Double.BYTES * rows() * unknowns);
    return rows.stream().map(row -> row.toArray(unknowns)).toArray(double[][]::new);
  }

  /** Returns a copy of b. */
  public double[] rightHandSide() {
    return bounds.clone();
  }

  /**
   * Returns {@code b - Ax}, which is negative where x breaks a row.
   *
   * @throws IllegalArgumentException unless x has one finite value for each unknown
   */
  public double[] slack(double[] x) {
    checkPoint("x", x);
    double[] slack = new double[rows()];
    Arrays.setAll(slack, i -> 0 - rows.get(i).excess(x, bounds[i]));
    return slack;
  }

  /**
   * Returns rows that can all be removed together without changing the feasible set, ascending. No
   * further row can then be removed. Of rows that imply each other, the first is kept. This takes a
   * projection for each row.
   *
   * @throws IllegalArgumentException naming rows that conflict, if the feasible set is empty
   */
  public int[] redundantRows() {
    return Geometry.redundantRows(this);
  }

  @Override
  public String toString() {
    return "Constraints[" + rows() + " rows on " + unknowns + " unknowns]";
  }

  List<Row> rowList() {
    return rows;
  }

  double[] boundArray() {
    return bounds;
  }

  /**
   * Returns the cone of the directions along which some other rows stay at zero, and that break
   * none of the chosen rows of these.
   *
   * @param held which chosen rows must keep their values, as equalities do
   */
  Constraints recession(List<Row> level, IntPredicate chosen, IntPredicate held) {
    List<Row> all = new ArrayList<>(level);
    BitSet equal = new BitSet();
    equal.set(0, all.size());
    for (int i = 0; i < rows(); i++) {
      if (chosen.test(i)) {
        equal.set(all.size(), isEquality(i) || held.test(i));
        all.add(rows.get(i));
      }
    }
    return new Constraints(unknowns, all, new double[all.size()], equal);
  }

  /** Returns the same rows on more unknowns. */
  Constraints on(int more) {
    return new Constraints(more, rows.stream().map(Row::asSparse).toList(), bounds, equalities);
  }

  int rank(int[] chosen) {
    return Rank.of(Arrays.stream(chosen).mapToObj(rows::get).toList(), unknowns);
  }

  void checkRows(String name, double[] values) {
    if (values.length != rows()) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values but A has " + rows() + " rows");
    }
    Checks.finite(name, values);
  }

  void checkPoint(String name, double[] point) {
    checkUnknowns(name, point.length, "values");
    Checks.finite(name, point);
  }

  void checkUnknowns(String name, int count, String things) {
    if (count != unknowns) {
      throw new IllegalArgumentException(
          name + " has " + count + " " + things + " but A has " + unknowns + " columns");
    }
  }

  /**
   * Collects sparse rows in order. Columns may come in any order, and the values of a repeated
   * column are summed. Each method throws {@link IllegalArgumentException} for a column that is out
   * of range or a value that is not finite. Not thread-safe.
   */
  public static final class Builder {
    private final int unknowns;
    private final List<Row> rows = new ArrayList<>();
    private final BitSet equalities = new BitSet();
    private double[] bounds = new double[16];

    private Builder(int unknowns) {
      this.unknowns = unknowns;
    }

    /** Adds {@code Σ values[k]·x[columns[k]] ≤ bound}. */
    public Builder atMost(int[] columns, double[] values, double bound) {
      Checks.finite("bound", bound);
      Row row = Matrices.sparseRow("A", rows.size(), unknowns, columns, values);
      if (rows.size() == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      bounds[rows.size()] = bound;
      rows.add(row);
      return this;
    }

    /** Adds {@code Σ values[k]·x[columns[k]] ≥ bound}, stored with both sides negated. */
    public Builder atLeast(int[] columns, double[] values, double bound) {
      return atMost(columns, Vectors.times(values, -1), 0 - bound);
    }

    /** Adds {@code Σ values[k]·x[columns[k]] = value}. */
    public Builder equalTo(int[] columns, double[] values, double value) {
      atMost(columns, values, value);
      equalities.set(rows.size() - 1);
      return this;
    }

    /** Returns the rows added so far. */
    public Constraints build() {
      return new Constraints(
          unknowns,
          List.copyOf(rows),
          Arrays.copyOf(bounds, rows.size()),
          (BitSet) equalities.clone());
    }
  }
}
