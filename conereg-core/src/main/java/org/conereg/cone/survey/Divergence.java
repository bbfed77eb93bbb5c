package org.conereg.cone.survey;

import java.util.Arrays;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.SaddleFactor;
import org.conereg.linalg.Vectors;

/**
 * Reads a proof of infeasibility off an asymptotic method. When rows contradict each other, their
 * multipliers run off along weights u with {@code Aᵀu = 0} and {@code b·u < 0}.
 */
final class Divergence {
  /**
   * The drift, the change in λ between checks, is refined into a proof only once it shows that no
   * feasible point is this near the origin.
   */
  private static final double FAR = 1e3;

  /** With this damping, a round of refinement gains about eight digits. */
  private static final double DAMPING = 1e-8;

  /** Two rounds reach rounding; the others allow for rows that turn out not to belong. */
  private static final int ROUNDS = 6;

  private Divergence() {}

  /** Turns a change of the multipliers into a checked proof, in place, or returns false. */
  static boolean makeProof(Problem problem, double[] drift, Run run) {
    AsymptoticMethod.clip(problem, drift);
    double contradiction = 0;
    for (int i = 0; i < drift.length; i++) {
      contradiction -= drift[i] * problem.bound(i);
    }
    if (!(contradiction > 0 && contradiction > FAR * Vectors.norm(sum(problem, drift)))) {
      return false;
    }
    SaddleFactor factor = new SaddleFactor(problem.rows(), problem.unknowns());
    double[] damping = new double[drift.length];
    Outcome claim = new Outcome(problem.target(), new double[drift.length], drift);
    for (int round = 0; !problem.isRefutedBy(claim); round++) {
      Arrays.setAll(damping, i -> drift[i] == 0 ? TightRows.PINNED : DAMPING);
      if (round == ROUNDS || !factor.factor(damping, run::isOutOfTime)) {
        return false;
      }
      double[] surplus = new double[drift.length];
      factor.solve(sum(problem, drift), surplus);
      double rounding = Vectors.EPSILON * Vectors.largest(drift);
      for (int i = 0; i < drift.length; i++) {
        double weight = AsymptoticMethod.clip(problem, i, drift[i] - surplus[i]);
        drift[i] = Math.abs(weight) > rounding ? weight : 0;
      }
    }
    return true;
  }

  private static double[] sum(Problem problem, double[] weights) {
    double[] sum = new double[problem.unknowns()];
    for (int i = 0; i < weights.length; i++) {
      problem.row(i).addTo(sum, weights[i]);
    }
    return sum;
  }
}
