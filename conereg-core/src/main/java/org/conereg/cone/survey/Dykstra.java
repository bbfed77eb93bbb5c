package org.conereg.cone.survey;

import java.util.Optional;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Vectors;

/**
 * Dykstra's method (section 3.1.5, algorithm 2): visit the half-spaces in turn, give back to x what
 * the last visit took from it, and project again. An iteration is one cycle.
 *
 * <p>In exact arithmetic its iterates from the data are Hildreth's. But it works on x, never forms
 * {@code AAᵀ}, and starts from any dual feasible point (section 4.1), which it makes from any
 * start.
 */
public final class Dykstra extends AsymptoticMethod {
  /**
   * Multipliers this large come from rows that cannot all be tight, and would cost x its digits.
   */
  private static final double CONTRADICTORY = 1e6;

  @Override
  public Optional<String> refusal(Guess.Origin origin) {
    return Optional.empty();
  }

  @Override
  Sequence start(Problem problem, Guess guess, Run run) {
    DualPoint sequence =
        new DualPoint(problem, new double[problem.size()]) {
          @Override
          public void advance() {
            // What a visit takes is a multiple of the row, so one number records it.
            for (int i = 0; i < multipliers.length; i++) {
              double taken = clip(problem, i, multipliers[i] + problem.violation(i, x));
              if (taken != multipliers[i]) {
                problem.row(i).addTo(x, multipliers[i] - taken);
                multipliers[i] = taken;
              }
            }
          }
        };
    if (guess.origin() != Guess.Origin.NONE && guess.origin() != Guess.Origin.FULL) {
      // Shrunk to its best, the guess lies in Goldman's ball: no worse a start than the data.
      double[] ray = multipliersOf(guess, problem, run);
      sequence.move(ray, Math.min(1, DualPoint.bestStep(problem, problem.target(), ray)));
    }
    return sequence;
  }

  private static double[] multipliersOf(Guess guess, Problem problem, Run run) {
    double[] multipliers = guess.multipliers();
    if (multipliers != null) {
      return multipliers;
    }
    multipliers = new TightRows(problem, run).change(problem.target(), i -> guess.tight()[i]);
    clip(problem, multipliers);
    return Vectors.largest(multipliers) < CONTRADICTORY ? multipliers : new double[problem.size()];
  }
}
