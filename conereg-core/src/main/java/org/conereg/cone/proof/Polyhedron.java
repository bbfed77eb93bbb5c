package org.conereg.cone.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleSum;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * The user's rows {@code Ax ≤ b}, evaluated in three times the precision. Immutable and
 * thread-safe.
 *
 * <p>A row such as {@code 0.3, -0.7, 0.4} is meant to compare unknowns, whatever their level, but
 * as doubles its entries sum to 6e-17. An offset of 1e12 makes that 6e-5, and between close points
 * it is a slope. So a row whose entries cancel to their own rounding is <em>balanced</em>: its
 * largest entry is changed, by those few ulps, so that they cancel exactly.
 */
public final class Polyhedron {
  /** Entries that took a few roundings to work out still cancel to this share of their sizes. */
  private static final double BALANCED = 4 * Vectors.EPSILON;

  /**
   * What is known of a row.
   *
   * @param size the sum of its entries' sizes
   * @param anchor the column of its largest entry if it is balanced, else -1
   * @param remnant what that entry lacks, beyond twice the precision, to balance the row
   */
  private record Profile(double size, int anchor, double remnant) {}

  private final List<Row> rows;
  private final List<Profile> profiles;
  private final double[] bounds;
  private final IntPredicate equalities;
  private final Grading grading;

  private Polyhedron(
      List<Row> rows,
      List<Profile> profiles,
      double[] bounds,
      IntPredicate equalities,
      Grading grading) {
    this.grading = grading;
    this.rows = rows;
    this.profiles = profiles;
    this.bounds = bounds;
    this.equalities = equalities;
  }

  /** Returns these rows, balanced where they nearly are. The bounds are not copied. */
  public static Polyhedron of(List<Row> given, double[] bounds, IntPredicate equalities) {
    List<Row> rows = new ArrayList<>(given.size());
    List<Profile> profiles = new ArrayList<>(given.size());
    for (Row row : given) {
      double size = 0;
      double roughSum = 0;
      for (int k = 0; k < row.size(); k++) {
        size += Math.abs(row.value(k));
        roughSum += row.value(k);
      }
      boolean mayCancel = size > 0 && Math.abs(roughSum) <= row.size() * BALANCED * size;
      double sum = mayCancel ? row.sum() : Double.NaN;
      if (Math.abs(sum) <= BALANCED * size) {
        int largest = largestEntry(row);
        Row balanced = sum == 0 ? row : row.nudged(largest, -sum);
        rows.add(balanced);
        profiles.add(new Profile(size, row.column(largest), sum == 0 ? 0 : -balanced.sum()));
      } else {
        rows.add(row);
        profiles.add(new Profile(size, -1, 0));
      }
    }
    return new Polyhedron(rows, profiles, bounds, equalities, Grading.EVEN);
  }

  private static int largestEntry(Row row) {
    int largest = 0;
    for (int k = 1; k < row.size(); k++) {
      largest = Math.abs(row.value(k)) > Math.abs(row.value(largest)) ? k : largest;
    }
    return largest;
  }

  /** Returns the same set in unknowns that are multiplied by this power of two. */
  public Polyhedron scaled(double factor) {
    return new Polyhedron(rows, profiles, Vectors.times(bounds, factor), equalities, grading);
  }

  /** Returns the same rows with these bounds as zeros; this very object if none is marked. */
  public Polyhedron withZeros(boolean[] marked) {
    double[] changed = new double[bounds.length];
    Arrays.setAll(changed, i -> marked[i] ? 0 : bounds[i]);
    return Arrays.equals(changed, bounds)
        ? this
        : new Polyhedron(rows, profiles, changed, equalities, grading);
  }

  /** Returns the same set, with the {@link Grading} of any second differences among its rows. */
  public Polyhedron graded(int unknowns) {
    return new Polyhedron(rows, profiles, bounds, equalities, Grading.of(this, unknowns));
  }

  /** Returns the most by which uneven gaps can magnify an error at this point. */
  double grading(double[] x) {
    return grading.at(this, x);
  }

  /** Returns the number of rows. */
  public int size() {
    return bounds.length;
  }

  /** Returns the rows. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns {@code a_i}. */
  public Row row(int i) {
    return rows.get(i);
  }

  /** Returns {@code b_i}. */
  public double bound(int i) {
    return bounds[i];
  }

  /** Returns whether row i is an equality. */
  public boolean isEquality(int i) {
    return equalities.test(i);
  }

  /** Returns {@code Σ|a_ij|}. */
  public double rowSize(int i) {
    return profiles.get(i).size;
  }

  /** Returns the column of the largest entry of row i if the row is balanced, else -1. */
  int anchor(int i) {
    return profiles.get(i).anchor;
  }

  /** Returns {@code a_i·x - b_i}. */
  public DD excess(int i, TripleVector x) {
    if (Double.isInfinite(bounds[i])) {
      return DD.of(-bounds[i]); // Scaling has taken a far bound out of reach.
    }
    TripleSum sum = new TripleSum();
    sum.add(-bounds[i]);
    sum.addProduct(rows.get(i), x);
    Profile profile = profiles.get(i);
    if (profile.remnant != 0) {
      sum.addProduct(profile.remnant, x, profile.anchor);
    }
    return sum.wide();
  }

  /** Returns {@code a_i·x - b_i} for every row, at the point whose unknowns all have this value. */
  public double[] excessAtLevel(double level, int unknowns) {
    double[] values = new double[unknowns];
    Arrays.fill(values, level);
    TripleVector x = TripleVector.of(values);
    double[] excess = new double[size()];
    Arrays.setAll(excess, i -> level == 0 || anchor(i) >= 0 ? -bounds[i] : excess(i, x).hi());
    return excess;
  }

  /** Adds {@code Aᵀλ} to a sum, and returns that. */
  public TripleVector addCombination(TripleVector sum, TripleVector multipliers) {
    sum.addCombination(rows, multipliers);
    for (int i = 0; i < size(); i++) {
      Profile profile = profiles.get(i);
      if (profile.remnant != 0) {
        sum.add(profile.anchor, profile.remnant * multipliers.get(i));
      }
    }
    return sum;
  }
}
