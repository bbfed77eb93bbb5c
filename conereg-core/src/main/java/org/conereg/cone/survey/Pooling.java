package org.conereg.cone.survey;

import java.util.Arrays;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;

/**
 * The PAV-inspired approximation of section 4.1.1 for any rows: make the first violated row tight,
 * project, and repeat, never letting a row go. It costs a factorisation; {@link ConcavePooling}
 * does the same for a curve in linear time.
 */
public final class Pooling {
  private Pooling() {}

  /**
   * Returns the rows that pooling makes tight, as a start. It uses none of the run's iterations.
   */
  public static Guess guess(Problem problem, Run run) {
    PolarCone cone = new PolarCone(problem, run);
    boolean[] tight = new boolean[problem.size()];
    EdgeSpan span = new EdgeSpan(cone, tight);
    // A part of the pooling is still a start, so a huge problem gets what can be afforded.
    long updatesLeft = FiniteMethod.affordableUpdates(problem);
    for (int i = 0; i < tight.length && updatesLeft > 0 && !run.isOutOfTime(); i++) {
      if (!tight[i] && span.violation(i, span.remainder()) > 0 && span.add(i)) {
        tight[i] = true;
        updatesLeft--;
        i = -1;
      }
    }
    Arrays.fill(tight, 0, problem.equalities(), true);
    return new Guess(Guess.Origin.PAV, tight, null, null);
  }
}
