package org.conereg.cone.engine;

import org.jspecify.annotations.Nullable;

/**
 * Where a solve starts, in the terms of the standard form. The arrays belong to the solve.
 *
 * @param origin where the guess came from
 * @param tight for each row, whether it is guessed to hold with equality; these may be dependent
 * @param point a guess at x, if there is one
 * @param multipliers a guess at λ, not negative on inequalities, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record Guess(
    Origin origin, boolean[] tight, double @Nullable [] point, double @Nullable [] multipliers) {

  /** Where a guess came from. The paper's sets hold the rows that are slack, its hinges. */
  public enum Origin {
    /** No guess: the algorithm starts as it likes. No row is marked tight. */
    NONE,
    /** The empty set of hinges: every row is tight. */
    EMPTY,
    /** The full set of hinges: no row is tight. */
    FULL,
    /** The feasible point of the paper's section 4.1.1, and its tight rows. */
    PAV,
    /** An earlier result: its tight rows, and its point and multipliers if it has them. */
    EARLIER
  }

  /** Returns an outcome as a guess, in which the rows that have multipliers are tight. */
  static Guess from(Outcome outcome) {
    double[] multipliers = outcome.multipliers();
    boolean[] tight = new boolean[multipliers.length];
    for (int i = 0; i < tight.length; i++) {
      tight[i] = multipliers[i] != 0;
    }
    return new Guess(Origin.EARLIER, tight, outcome.point(), multipliers);
  }

  /** Returns no guess. */
  public static Guess none(Problem problem) {
    return new Guess(Origin.NONE, new boolean[problem.size()], null, null);
  }
}
