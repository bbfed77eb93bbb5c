package org.conereg.cone.survey;

import java.util.Arrays;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Row;

/**
 * Least squares in a product space, LSPS (section 3.1.1, algorithm 4): every row projects its own
 * copy of x, all at once, and the copies are averaged.
 *
 * <p>As printed, that reaches some point of the cone, not the nearest, so each copy carries
 * Dykstra's correction, a multiple of its row that is held as a multiplier. A copy has only the
 * unknowns that its row uses, and shares each one's weight with the other copies of it: the average
 * is then over a few rows, not all m. The relaxation of (3.2) is the best along its line that
 * leaves the corrections their sign, which is at least one and often over two.
 */
public final class ProductSpace extends AsymptoticMethod {
  /** Contradictory rows would ask for an infinite relaxation. */
  private static final double MOST_RELAXATION = 1e6;

  @Override
  Sequence start(Problem problem, Guess guess, Run run) {
    int[] copies = RowProducts.appearances(problem);
    double[] squaredLengths = new double[problem.size()];
    Arrays.setAll(squaredLengths, i -> squaredLength(problem.row(i), copies));
    double[] change = new double[problem.size()];
    return new DualPoint(problem, startingMultipliers(problem, guess)) {
      @Override
      public void advance() {
        for (int i = 0; i < change.length; i++) {
          double projected = multipliers[i] + problem.violation(i, x) / squaredLengths[i];
          change[i] = clip(problem, i, projected) - multipliers[i];
        }
        move(change, Math.min(bestStep(problem, x, change), MOST_RELAXATION));
      }
    };
  }

  @Override
  double cost(Problem problem) {
    return 2 * super.cost(problem);
  }

  /** Returns the row's squared length in the metric of its copy. */
  private static double squaredLength(Row row, int[] copies) {
    double sum = 0;
    for (int k = 0; k < row.size(); k++) {
      sum += copies[row.column(k)] * row.value(k) * row.value(k);
    }
    return sum;
  }
}
