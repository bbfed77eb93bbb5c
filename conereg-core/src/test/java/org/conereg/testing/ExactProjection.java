package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The oracle for small problems: it tries every independent set of rows as the active set, in exact
 * rational arithmetic, until one meets the optimality conditions. It shares no code with the
 * solvers. The cost is exponential: keep to about ten rows, and to small integers for speed.
 */
public final class ExactProjection {
  private final BigFraction[][] a;
  private final BigFraction[] y;
  private final BigFraction[] w;
  private final int equalities;

  /** {@code AW⁻¹Aᵀ}, with {@code Ay - b} as a last column. */
  private final BigFraction[][] gram;

  private ExactProjection(double[][] a, double[] b, int equalities, double[] y, double[] w) {
    this.a = Rationals.of(a);
    this.y = Rationals.of(y);
    this.w = Rationals.of(w);
    this.equalities = equalities;
    int m = a.length;
    gram = new BigFraction[m][m + 1];
    for (int i = 0; i < m; i++) {
      Arrays.fill(gram[i], BigFraction.ZERO);
      gram[i][m] = BigFraction.from(-b[i]);
      for (int j = 0; j < y.length; j++) {
        gram[i][m] = gram[i][m].add(this.a[i][j].multiply(this.y[j]));
        for (int l = 0; l < m; l++) {
          gram[i][l] = gram[i][l].add(this.a[i][j].multiply(this.a[l][j]).divide(this.w[j]));
        }
      }
    }
  }

  /**
   * Minimises {@code Σ w(x - y)²} subject to {@code Ax ≤ b}, the first rows being equalities.
   * Weights must be positive. Returns the rounded exact answer, or nothing if there is no feasible
   * x.
   */
  public static Optional<double[]> project(
      double[][] a, double[] b, int equalities, double[] y, double[] w) {
    ExactProjection problem = new ExactProjection(a, b, equalities, y, w);
    return problem.search(problem.gram, new ArrayList<>(), 0);
  }

  /** Projects on the cone {@code Ax ≤ 0}, which is never empty. */
  public static double[] project(double[][] a, double[] y, double[] w) {
    return project(a, new double[a.length], 0, y, w).orElseThrow();
  }

  /**
   * The table has been pivoted on the active rows, so its last column holds their multipliers and
   * the violations of all other rows.
   */
  private Optional<double[]> search(BigFraction[][] table, List<Integer> active, int from) {
    if (isOptimal(table, active)) {
      return Optional.of(point(table, active));
    }
    for (int i = from; i < a.length; i++) {
      if (table[i][i].signum() == 0) {
        continue;
      }
      List<Integer> larger = new ArrayList<>(active);
      larger.add(i);
      Optional<double[]> found = search(pivot(table, i), larger, i + 1);
      if (found.isPresent() || i < equalities) {
        return found;
      }
    }
    return Optional.empty();
  }

  private boolean isOptimal(BigFraction[][] table, List<Integer> active) {
    for (int i = 0; i < a.length; i++) {
      int sign = table[i][a.length].signum();
      boolean holds =
          active.contains(i) ? i < equalities || sign >= 0 : i < equalities ? sign == 0 : sign <= 0;
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  private double[] point(BigFraction[][] table, List<Integer> active) {
    double[] x = new double[y.length];
    for (int j = 0; j < x.length; j++) {
      BigFraction value = y[j];
      for (int i : active) {
        value = value.subtract(table[i][a.length].multiply(a[i][j]).divide(w[j]));
      }
      x[j] = value.doubleValue();
    }
    return x;
  }

  /** One Gauss-Jordan step; only the columns after p are needed again. */
  private static BigFraction[][] pivot(BigFraction[][] table, int p) {
    BigFraction[][] next =
        Arrays.stream(table).map(BigFraction[]::clone).toArray(BigFraction[][]::new);
    for (int l = p + 1; l <= table.length; l++) {
      BigFraction ratio = table[p][l].divide(table[p][p]);
      for (int i = 0; i < table.length; i++) {
        next[i][l] = i == p ? ratio : table[i][l].subtract(table[i][p].multiply(ratio));
      }
    }
    return next;
  }
}
