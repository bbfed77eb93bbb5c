package org.conereg.cone.engine;

import java.util.Optional;

/** A way to solve the standard form. Implementations hold no state between solves. */
public interface Algorithm {
  /**
   * Solves the problem, or as much of it as the run allows. The caller certifies the outcome.
   *
   * @throws IllegalArgumentException with the reason, if the method does not apply to the problem
   */
  Outcome solve(Problem problem, Guess guess, Run run);

  /** Returns the limit on iterations that holds unless the user sets one. */
  long defaultIterations(Problem problem);

  /**
   * Returns why this method cannot use a kind of start, as a clause such as "it must start strictly
   * inside the constraints", or nothing if it can. It is never asked about {@code NONE}.
   */
  default Optional<String> refusal(Guess.Origin origin) {
    return Optional.empty();
  }
}
