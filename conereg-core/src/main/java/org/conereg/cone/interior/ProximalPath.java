package org.conereg.cone.interior;

import java.util.Arrays;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Vectors;

/**
 * Mehrotra's predictor-corrector steps along the central path {@code s_i λ_i = μ}, from a point
 * that need not be feasible. Not thread-safe.
 *
 * <p>Each step has proximal terms about the present x and λ, of weights ρ and δ. They keep the
 * system regular where Q is singular or rows are dependent, and leave the solution unchanged. Each
 * is a share of the ratio of the sizes of x and λ, and is cut when it holds the step back.
 */
final class ProximalPath {
  /** The share of the way to the boundary that a step may go. */
  private static final double STEP_BACK = 0.995;

  /** The first share of each proximal weight: about the least that doubles carry on any rows. */
  private static final double FIRST_SHARE = 1e-9;

  private static final double LEAST_SHARE = 1e-24;
  private static final double SHARE_CUT = 0.03;

  /** A step may leave this share of a residual, through rounding or through a proximal term. */
  private static final double LEFT = 0.05;

  /** The proximal shares of the least-squares start, which need not be accurate. */
  private static final double START_RIDGE = 1e-3;

  private static final double START_SHARE = 1e-6;

  /** Slacks start as large as the room that typical rows leave, up to this many units. */
  private static final double ROOMIEST = 1e6;

  /** Gondzio's correctors try a step this much longer, and aim products within this factor of μ. */
  private static final double AMBITION = 0.3;

  private static final double BAND = 10;

  /** The most correctors in a step; they are tried only while it is shorter than GOOD_STEP. */
  private static final int MOST_CORRECTORS = 2;

  private static final double GOOD_STEP = 0.7;

  /** A predictor that goes less far than this says little about the second-order term. */
  private static final double SHORT_STEP = 0.1;

  /** The unknowns, and then the multipliers. */
  final double[] point;

  /** Whether each row's slack fell faster than its multiplier in the last step (Tapia's test). */
  final boolean[] tight;

  private final double[] slacks;
  private final ScaledProgram scaled;
  private final Equilibrated form;
  private final NewtonSystem system;
  private final int[] inequalities;
  private final double[] residual;
  private final double[] terms;
  private final double[] products;
  private PathStep direction;
  private PathStep trial;
  private double primalShare = FIRST_SHARE;
  private double dualShare = FIRST_SHARE;
  private double gap;

  ProximalPath(ScaledProgram scaled, NewtonSystem system) {
    this.scaled = scaled;
    this.system = system;
    form = scaled.form;
    inequalities = form.inequalities;
    point = new double[form.size];
    tight = new boolean[form.size];
    slacks = new double[form.size];
    residual = new double[form.size];
    terms = new double[form.size];
    products = new double[form.size];
    direction = new PathStep();
    trial = new PathStep();
    Arrays.fill(tight, true);
  }

  /**
   * Starts where the objective balances a penalty on the rows, with equal products. A row that has
   * much room at the origin gets little weight, so that a bound like 1e20 does not draw x out.
   *
   * @param boldness what the first slacks and multipliers are multiplied by
   * @return false if the time ran out
   */
  boolean start(double boldness, Run run) {
    double ratio = scaled.primalUnit / scaled.dualUnit;
    system.hold(tight, START_RIDGE / ratio, START_SHARE * ratio);
    for (int i : inequalities) {
      double room = Math.max(0, scaled.target[i]) / scaled.primalUnit;
      system.shifts[i] = ratio * (1 + room * room);
    }
    if (!system.factor(run)) {
      return false;
    }
    System.arraycopy(scaled.target, 0, point, 0, form.size);
    system.solve(point);
    double primal =
        Math.max(scaled.primalUnit, Math.min(scaled.typicalRoom, ROOMIEST * scaled.primalUnit));
    double dual = scaled.dualUnit;
    for (int i : inequalities) {
      slacks[i] = scaled.target[i] - form.rowValue(i, point);
      primal = Math.max(primal, -slacks[i]);
      dual = Math.max(dual, Math.abs(point[i]));
    }
    for (int i : inequalities) {
      slacks[i] = Math.max(slacks[i], boldness * primal);
      point[i] = boldness * dual * (boldness * primal / slacks[i]);
    }
    measure();
    return true;
  }

  private void measure() {
    gap = 0;
    for (int i = 0; i < form.size; i++) {
      residual[i] = scaled.target[i] - slacks[i];
      terms[i] = Math.abs(scaled.target[i]) + slacks[i];
      gap += slacks[i] * point[i];
    }
    form.subtractProduct(point, residual, terms);
    NewtonSystem.dropRounding(residual, terms);
  }

  /** Returns the duality gap {@code s·λ}, with what the residuals could add to it. */
  double gap() {
    double sum = gap;
    for (int i = 0; i < form.size; i++) {
      sum += Math.abs(residual[i] * point[i]);
    }
    return sum;
  }

  /**
   * Returns the size of the terms of the objective and of its dual, {@code c·x} and {@code b·λ}.
   */
  double objectiveSize() {
    double primal = 0;
    double dual = 0;
    for (int i = 0; i < form.size; i++) {
      primal += i < form.unknowns ? Math.abs(scaled.target[i] * point[i]) : 0;
      dual += i < form.unknowns ? 0 : scaled.target[i] * point[i];
    }
    return primal + Math.abs(dual);
  }

  /** Takes one step, or returns false if the time ran out or rounding left no usable direction. */
  boolean step(Run run) {
    double primal = scaled.primalSize(point);
    double dual = scaled.dualSize(point);
    double rho = primalShare * dual / primal;
    double delta = dualShare * primal / dual;
    Arrays.fill(system.shifts, 0, form.unknowns, rho);
    Arrays.fill(system.shifts, form.unknowns, form.size, delta);
    for (int i : inequalities) {
      system.shifts[i] += slacks[i] / point[i];
    }
    // An error matters if it is large beside both the residual and the mean product μ.
    double mean = gap / inequalities.length;
    double ofColumns = LEFT * Math.max(form.largestOfUnknowns(residual), mean / primal);
    double ofRows = LEFT * Math.max(form.largestOfRows(residual), mean / dual);
    do {
      if (!system.factor(run)) {
        return false;
      }
      aim(mean);
    } while (!direction.refine(ofColumns, ofRows) && system.widen());
    if (rho * form.largestOfUnknowns(direction.step) > ofColumns) {
      primalShare = Math.max(LEAST_SHARE, SHARE_CUT * primalShare);
    }
    if (delta * form.largestOfRows(direction.step) > ofRows) {
      dualShare = Math.max(LEAST_SHARE, SHARE_CUT * dualShare);
    }
    return take(Math.min(1, STEP_BACK * direction.reach));
  }

  /** Finds the direction: Mehrotra's predictor and corrector, and then Gondzio's correctors. */
  private void aim(double mean) {
    Arrays.fill(products, 0);
    direction.solve(1);
    double reach = Math.min(1, direction.reach);
    double after = 0;
    for (int i : inequalities) {
      after += direction.productAfter(i, reach);
    }
    double centring = Math.min(1, Math.pow(after / gap, 3));
    double aimed = centring * mean;
    double trust = reach < SHORT_STEP ? reach : 1;
    for (int i : inequalities) {
      products[i] = aimed - trust * direction.slackStep[i] * direction.step[i];
    }
    // Where there is no interior, λ stays bounded only if infeasibility falls no faster than μ.
    direction.solve(1 - centring);
    for (int round = 0; round < MOST_CORRECTORS && direction.reach < GOOD_STEP; round++) {
      double longer = direction.reach + AMBITION;
      for (int i : inequalities) {
        double product = direction.productAfter(i, longer);
        double wanted = Math.max(aimed / BAND, Math.min(aimed * BAND, product));
        products[i] += Math.max(wanted - product, -aimed * BAND);
      }
      trial.solve(1 - centring);
      if (!(trial.reach > direction.reach)) {
        return;
      }
      PathStep shorter = direction;
      direction = trial;
      trial = shorter;
    }
  }

  private boolean take(double share) {
    if (!(share > 0) || !Double.isFinite(Vectors.largest(direction.step))) {
      return false;
    }
    for (int i : inequalities) {
      tight[i] = direction.slackStep[i] * point[i] < direction.step[i] * slacks[i];
    }
    Vectors.add(point, share, direction.step, 0, form.size);
    Vectors.add(slacks, share, direction.slackStep, 0, form.size);
    measure();
    return true;
  }

  /** The Newton step toward feasibility, stationarity and given products {@code s_i λ_i}. */
  private final class PathStep {
    final double[] step = new double[form.size];
    final double[] slackStep = new double[form.size];
    private final double[] given = new double[form.size];

    /** The change in each slack if its multiplier stayed as it is. */
    private final double[] alone = new double[form.size];

    /** The length at which a slack or a multiplier reaches zero. */
    double reach;

    /** Solves for the {@link #products}, and for this share of the residuals. */
    void solve(double share) {
      for (int i : inequalities) {
        alone[i] = products[i] / point[i] - slacks[i];
      }
      for (int i = 0; i < form.size; i++) {
        given[i] = share * residual[i] - alone[i];
      }
      System.arraycopy(given, 0, step, 0, form.size);
      system.solve(step);
      complete();
    }

    boolean refine(double ofColumns, double ofRows) {
      boolean accurate = system.refine(given, step, ofColumns, ofRows);
      complete();
      return accurate;
    }

    private void complete() {
      double fastest = 0;
      for (int i : inequalities) {
        double growth = step[i] / point[i];
        slackStep[i] = alone[i] - slacks[i] * growth;
        fastest = -growth > fastest ? -growth : fastest;
        fastest = -slackStep[i] > fastest * slacks[i] ? -slackStep[i] / slacks[i] : fastest;
      }
      reach = 1 / fastest;
    }

    double productAfter(int i, double share) {
      return (slacks[i] + share * slackStep[i]) * (point[i] + share * step[i]);
    }
  }
}
