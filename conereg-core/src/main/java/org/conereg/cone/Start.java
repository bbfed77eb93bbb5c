package org.conereg.cone;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.cone.engine.Algorithm;
import org.conereg.cone.engine.Guess;
import org.jspecify.annotations.Nullable;

/**
 * Where a solve begins. A start changes the time that a solve takes, never its answer, unless there
 * are many minimisers. A solver that cannot use a start refuses it with the reason. Immutable and
 * thread-safe.
 *
 * <p>As in section 4.1 of the paper, "empty" and "full" describe the set of hinges: the rows that
 * are slack.
 */
public final class Start {
  /** The solver's own start. */
  public static final Start AUTO = new Start("auto", Guess.Origin.NONE, new int[0], null);

  /** No hinges: every row starts tight. For a concave curve this is the straight line. */
  public static final Start EMPTY = new Start("empty", Guess.Origin.EMPTY, new int[0], null);

  /** Every hinge: no row starts tight, so the fit starts at the data. */
  public static final Start FULL = new Start("full", Guess.Origin.FULL, new int[0], null);

  /** The feasible approximation of the paper's section 4.1.1, inspired by pooling violators. */
  public static final Start PAV = new Start("pav", Guess.Origin.PAV, new int[0], null);

  final Guess.Origin origin;
  final int[] activeRows;
  final @Nullable Answer earlier;
  private final String label;

  private Start(String label, Guess.Origin origin, int[] rows, @Nullable Answer earlier) {
    this.label = label;
    this.origin = origin;
    this.activeRows = rows;
    this.earlier = earlier;
  }

  /** Starts from the result of a problem with as many rows and unknowns, such as an earlier y. */
  public static Start from(ConstrainedResult earlier) {
    return new Start("earlier", Guess.Origin.EARLIER, earlier.activeRows(), earlier.answer);
  }

  /** Starts with these rows tight. */
  public static Start fromActiveRows(int... rows) {
    return new Start("earlier", Guess.Origin.EARLIER, rows.clone(), null);
  }

  /**
   * Returns the start called {@code auto}, {@code empty}, {@code full} or {@code pav}.
   *
   * @throws IllegalArgumentException for any other label
   */
  public static Start parse(String label) {
    for (Start start : List.of(AUTO, EMPTY, FULL, PAV)) {
      if (start.label.equals(label)) {
        return start;
      }
    }
    throw new IllegalArgumentException(
        "unknown start '" + label + "'; choose from auto, empty, full, pav");
  }

  /** Returns the spelling of the command line, or {@code earlier}. */
  public String label() {
    return label;
  }

  @Override
  public String toString() {
    return label;
  }

  /** Refuses, with the reason, a solver that cannot use this start. */
  void check(Solver solver) {
    String refusal = refusal(solver.algorithm()).orElse(null);
    if (refusal != null) {
      throw new IllegalArgumentException(
          solver.label() + " cannot use the " + label + " start: " + refusal);
    }
  }

  /** Returns the earlier answer, if there is one, and refuses it unless it fits these rows. */
  @Nullable Answer answer(Constraints constraints) {
    if (earlier == null) {
      return null;
    }
    constraints.checkUnknowns("the earlier result", earlier.point().length, "unknowns");
    if (earlier.multipliers().length != constraints.rows()) {
      throw new IllegalArgumentException(
          "the earlier result has "
              + earlier.multipliers().length
              + " rows but A has "
              + constraints.rows());
    }
    return earlier;
  }

  /** Returns a start that keeps only the tight rows of this one, once it is seen to fit. */
  Start rowsOnly(Constraints constraints) {
    Answer fitting = answer(constraints);
    boolean[] tight = tightRows(constraints);
    return fitting == null
        ? this
        : fromActiveRows(IntStream.range(0, tight.length).filter(i -> tight[i]).toArray());
  }

  /** Returns whether this start names each row as tight. */
  boolean[] tightRows(Constraints constraints) {
    boolean[] marked = new boolean[constraints.rows()];
    for (int row : activeRows) {
      if (row < 0 || row >= marked.length) {
        throw new IllegalArgumentException(
            "the start names row " + row + " but A has " + marked.length + " rows");
      }
      marked[row] = true;
    }
    return marked;
  }

  Optional<String> refusal(Algorithm algorithm) {
    return origin == Guess.Origin.NONE ? Optional.empty() : algorithm.refusal(origin);
  }
}
