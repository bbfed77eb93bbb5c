package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;

/**
 * The best quantile of a linear model under inequalities, by the textbook simplex method in
 * rational arithmetic. Bland's rule ends it however degenerate the rows. Keep to a dozen or so.
 */
public final class ExactQuantile {
  /** A level that is lower by this picks the lowest of the best fits. */
  private static final BigFraction NUDGE = BigFraction.from(1e-11);

  private final BigFraction[] y;
  private final BigFraction[] w;
  private final BigFraction level;

  /**
   * A best fit.
   *
   * @param loss its objective at the level that was solved for
   */
  public record Best(double[] fitted, BigFraction loss) {}

  /** Takes rows of positive weight. */
  public ExactQuantile(double[] y, double[] w, double level) {
    this.y = Rationals.of(y);
    this.w = Rationals.of(w);
    this.level = BigFraction.from(level).subtract(NUDGE);
  }

  /**
   * Returns the fits of those cones of a shape that tie for the best, within bounds that may be
   * infinite.
   */
  public List<Best> curves(Shape shape, double[] x, double lower, double upper) {
    double[] places = Arrays.stream(x).sorted().distinct().toArray();
    int[][] unknowns =
        Arrays.stream(x)
            .mapToObj(at -> new int[] {Arrays.binarySearch(places, at)})
            .toArray(int[][]::new);
    double origin = Math.max(lower, Math.min(upper, 0));
    List<Best> fits = new ArrayList<>();
    for (ExactConstraints cone : ExactCurve.cones(shape, places)) {
      cone.and(Constraints.bounds(places.length, lower, upper));
      fits.add(solve(sums(unknowns, places.length), cone, origin));
    }
    BigFraction least = fits.stream().map(Best::loss).reduce(ExactCurve::lesser).orElseThrow();
    double tie = 1e-10 * Arrays.stream(w).mapToDouble(BigFraction::doubleValue).sum();
    return fits.stream().filter(fit -> fit.loss.subtract(least).doubleValue() <= tie).toList();
  }

  /** Returns whether some values are as good as a best fit, and as low, to the last digits. */
  public boolean ties(double[] fitted, Best best) {
    BigFraction excess = best.loss.negate();
    for (int i = 0; i < y.length; i++) {
      BigFraction residual = y[i].subtract(BigFraction.from(fitted[i]));
      excess =
          excess.add(
              w[i].multiply(residual).multiply(residual.signum() < 0 ? level.subtract(1) : level));
    }
    return Math.abs(excess.doubleValue())
        <= 1e-14 * Arrays.stream(w).mapToDouble(BigFraction::doubleValue).min().orElseThrow();
  }

  /** Returns the design in which each row is the sum of some unknowns. */
  public static double[][] sums(int[][] unknowns, int count) {
    double[][] design = new double[unknowns.length][count];
    for (int row = 0; row < design.length; row++) {
      for (int unknown : unknowns[row]) {
        design[row][unknown] = 1;
      }
    }
    return design;
  }

  /**
   * Returns the best fit of a design.
   *
   * @param origin a value that meets the constraints if every unknown has it
   */
  public Best solve(double[][] design, ExactConstraints constraints, double origin) {
    int n = y.length;
    int k = design[0].length;
    int m = n + constraints.rows.size();
    int last = 2 * k + n + m;
    BigFraction[] start = Rationals.of(Vectors.times(Vectors.ones(k), origin));
    // The unknowns' two signs, the negative residuals, the positive ones, the slacks, and the right
    // side.
    BigFraction[][] table = new BigFraction[m + 1][];
    Arrays.setAll(table, row -> Rationals.zeros(last + 1));
    for (int row = 0; row < m; row++) {
      BigFraction[] a =
          row < n ? Rationals.of(design[row]) : constraints.rows.get(row - n).normal();
      for (int j = 0; j < k; j++) {
        table[row][j] = a[j];
        table[row][k + j] = a[j].negate();
      }
      table[row][2 * k + n + row] = BigFraction.ONE;
      BigFraction side = row < n ? y[row] : constraints.rows.get(row - n).bound();
      table[row][last] = side.subtract(Rationals.dot(a, start));
      if (row < n) {
        table[row][2 * k + row] = BigFraction.ONE.negate();
        table[m][2 * k + row] = w[row].multiply(BigFraction.ONE.subtract(level));
        table[m][2 * k + n + row] = w[row].multiply(level);
      }
    }
    int[] basis = new int[m];
    for (int row = 0; row < m; row++) {
      pivot(table, basis, row, 2 * k + row + (table[row][last].signum() < 0 ? 0 : n));
    }
    descend(table, basis);
    BigFraction[] fitted = y.clone();
    for (int row = 0; row < m; row++) {
      int residual = basis[row] - 2 * k;
      if (residual >= 0 && residual < 2 * n) {
        fitted[residual % n] =
            y[residual % n].add(table[row][last].multiply(residual < n ? 1 : -1));
      }
    }
    return new Best(Rationals.rounded(fitted), table[m][last].negate());
  }

  private static void descend(BigFraction[][] table, int[] basis) {
    int last = table[0].length - 1;
    for (int column = 0; column < last; column++) {
      if (table[basis.length][column].signum() < 0) {
        int leaving = -1;
        BigFraction shortest = BigFraction.ZERO;
        for (int row = 0; row < basis.length; row++) {
          if (table[row][column].signum() > 0) {
            BigFraction step = table[row][last].divide(table[row][column]);
            int order = leaving < 0 ? -1 : step.subtract(shortest).signum();
            if (order < 0 || (order == 0 && basis[row] < basis[leaving])) {
              leaving = row;
              shortest = step;
            }
          }
        }
        pivot(table, basis, leaving, column);
        column = -1;
      }
    }
  }

  private static void pivot(BigFraction[][] table, int[] basis, int row, int column) {
    basis[row] = column;
    BigFraction[] own = table[row];
    BigFraction entry = own[column];
    Arrays.setAll(own, j -> own[j].isZero() ? own[j] : own[j].divide(entry));
    for (BigFraction[] other : table) {
      BigFraction factor = other[column];
      if (other != own && !factor.isZero()) {
        Arrays.setAll(
            other, j -> own[j].isZero() ? other[j] : other[j].subtract(factor.multiply(own[j])));
      }
    }
  }
}
