package org.conereg.cone.interior;

import java.util.Arrays;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Cholesky;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Vectors;

/**
 * The factor of {@code [Q + R, Aᵀ; A, -D]} for positive diagonals R and D, the <em>shifts</em>.
 * That matrix is quasi-definite whatever the ranks of Q and A. Not thread-safe.
 */
final class NewtonSystem {
  /** A shift so large that its node has no effect, and stays at zero. */
  static final double LOOSE = 1e100;

  /** A residual under this share of its terms is the rounding of their sum. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  private static final int MOST_REFINEMENTS = 4;

  /** A refinement that leaves more than this share of the error is not worth another. */
  private static final double SLOW = 0.3;

  /** The entry of R or of D for each node, which the caller sets before it factors. */
  final double[] shifts;

  private final Equilibrated form;
  private final double[] diagonal;
  private final double[] floors;
  private final double[] error;
  private final double[] terms;
  private Cholesky factor;

  NewtonSystem(Equilibrated form) {
    this.form = form;
    shifts = new double[form.size];
    diagonal = new double[form.size];
    floors = new double[form.size];
    error = new double[form.size];
    terms = new double[form.size];
    factor = Cholesky.plain(form.pattern);
  }

  /** Makes later factors work in twice the precision, unless they do or memory is short. */
  boolean widen() {
    if (factor.isWide() || !Memory.fits(Cholesky.wideBytes(form.pattern))) {
      return false;
    }
    factor = Cholesky.wide(form.pattern);
    return true;
  }

  boolean isWide() {
    return factor.isWide();
  }

  /** Factors for the shifts, or returns false if the time runs out first. */
  boolean factor(Run run) {
    for (int i = 0; i < form.size; i++) {
      floors[i] = i < form.unknowns ? shifts[i] : -shifts[i];
      diagonal[i] = form.diagonal[i] + floors[i];
    }
    return factor.factor(form.matrix.values(), diagonal, floors, run::isOutOfTime);
  }

  /** Overwrites a right-hand side with the solution. */
  void solve(double[] v) {
    factor.solve(v);
  }

  /**
   * Refines a solution until the errors of its equations are within these tolerances or rounding,
   * and returns whether it got there.
   */
  boolean refine(double[] given, double[] solution, double ofColumns, double ofRows) {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; ; round++) {
      for (int i = 0; i < form.size; i++) {
        double shifted = floors[i] * solution[i];
        error[i] = given[i] - shifted;
        terms[i] = Math.abs(given[i]) + Math.abs(shifted);
      }
      form.subtractProduct(solution, error, terms);
      dropRounding(error, terms);
      double excess =
          Math.max(form.largestOfUnknowns(error) / ofColumns, form.largestOfRows(error) / ofRows);
      if (excess <= 1 || !(excess < SLOW * previous) || round == MOST_REFINEMENTS) {
        return excess <= 1;
      }
      previous = excess;
      factor.solve(error);
      Vectors.add(solution, 1, error, 0, form.size);
    }
  }

  /**
   * Clears the residuals that are only the rounding of their terms. Dependent rows cannot all
   * follow such noise, and would answer it with huge multipliers.
   */
  static void dropRounding(double[] residuals, double[] terms) {
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = Math.abs(residuals[i]) <= ROUNDING * terms[i] ? 0 : residuals[i];
    }
  }

  /** Sets the shift of every unknown, and that of every row that is held; the others are loose. */
  void hold(boolean[] held, double ofUnknowns, double ofRows) {
    Arrays.fill(shifts, 0, form.unknowns, ofUnknowns);
    for (int i = form.unknowns; i < form.size; i++) {
      shifts[i] = held[i] ? ofRows : LOOSE;
    }
  }
}
