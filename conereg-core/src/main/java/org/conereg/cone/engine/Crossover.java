package org.conereg.cone.engine;

import java.util.Arrays;
import org.conereg.linalg.SaddleFactor;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a nearly optimal point into the exact one: it projects on the rows guessed to be tight,
 * checks the result, and corrects the guess a few times.
 *
 * <p>Each projection is a proximal iteration from the given multipliers. Where tight rows are
 * dependent it therefore changes them least, which keeps them positive.
 */
final class Crossover {
  private static final int MOST_ROUNDS = 12;
  private static final int MOST_REFINEMENTS = 12;

  /** A violation under this share of its terms is rounding. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** Where x is smaller than this share of y, errors are measured against that share. */
  private static final double VANISHING = 1e-5;

  /** Less damping would magnify rounding between dependent rows into their multipliers. */
  private static final double FIRST_DAMPING = 1e-9;

  private static final double DAMPING_CUT = 1e-4;

  /** A refinement that leaves more than this share of the error calls for less damping. */
  private static final double SLOW = 0.25;

  /** The damping of a row that is not tight: so large that the row has no effect. */
  private static final double LOOSE = 1e100;

  private final Problem problem;
  private final SaddleFactor factor;
  private final Run run;
  private final boolean[] tight;

  Crossover(Problem problem, SaddleFactor factor, boolean[] guess, Run run) {
    this.problem = problem;
    this.factor = factor;
    this.run = run;
    tight = guess.clone();
    for (int i = 0; i < problem.equalities(); i++) {
      tight[i] = true;
    }
  }

  /** Returns the optimum, or null if the guess was not close enough or the run ended. */
  @Nullable Outcome finish(double[] point, double[] multipliers) {
    double largest = Math.max(1, Vectors.largest(multipliers));
    double least =
        factor.isWide() ? CentralPath.LEAST_WIDE_DAMPING : CentralPath.LEAST_PLAIN_DAMPING;
    double damping = Math.max(least, Math.min(FIRST_DAMPING, DAMPING_CUT / (largest * largest)));
    int previous = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && run.tryIteration(); round++) {
      double[] x = point.clone();
      double[] lambda = new double[tight.length];
      double[] e = new double[tight.length];
      for (int i = 0; i < e.length; i++) {
        lambda[i] = tight[i] ? multipliers[i] : 0;
        e[i] = tight[i] ? damping : LOOSE;
      }
      if (!factor.factor(e, run::isOutOfTime)) {
        return null;
      }
      boolean onFace = project(x, lambda);
      run.report(x);
      int changes = correctGuess(x, lambda);
      if (changes == 0 && onFace) {
        return new Outcome(x, lambda, null, this::solve);
      }
      if (changes == 0) {
        if (damping <= CentralPath.LEAST_WIDE_DAMPING) {
          return null;
        }
        damping = Math.max(CentralPath.LEAST_WIDE_DAMPING, damping * DAMPING_CUT);
        if (damping < CentralPath.LEAST_PLAIN_DAMPING) {
          factor.widen();
        }
      } else if (changes > 2L * previous) {
        return null;
      } else {
        previous = Math.min(previous, changes);
      }
    }
    return null;
  }

  /** The {@link FaceSolver} of the tight rows, for as long as the factor is left alone. */
  private double solve(double[] f, double[] g) {
    Arrays.setAll(g, i -> tight[i] ? g[i] : 0);
    double largest = Vectors.largest(g);
    factor.solve(f, g);
    Arrays.setAll(g, i -> tight[i] ? g[i] : 0);
    return largest;
  }

  /** Refines x and λ toward the projection on the tight rows, and says whether it got there. */
  private boolean project(double[] x, double[] lambda) {
    double previous = Double.POSITIVE_INFINITY;
    double moved = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      double[] dl = new double[tight.length];
      double[] units = problem.units(x, VANISHING);
      boolean holds = true;
      for (int i = 0; i < dl.length; i++) {
        dl[i] = tight[i] ? problem.slack(i, x) : 0;
        holds = holds && (dl[i] == 0 || Math.abs(dl[i]) <= tolerance(i, units));
      }
      if (holds && moved <= ROUNDING) {
        return true;
      }
      if (round > 2 && !(moved < SLOW * previous)) {
        return false;
      }
      double[] dx = problem.imbalance(x, lambda);
      factor.solve(dx, dl);
      Vectors.add(x, 1, dx, 0, x.length);
      for (int i = 0; i < dl.length; i++) {
        lambda[i] += tight[i] ? dl[i] : 0;
      }
      previous = moved;
      Arrays.setAll(dx, j -> dx[j] == 0 ? 0 : dx[j] / units[j]);
      moved = Vectors.largest(dx);
    }
    return false;
  }

  /** Frees rows with negative multipliers, tightens violated ones, and counts both. */
  private int correctGuess(double[] x, double[] lambda) {
    double[] units = problem.units(x, VANISHING);
    int changes = 0;
    for (int i = problem.equalities(); i < tight.length; i++) {
      boolean wrong =
          tight[i]
              ? -lambda[i] > tolerance(i, units)
              : problem.violation(i, x) > 0 && -problem.slack(i, x) > tolerance(i, units);
      lambda[i] = Math.max(0, lambda[i]);
      if (wrong) {
        tight[i] = !tight[i];
        changes++;
      }
    }
    return changes;
  }

  /** Dependent rows share their rounding, so the size of all of x counts in each. */
  private double tolerance(int i, double[] units) {
    return ROUNDING * (problem.row(i).absoluteDot(units) + Math.abs(problem.bound(i)));
  }
}
