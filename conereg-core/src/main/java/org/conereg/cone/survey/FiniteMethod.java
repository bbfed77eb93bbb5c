package org.conereg.cone.survey;

import org.conereg.cone.engine.Algorithm;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;

/**
 * What the methods of section 3.2 share. Each searches, in its own way, for the set of edges whose
 * sector holds the target; the fit is then a projection on a subspace.
 */
abstract class FiniteMethod implements Algorithm {
  /** Factor entries that a solve may touch by default: a few minutes' work at the most. */
  private static final double WORK = 2e11;

  private static final long FEWEST_ITERATIONS = 100;

  /** Far more than any of the methods needs, unless rounding has set it cycling. */
  private static final long ITERATIONS_PER_ROW = 1000;

  /** Changes the span until its projection is optimal. Returns false if the run ended first. */
  abstract boolean search(PolarCone cone, EdgeSpan span);

  @Override
  public final Outcome solve(Problem problem, Guess guess, Run run) {
    PolarCone cone = new PolarCone(problem, run);
    EdgeSpan span = new EdgeSpan(cone, guess.tight());
    while (true) {
      long before = run.iterations();
      boolean finished = search(cone, span);
      // The extra digits may show up a wrong sign that rounding hid from the search.
      span.refine();
      Outcome outcome = cone.outcome(span.remainder(), span.coefficients());
      if (!finished || outcome.farkas() != null || span.isOptimal()) {
        return outcome;
      }
      if (run.iterations() == before) {
        if (!run.tryIteration()) {
          return outcome;
        }
        cone.report(span::remainder);
      }
    }
  }

  @Override
  public final long defaultIterations(Problem problem) {
    return Math.min(affordableUpdates(problem), ITERATIONS_PER_ROW * (problem.size() + 1L));
  }

  /** Returns how many updates of a factor of full size the default work pays for. */
  static long affordableUpdates(Problem problem) {
    double entries = (double) problem.unknowns() * Math.min(problem.unknowns(), problem.size());
    return Math.max(FEWEST_ITERATIONS, (long) (WORK / entries));
  }
}
