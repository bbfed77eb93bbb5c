package org.conereg.cli.study;

import java.util.List;
import java.util.Locale;

/**
 * How one entrant did on one course.
 *
 * @param trace the iterates that were measured within the budget, in order
 */
record RaceResult(Course course, Entrant entrant, Ending ending, List<TracePoint> trace) {
  /** An iterate, the CPU seconds spent when it was reached, and its distance from the answer. */
  record TracePoint(long iteration, double seconds, double distance) {}

  /** How a run ended. */
  enum Ending {
    /** With a certified answer, within the budget. */
    OPTIMAL,
    /** The solver gave up within the budget. */
    NOT_CONVERGED,
    OUT_OF_TIME,
    /** The solver would not take the problem, as when it needs more memory than there is. */
    REFUSED;

    String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  boolean isSolved() {
    return ending == Ending.OPTIMAL;
  }

  /**
   * Returns the last point of the trace, or one at an infinite time and distance if there is none.
   */
  TracePoint last() {
    return trace.isEmpty()
        ? new TracePoint(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
        : trace.get(trace.size() - 1);
  }
}
