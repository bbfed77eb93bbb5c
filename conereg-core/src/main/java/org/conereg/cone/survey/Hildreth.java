package org.conereg.cone.survey;

import java.util.Arrays;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Row;

/**
 * Hildreth's method (section 3.1.3, algorithm 1): Gauss-Seidel on the dual problem, with {@code P =
 * AAᵀ}. It holds the multipliers alone and forms x only when asked. An iteration is one cycle.
 */
public final class Hildreth extends AsymptoticMethod {
  @Override
  Sequence start(Problem problem, Guess guess, Run run) {
    double[] multipliers = startingMultipliers(problem, guess);
    Row[] gram = RowProducts.rows(problem, run);
    double[] violations = new double[problem.size()];
    Arrays.setAll(violations, i -> problem.violation(i, problem.target()));
    return new Sequence() {
      @Override
      public void advance() {
        // Rows have length one, so each diagonal entry of P is one.
        for (int i = 0; i < gram.length; i++) {
          double step = violations[i] - gram[i].dot(multipliers);
          multipliers[i] = clip(problem, i, multipliers[i] + step);
        }
      }

      @Override
      public double[] point() {
        return problem.point(multipliers);
      }

      @Override
      public double[] multipliers() {
        return multipliers;
      }
    };
  }

  @Override
  double cost(Problem problem) {
    return Math.max(super.cost(problem), RowProducts.entries(problem));
  }
}
