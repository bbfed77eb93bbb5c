package org.conereg.cli.cones;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.conereg.Status;
import org.conereg.cli.report.Summary;
import org.conereg.cone.ConstrainedResult;
import org.conereg.cone.Constraints;

/** What both commands say about the rows of A, which are numbered from one as in a file. */
final class ConstraintSummary {
  /** The most rows, or unknowns, that are listed for a person. */
  static final int MOST_LISTED = 20;

  private ConstraintSummary() {}

  /** Starts a summary with the outcome. Where there is no minimum, no point is judged. */
  static Summary start(String title, ConstrainedResult result) {
    boolean none = result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED;
    return new Summary(title)
        .outcome(result.status(), result.solver(), none ? null : result.certificate());
  }

  /** Adds the active rows and their multipliers, or the rows that conflict and the proof. */
  static Summary describe(Summary summary, Constraints constraints, ConstrainedResult result) {
    summary.put("constraints", "Constraints", constraints.rows());
    if (result.status() == Status.INFEASIBLE) {
      int[] rows = fromOne(result.conflictingRows());
      summary
          .data("conflicting_rows", rows)
          .data("farkas", result.farkasCertificate().orElseThrow())
          .say("Conflicting rows", list(rows))
          .note(
              rows.length == 1
                  ? "That row is all zeros, so no point can meet its right-hand side."
                  : "No point meets all of those rows. With --json, farkas holds the proof.");
    } else if (result.status() != Status.UNBOUNDED) {
      int[] rows = fromOne(result.activeRows());
      summary
          .data("active_rows", rows)
          .data("multipliers", result.multipliers())
          .say("Active rows", list(rows));
    }
    return summary.data("iterations", result.iterations());
  }

  private static int[] fromOne(int[] rows) {
    return Arrays.stream(rows).map(row -> row + 1).toArray();
  }

  private static String list(int[] rows) {
    if (rows.length == 0) {
      return "none";
    }
    String first =
        Arrays.stream(rows)
            .limit(MOST_LISTED)
            .mapToObj(String::valueOf)
            .collect(Collectors.joining(", "));
    return rows.length > MOST_LISTED
        ? first + " and " + (rows.length - MOST_LISTED) + " more"
        : first;
  }
}
