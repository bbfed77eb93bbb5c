package org.conereg.cone.survey;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.SaddleFactor;

/**
 * Goldman and Ruud's form of Hildreth's method (section 3.1.5). A cycle minimises the dual over one
 * {@link RowBlock} of neighbouring rows at a time, since it is nearly parallel rows that make
 * single steps small. Every so often it minimises over all the positive multipliers instead, and
 * drops those that reach zero on the way. An iteration is one cycle or one such solve.
 */
public final class BlockHildreth extends AsymptoticMethod {
  private static final int BLOCK_ROWS = 8;

  /** One iteration in this many is the solve. */
  private static final int PERIOD = 4;

  /** Each drop costs a factorisation, so a solve hands back to the cycles after this many. */
  private static final int MOST_DROPS = 64;

  @Override
  Sequence start(Problem problem, Guess guess, Run run) {
    double[] start = startingMultipliers(problem, guess);
    List<RowBlock> blocks = new ArrayList<>();
    for (int first = 0; first < problem.size(); first += BLOCK_ROWS) {
      blocks.add(new RowBlock(problem, first, Math.min(BLOCK_ROWS, problem.size() - first)));
    }
    TightRows tightRows = new TightRows(problem, run);
    return new DualPoint(problem, start) {
      @Override
      public void advance() {
        if (run.iterations() % PERIOD == 0) {
          solveOverPositiveMultipliers();
        } else {
          blocks.forEach(block -> block.minimise(multipliers, x));
        }
      }

      private void solveOverPositiveMultipliers() {
        for (int drops = 0; drops < MOST_DROPS; drops++) {
          double[] change = tightRows.change(x, i -> multipliers[i] > 0);
          if (move(change, Math.min(1, bestStep(problem, x, change)))) {
            return;
          }
        }
      }
    };
  }

  @Override
  double cost(Problem problem) {
    double factorisation = SaddleFactor.operations(problem.rows(), problem.unknowns());
    return (super.cost(problem) + factorisation) * MOST_DROPS / PERIOD;
  }
}
