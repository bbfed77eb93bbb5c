package org.conereg.cone.engine;

import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;

/** The {@link GoldfarbIdnani} method as an algorithm. An iteration is the entry of one row. */
public final class DenseEngine implements Algorithm {
  @Override
  public Outcome solve(Problem problem, Guess guess, Run run) {
    double bytes = OrthogonalFactor.bytes(problem.unknowns(), problem.size());
    if (!Memory.fits(bytes)) {
      Memory.require(
          "the active-set solver on "
              + problem.unknowns()
              + " unknowns and "
              + problem.size()
              + " rows",
          bytes);
    }
    GoldfarbIdnani method = new GoldfarbIdnani(problem);
    if (guess.origin() != Guess.Origin.NONE) {
      method.startFrom(guess.tight(), run);
    }
    method.solve(run);
    return method.outcome();
  }

  /** A safety net only: a row seldom enters more than a few times. */
  @Override
  public long defaultIterations(Problem problem) {
    return 1000 + 200L * (problem.size() + (long) problem.unknowns());
  }
}
