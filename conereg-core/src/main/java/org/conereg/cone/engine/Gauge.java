package org.conereg.cone.engine;

import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * The stopping rule of the iterative methods: the worst Karush-Kuhn-Tucker residual of an iterate,
 * in plain doubles and against the size of the data. It tells a method when it has done what
 * doubles can, and proves nothing.
 *
 * <p>Row by row tests would stop too soon where rows are nearly dependent: on a fine grid a
 * parabola breaks each row of concavity by next to nothing. So small residuals are also summed,
 * into a lower bound on the distance to the feasible set and into the duality gap.
 */
final class Gauge {
  /** Rounding in a row's value, as a share of its terms. It is not summed. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /**
   * The summed row counts as at least this long, relative to the violations, so that opposite rows
   * that cancel in it magnify them by at most 1e5.
   */
  private static final double OPPOSED = 1e-5;

  /**
   * Huge multipliers cancel in {@code Aᵀλ}, and their last digits then leave a residual that no
   * iteration can remove. This share of the cancelled terms is added to the scale that the residual
   * is divided by.
   */
  private static final double CANCELLATION = 1e-4;

  /** That allowance stops at this many times the data. */
  private static final double MOST_ALLOWANCE = 1e3;

  private final Problem problem;
  private final double[] x;
  private final double[] multipliers;
  private final double size;
  private final double[] units;

  Gauge(Problem problem, double[] x, double[] multipliers) {
    this.problem = problem;
    this.x = x;
    this.multipliers = multipliers;
    size = Math.max(Vectors.largest(x), Vectors.largest(problem.target()));
    units = problem.units(x, 1);
  }

  /** Returns the worst residual, or NaN if the iterate holds one. */
  double residual() {
    double worst = 0;
    double gap = 0;
    double[] violations = new double[problem.size()];
    for (int i = 0; i < violations.length; i++) {
      boolean equality = i < problem.equalities();
      if (multipliers[i] == 0 && !equality && problem.violation(i, x) <= 0) {
        continue;
      }
      double excess = -problem.slack(i, x);
      double terms = problem.row(i).absoluteDot(units) + Math.abs(problem.bound(i));
      double share = ratio(Math.abs(excess), terms);
      double force = ratio(Math.abs(multipliers[i]), size);
      boolean violated = equality || !(excess <= 0);
      worst = Math.max(worst, violated ? share : Math.min(share, force));
      worst = Math.max(worst, !equality && multipliers[i] < 0 ? force : 0);
      if (share > ROUNDING) {
        violations[i] = violated ? excess : 0;
        gap += force * Math.abs(excess / size);
      }
    }
    double summed = Math.max(separation(violations), gap == 0 ? 0 : gap / work());
    return Math.max(Math.max(worst, summed), stationarity());
  }

  /**
   * Returns a lower bound on the root mean square distance to the feasible set, each unknown in its
   * own unit. The violated rows, weighted by their violations, sum to one valid row; the bound is
   * the distance from that row.
   */
  private double separation(double[] violations) {
    double[] normal = new double[units.length];
    double excess = 0;
    for (int i = 0; i < violations.length; i++) {
      if (violations[i] != 0) {
        Row row = problem.row(i).timesColumns(units);
        double length = row.norm();
        double distance = length > 0 ? violations[i] / length : 0;
        row.times(length > 0 ? 1 / length : 0).addTo(normal, distance);
        excess += distance * distance;
      }
    }
    // Violations of opposite rows cancel in the normal, though they be only rounding in b.
    double length = Math.max(Vectors.norm(normal), OPPOSED * Math.sqrt(excess));
    return Math.min(1, ratio(excess, length * Math.sqrt(units.length)));
  }

  /**
   * Returns the scale of the duality gap, relative to the squared size of the data: the change in
   * the objective if each unknown moves by its unit, with the curvature of the lightest.
   */
  private double work() {
    double work = 0;
    double lightest = 1;
    for (int j = 0; j < units.length; j++) {
      double unit = units[j] / size;
      work += Math.abs((x[j] - problem.target()[j]) * unit / size);
      lightest = Math.min(lightest, unit);
    }
    return work + units.length * lightest * lightest;
  }

  private double stationarity() {
    double[] residual = Vectors.difference(x, problem.target());
    double[] cancelled = new double[x.length];
    for (int i = 0; i < multipliers.length; i++) {
      Row row = problem.row(i);
      for (int k = 0; k < row.size() && multipliers[i] != 0; k++) {
        double term = multipliers[i] * row.value(k);
        residual[row.column(k)] += term;
        cancelled[row.column(k)] += Math.abs(term);
      }
    }
    double worst = 0;
    for (int j = 0; j < residual.length; j++) {
      double yardstick = Math.min(units[j] + CANCELLATION * cancelled[j], MOST_ALLOWANCE * size);
      worst = Math.max(worst, ratio(Math.abs(residual[j]), yardstick));
    }
    return worst;
  }

  /** Returns the relative residual, taking 0/0 as zero for data that are all zero. */
  private static double ratio(double residual, double yardstick) {
    return residual == 0 ? 0 : residual / yardstick;
  }
}
