package org.conereg.cone.survey;

import java.util.function.IntPredicate;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.SaddleFactor;

/** Finds, by one sparse solve, the change of multipliers that makes a set of rows tight. */
final class TightRows {
  /**
   * Added to the diagonal of {@code AAᵀ}, so that the rows may be dependent. Less would leave the
   * solve under four digits. It only shortens the change, and does not move the answer.
   */
  private static final double DAMPING = 1e-12;

  /** Damping under which a multiplier cannot move. */
  static final double PINNED = 1e100;

  private final Problem problem;
  private final Run run;
  private final SaddleFactor factor;

  TightRows(Problem problem, Run run) {
    this.problem = problem;
    this.run = run;
    factor = new SaddleFactor(problem.rows(), problem.unknowns());
  }

  /**
   * Returns the change that does so from x, for these rows and the equalities; zeros if the time
   * runs out.
   */
  double[] change(double[] x, IntPredicate chosen) {
    IntPredicate moves = chosen.or(i -> i < problem.equalities());
    double[] damping = new double[problem.size()];
    double[] change = new double[problem.size()];
    for (int i = 0; i < change.length; i++) {
      damping[i] = moves.test(i) ? DAMPING : PINNED;
      change[i] = -problem.violation(i, x);
    }
    if (!factor.factor(damping, run::isOutOfTime)) {
      return new double[change.length];
    }
    factor.solve(new double[x.length], change);
    for (int i = 0; i < change.length; i++) {
      change[i] = moves.test(i) ? change[i] : 0;
    }
    return change;
  }
}
