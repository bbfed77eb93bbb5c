package org.conereg.cone.engine;

import java.util.ArrayList;
import java.util.List;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The dual active-set method of Goldfarb and Idnani for the standard form, on an updated orthogonal
 * factor. Rows may be added between solves, and a solve resumes from the factor of the last.
 *
 * <p>The point is always the projection of y on the active rows, with no negative multiplier. A
 * violated row enters by raising its multiplier until it is tight; active rows whose multipliers
 * reach zero on the way leave. Each entry strictly lowers the dual objective, so no set of rows
 * comes twice. Not thread-safe.
 */
public final class GoldfarbIdnani {
  /** A row that enters with a violation within this factor of rounding may be cycling on noise. */
  private static final double NEAR_ROUNDING = 1e3;

  /** A coefficient under this share of the largest is rounding error, and counts as zero. */
  private static final double NEGLIGIBLE = 16 * Vectors.EPSILON;

  /**
   * A row whose remainder is shorter than this is nearly dependent: many updates of the factor can
   * gather that much rounding error.
   */
  private static final double SUSPECT = 1e-12;

  private final List<Halfspace> rows = new ArrayList<>();
  private final ActiveRows activeRows;
  private final OrthogonalFactor factor;
  private int equalitiesEntered;
  private double @Nullable [] farkas;

  /** Starts at the target y, with no rows. */
  public GoldfarbIdnani(double[] target) {
    activeRows = new ActiveRows(target);
    factor = activeRows.factor;
  }

  /** Starts at the target of a problem, with all its rows. */
  public GoldfarbIdnani(Problem problem) {
    this(problem.target());
    for (int i = 0; i < problem.size(); i++) {
      rows.add(new Halfspace(problem.row(i), problem.bound(i), i < problem.equalities(), i));
    }
  }

  /** Adds the row {@code a·x ≤ bound}, where a has length one. It takes the next index. */
  public void add(Row row, double bound) {
    rows.add(new Halfspace(row, bound, false, rows.size()));
  }

  /** Forgets the inequalities that are not active. The rest keep their order and are renumbered. */
  public void discardInactive() {
    rows.removeIf(row -> !row.active && !row.equality);
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).index = i;
    }
  }

  /** Returns the number of rows. */
  public int size() {
    return rows.size();
  }

  /** Returns row i. */
  public Row row(int i) {
    return rows.get(i).row;
  }

  /** Returns the current x itself, which the next solve changes and the caller must not. */
  public double[] point() {
    return activeRows.point;
  }

  /**
   * Returns a copy of the current point and multipliers, with any claim of a conflict. Its face
   * serves until the next change.
   */
  public Outcome outcome() {
    return new Outcome(
        activeRows.point.clone(), activeRows.multipliers(rows.size()), farkas, activeRows::solve);
  }

  /** Makes these rows active, as far as they are independent and their multipliers allow. */
  public void startFrom(boolean[] tight, Run run) {
    if (!enterEqualities(run)) {
      return;
    }
    for (Halfspace row : rows) {
      if (tight[row.index] && !row.active && !row.equality && !run.isOutOfTime()) {
        factor.split(row.row);
        if (!factor.isDependent()) {
          activeRows.append(row, 0);
        }
      }
    }
    settle(run);
  }

  /** Solves to rounding. Returns false if the run ended first or the rows contradict each other. */
  public boolean solve(Run run) {
    Pricing pricing = new Pricing(rows, activeRows);
    if (!enterEqualities(run) || !descend(pricing, 0, run)) {
      return false;
    }
    long before;
    do {
      settle(run);
      before = run.iterations();
      if (!descend(pricing, 0, run)) {
        return false;
      }
    } while (run.iterations() > before);
    return true;
  }

  /**
   * Takes steps until no row is violated by more than the threshold, and leaves x unrefined.
   * Returns false if the run ended first or the rows contradict each other.
   */
  public boolean solveTo(double threshold, Run run) {
    return enterEqualities(run) && descend(new Pricing(rows, activeRows), threshold, run);
  }

  private void settle(Run run) {
    do {
      activeRows.refine();
    } while (activeRows.dropNegative() && !run.isOutOfTime());
  }

  private boolean descend(Pricing pricing, double threshold, Run run) {
    for (Halfspace row = pricing.next(threshold); row != null; row = pricing.next(threshold)) {
      if (!run.tryIteration()) {
        return false;
      }
      double tolerance = pricing.tolerance(row);
      if (row.violation < NEAR_ROUNDING * tolerance) {
        row.forgiven = 2 * tolerance;
      }
      enter(row);
      run.report(activeRows.point);
      if (farkas != null) {
        return false;
      }
    }
    return true;
  }

  /** Equalities come first and never leave, so they need no ratio test. */
  private boolean enterEqualities(Run run) {
    while (farkas == null
        && equalitiesEntered < rows.size()
        && rows.get(equalitiesEntered).equality) {
      if (!run.tryIteration()) {
        return false;
      }
      Halfspace row = rows.get(equalitiesEntered++);
      factor.split(row.row);
      boolean nearlyDependent = factor.isDependent() || factor.remainderNorm() < SUSPECT;
      if (nearlyDependent
          && (contradicts(row, Math.signum(conflict(row))) || factor.isDependent())) {
        row.forgiven = Double.POSITIVE_INFINITY;
      } else {
        double step = row.price(activeRows.point) / square(factor.remainderNorm());
        activeRows.movePoint(step);
        activeRows.moveMultipliers(step);
        activeRows.append(row, step);
      }
      run.report(activeRows.point);
    }
    return farkas == null;
  }

  /** Raises the multiplier of a violated row until the row is tight. */
  private void enter(Halfspace row) {
    factor.split(row.row);
    if (factor.isDependent() && !(conflict(row) > NEGLIGIBLE * conflictTerms(row))) {
      // The active rows imply this one, and only rounding breaks it.
      row.forgiven = Math.max(row.forgiven, 2 * row.violation);
      return;
    }
    double violation = row.violation;
    double multiplier = 0;
    while (true) {
      boolean dependent = factor.isDependent();
      boolean nearlyDependent = dependent || factor.remainderNorm() < SUSPECT;
      int blocking = blocking(nearlyDependent);
      if (nearlyDependent && blocking < 0 && (contradicts(row, 1) || dependent)) {
        // Nothing limits the step, so the rows conflict, if only by a little more than rounding.
        row.forgiven = Math.max(row.forgiven, 2 * violation);
        activeRows.refine();
        return;
      }
      double curvature = square(factor.remainderNorm());
      double full = dependent ? Double.POSITIVE_INFINITY : violation / curvature;
      double partial = blocking < 0 ? Double.POSITIVE_INFINITY : stepToZero(blocking);
      double step = Math.min(full, partial);
      activeRows.movePoint(step);
      activeRows.moveMultipliers(step);
      multiplier += step;
      if (full <= partial) {
        activeRows.append(row, multiplier);
        return;
      }
      violation = Math.max(0, violation - step * curvature);
      activeRows.remove(blocking);
    }
  }

  /** Returns the active inequality whose multiplier reaches zero first, or -1 if none falls. */
  private int blocking(boolean nearlyDependent) {
    double[] coefficients = factor.coefficients();
    double least = nearlyDependent ? negligibleCoefficient() : 0;
    int blocking = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < activeRows.size(); j++) {
      if (coefficients[j] > least && !activeRows.members[j].equality && stepToZero(j) < shortest) {
        blocking = j;
        shortest = stepToZero(j);
      }
    }
    return blocking;
  }

  private double stepToZero(int position) {
    return Math.max(0, activeRows.multipliers[position]) / factor.coefficients()[position];
  }

  private double negligibleCoefficient() {
    double[] coefficients = factor.coefficients();
    return NEGLIGIBLE * Math.sqrt(1 + Vectors.dot(coefficients, coefficients, activeRows.size()));
  }

  /** Returns the violation of a dependent row on the face, from the bounds alone. */
  private double conflict(Halfspace row) {
    double conflict = -row.bound;
    for (int j = 0; j < activeRows.size(); j++) {
      conflict += factor.coefficients()[j] * activeRows.members[j].bound;
    }
    return conflict;
  }

  /** Returns the size that rounding in the conflict is relative to. */
  private double conflictTerms(Halfspace row) {
    double terms = row.terms(activeRows.point);
    double largestBound = 0;
    for (int j = 0; j < activeRows.size(); j++) {
      terms += Math.abs(factor.coefficients()[j]) * activeRows.members[j].terms(activeRows.point);
      largestBound = Math.max(largestBound, Math.abs(activeRows.members[j].bound));
    }
    return terms + largestBound;
  }

  /**
   * Returns whether this row, less its combination of the active ones, reads {@code 0 ≤ -1}, and if
   * so keeps the proof.
   */
  private boolean contradicts(Halfspace row, double sign) {
    if (!(sign * conflict(row) > Conflict.CONTRADICTION * conflictTerms(row))) {
      return false;
    }
    double[] weights = new double[rows.size()];
    double least = negligibleCoefficient();
    weights[row.index] = sign;
    for (int j = 0; j < activeRows.size(); j++) {
      double coefficient = factor.coefficients()[j];
      weights[activeRows.members[j].index] =
          Math.abs(coefficient) > least ? -sign * coefficient : 0;
    }
    List<Row> normals = rows.stream().map(each -> each.row).toList();
    double[] bounds = rows.stream().mapToDouble(each -> each.bound).toArray();
    if (Conflict.shows(normals, bounds, equalitiesEntered, weights, activeRows.point)) {
      farkas = weights;
    }
    return farkas != null;
  }

  private static double square(double value) {
    return value * value;
  }
}
