package org.conereg.cone;

import java.util.Locale;

/** Whether a problem has one minimiser or many. All minimisers have the same objective. */
public enum Uniqueness {
  /** There is no other minimiser. */
  UNIQUE,
  /** Other points are as good, to rounding. The answer is one of them. */
  NOT_UNIQUE,
  /** The answer is not optimal, or rounding or the time limit leaves the question open. */
  UNKNOWN;

  /** Returns the spelling of the command line and of JSON, such as {@code not-unique}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
