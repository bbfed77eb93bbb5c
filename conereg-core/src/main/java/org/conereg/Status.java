package org.conereg;

import java.util.Locale;

/** How a solve ended. A bad problem is an exception; an unsolved one is a status. */
public enum Status {
  /** The {@link Certificate} holds: the answer is the optimum, to rounding. */
  OPTIMAL,
  /** A limit, an interrupt or rounding ended the solve. The answer is the best point found. */
  NOT_CONVERGED,
  /** No point meets all the constraints. */
  INFEASIBLE,
  /** The objective falls for ever within the constraints. Only a quadratic program can do so. */
  UNBOUNDED;

  /** Returns the spelling of the command line and of JSON, such as {@code not-converged}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
