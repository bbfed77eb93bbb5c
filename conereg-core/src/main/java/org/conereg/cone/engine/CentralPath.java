package org.conereg.cone.engine;

import java.util.Arrays;
import org.conereg.linalg.SaddleFactor;
import org.conereg.linalg.Vectors;

/**
 * Mehrotra's predictor-corrector steps along the central path {@code s_i λ_i = μ}, where {@code s =
 * b - Ax}. The iterates need not be feasible. A small proximal term on λ, whose weight is the
 * <em>damping</em>, keeps the Newton system regular when rows are dependent or leave no interior.
 */
final class CentralPath {
  /** The share of the way to the boundary that a step may go. */
  private static final double STEP_BACK = 0.995;

  /**
   * The cap on Mehrotra's centring parameter σ, so that every step aims at least to halve the gap
   * and the infeasibility.
   */
  private static final double MOST_CENTRING = 0.5;

  /**
   * The path has diverged once x exceeds this many times the starting λ; the data have size one.
   */
  private static final double FAR = 1e4;

  /**
   * Restart from larger multipliers once they have grown by this factor; further growth would come
   * at a few percent a step.
   */
  private static final double OUTGROWN = 300;

  private static final double LARGEST_DAMPING = 1e-8;

  /**
   * The damping keeps at least this share of itself in a step. Conflicting rows push λ up as its
   * inverse, so it must not fall at once.
   */
  private static final double DAMPING_CUT = 0.03;

  /** The least damping that a factor in doubles, and one in twice the precision, can carry. */
  static final double LEAST_PLAIN_DAMPING = 1e-13;

  static final double LEAST_WIDE_DAMPING = 1e-29;

  final double[] point;
  final double[] multipliers;

  /** Whether each row's slack fell faster than its multiplier in the last step (Tapia's test). */
  final boolean[] tight;

  private final Problem problem;
  private final SaddleFactor factor;
  private final double[] slacks;
  private final int first;
  private final int m;
  private final double start;
  private final boolean cautious;
  private double damping;
  private double[] drift;

  /**
   * Starts at y with multipliers of about this size.
   *
   * <p>A cautious path trusts the predictor's second-order term only as far as the predictor could
   * go. It is slow where multipliers must grow large, but is not thrown far by conflicting rows.
   */
  CentralPath(Problem problem, SaddleFactor factor, double start, boolean cautious) {
    this.start = start;
    damping = LARGEST_DAMPING / start;
    this.cautious = cautious;
    this.problem = problem;
    this.factor = factor;
    first = problem.equalities();
    m = problem.size();
    point = problem.target().clone();
    multipliers = new double[m];
    slacks = new double[m];
    drift = new double[m];
    tight = new boolean[m];
    Arrays.fill(tight, 0, first, true);
    for (int i = first; i < m; i++) {
      slacks[i] = Math.max(1, problem.slack(i, point));
      multipliers[i] = start / slacks[i];
    }
  }

  /** Returns the duality gap {@code s·λ}. */
  double gap() {
    return Vectors.dot(slacks, multipliers, m);
  }

  /**
   * Returns whether a path that is not cautious should be given up, because x has moved far from
   * the data.
   */
  boolean isLost() {
    return !cautious && Vectors.largest(point) > FAR * start;
  }

  /** Returns whether λ has outgrown its start, so that a path from a larger one is quicker. */
  boolean isOutgrown() {
    return Vectors.largest(multipliers) > OUTGROWN * start;
  }

  /** Returns the direction that λ last moved in. If the rows conflict, it nears a Farkas ray. */
  double[] drift() {
    return drift;
  }

  /** Lowers the proximal weight toward a value that is small beside {@code s/λ = μ/λ²}. */
  private void relaxDamping() {
    double largest = Math.max(1, Vectors.largest(multipliers));
    double mean = m > first ? gap() / (m - first) : 1;
    double wanted = Math.min(LARGEST_DAMPING, mean) / (largest * largest);
    double least = factor.isWide() ? LEAST_WIDE_DAMPING : LEAST_PLAIN_DAMPING;
    damping = Math.max(Math.max(least, wanted), DAMPING_CUT * damping);
  }

  /** Takes one step, or returns false if the time ran out or rounding left no usable direction. */
  boolean step(Run run) {
    double[] e = new double[m];
    relaxDamping();
    Arrays.fill(e, damping);
    double[] shortfall = new double[m];
    for (int i = 0; i < m; i++) {
      e[i] += i < first ? 0 : slacks[i] / multipliers[i];
      shortfall[i] = problem.slack(i, point) - slacks[i];
    }
    if (!factor.factor(e, run::isOutOfTime)) {
      return false;
    }
    double[] imbalance = problem.imbalance(point, multipliers);
    double[] products = new double[m];
    NewtonStep predictor = new NewtonStep(imbalance, shortfall, products);
    double gap = gap();
    double reach = Math.min(1, predictor.reach);
    double centring =
        m > first ? Math.min(MOST_CENTRING, Math.pow(predictor.gapAfter(reach) / gap, 3)) : 0;
    double trust = cautious ? reach : 1;
    for (int i = first; i < m; i++) {
      products[i] = centring * gap / (m - first) - trust * predictor.ds[i] * predictor.dl[i];
    }
    // Where there is no interior, λ stays bounded only if infeasibility falls no faster than μ.
    NewtonStep corrector =
        new NewtonStep(imbalance, Vectors.times(shortfall, 1 - centring), products);
    return corrector.take(Math.min(1, STEP_BACK * corrector.reach));
  }

  /** The Newton step toward feasibility, stationarity and given products {@code s_i λ_i}. */
  private final class NewtonStep {
    final double[] dx;
    final double[] dl;
    final double[] ds = new double[m];

    /** The step at which a slack or a multiplier reaches zero. */
    final double reach;

    NewtonStep(double[] imbalance, double[] shortfall, double[] products) {
      dx = imbalance.clone();
      dl = shortfall.clone();
      for (int i = first; i < m; i++) {
        ds[i] = products[i] / multipliers[i] - slacks[i];
        dl[i] -= ds[i];
      }
      factor.solve(dx, dl);
      double fastest = 0;
      for (int i = first; i < m; i++) {
        double growth = dl[i] / multipliers[i];
        ds[i] -= slacks[i] * growth;
        fastest = Math.max(fastest, Math.max(-growth, -ds[i] / slacks[i]));
      }
      reach = 1 / fastest;
    }

    double gapAfter(double step) {
      double gap = 0;
      for (int i = first; i < m; i++) {
        gap += (slacks[i] + step * ds[i]) * (multipliers[i] + step * dl[i]);
      }
      return gap;
    }

    boolean take(double step) {
      if (!(step > 0) || !Double.isFinite(Vectors.largest(dx) + Vectors.largest(dl))) {
        return false;
      }
      for (int i = first; i < m; i++) {
        tight[i] = ds[i] / slacks[i] < dl[i] / multipliers[i];
      }
      Vectors.add(point, step, dx, 0, point.length);
      Vectors.add(multipliers, step, dl, 0, m);
      Vectors.add(slacks, step, ds, 0, m);
      drift = dl;
      return true;
    }
  }
}
