package org.conereg.cone.engine;

import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * The standard form: minimise {@code ½‖x - y‖²} subject to {@code a_i·x ≤ b_i}, the first few rows
 * holding with equality. At the optimum {@code x = y - Aᵀλ}.
 *
 * <p>The metric has been folded into the rows, each row has length one, and y and b are scaled so
 * that the data are about one in size. Rows may still repeat, oppose or contradict each other.
 * Immutable: no one may change the arrays.
 */
public final class Problem {
  /**
   * The relative residual under which a problem counts as solved. It leaves seven digits for
   * rounding error in ill-conditioned problems.
   */
  static final double SOLVED = 1e-9;

  private final List<Row> rows;
  private final double[] bounds;
  private final int equalities;
  private final double[] target;
  private final double[] stretch;

  /**
   * Wraps rows of length one, their bounds b and the target y, without copying.
   *
   * @param stretch what each of the user's unknowns was multiplied by, if they shared a unit; it
   *     shows how small an error must be in an unknown of little weight
   */
  public Problem(
      List<Row> rows, double[] bounds, int equalities, double[] target, double[] stretch) {
    this.stretch = stretch;
    this.rows = rows;
    this.bounds = bounds;
    this.equalities = equalities;
    this.target = target;
  }

  /** Returns n, the number of unknowns. */
  public int unknowns() {
    return target.length;
  }

  /** Returns m, the number of rows. */
  public int size() {
    return bounds.length;
  }

  /** Returns how many of the first rows are equalities, whose multipliers may have either sign. */
  public int equalities() {
    return equalities;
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

  /** Returns y itself, not a copy. */
  public double[] target() {
    return target;
  }

  /** Returns whether every bound is zero, so that the feasible set is a cone. */
  public boolean isCone() {
    return Vectors.largest(bounds) == 0;
  }

  /** Returns {@code a_i·x - b_i}, which is positive where x breaks the row. */
  public double violation(int i, double[] x) {
    return rows.get(i).dot(x) - bounds[i];
  }

  /** Returns a fresh {@code y - Aᵀλ}. */
  public double[] point(double[] multipliers) {
    double[] x = target.clone();
    for (int i = 0; i < bounds.length; i++) {
      if (multipliers[i] != 0) {
        rows.get(i).addTo(x, -multipliers[i]);
      }
    }
    return x;
  }

  /** Returns a fresh {@code y - x - Aᵀλ}, as if worked out in twice the precision. */
  double[] imbalance(double[] x, double[] multipliers) {
    double[] sum = target.clone();
    double[] error = new double[sum.length];
    Row.dense(x).addTo(sum, error, -1);
    for (int i = 0; i < bounds.length; i++) {
      if (multipliers[i] != 0) {
        rows.get(i).addTo(sum, error, -multipliers[i]);
      }
    }
    Vectors.add(sum, 1, error, 0, sum.length);
    return sum;
  }

  /** Returns {@code b_i - a_i·x}, as if worked out in twice the precision. */
  double slack(int i, double[] x) {
    return -rows.get(i).excess(x, bounds[i]);
  }

  /**
   * Returns the worst residual of an iterate by the {@link Gauge}, in a few passes over the rows.
   */
  public double residual(double[] x, double[] multipliers) {
    return new Gauge(this, x, multipliers).residual();
  }

  /** Returns whether an outcome is near enough to the optimum for a {@link Finish} to take over. */
  boolean isSolvedBy(Outcome outcome) {
    return residual(outcome.point(), outcome.multipliers()) <= SOLVED;
  }

  /** Returns the size that each unknown could have, going by x and by this share of y. */
  double[] units(double[] x, double share) {
    double size = 0;
    double original = 0;
    for (int j = 0; j < x.length; j++) {
      double entry = Math.max(Math.abs(x[j]), share * Math.abs(target[j]));
      size = Math.max(size, entry);
      original = Math.max(original, entry / stretch[j]);
    }
    double[] units = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      units[j] = Math.min(size, original * stretch[j]);
    }
    return units;
  }

  /** Returns the problem that has only these rows, which ascend. */
  Problem restrictedTo(int[] chosen) {
    return new Problem(
        Arrays.stream(chosen).mapToObj(rows::get).toList(),
        Arrays.stream(chosen).mapToDouble(i -> bounds[i]).toArray(),
        (int) Arrays.stream(chosen).filter(i -> i < equalities).count(),
        target,
        stretch);
  }

  /** Returns whether the outcome's Farkas weights show a {@link Conflict}. */
  public boolean isRefutedBy(Outcome outcome) {
    double[] weights = outcome.farkas();
    return weights != null && Conflict.shows(rows, bounds, equalities, weights, outcome.point());
  }
}
