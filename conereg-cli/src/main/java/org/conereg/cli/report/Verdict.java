package org.conereg.cli.report;

import org.conereg.Certificate;
import org.conereg.cli.report.Summary.SolveOutcome;

/** How a solve ended, in words. */
final class Verdict {
  private Verdict() {}

  /** Returns the status with the figure that backs it. */
  static String brief(SolveOutcome outcome) {
    Certificate certificate = outcome.certificate();
    String worst = certificate == null ? "" : Numerals.of(certificate.worst(), 2);
    return switch (outcome.status()) {
      case OPTIMAL -> worst.isEmpty() ? "optimal" : "optimal (certified to " + worst + ")";
      case NOT_CONVERGED -> "NOT OPTIMAL" + (worst.isEmpty() ? "" : " (off by " + worst + ")");
      case INFEASIBLE -> "INFEASIBLE";
      case UNBOUNDED -> "UNBOUNDED";
    };
  }

  /** Returns what the status means to a reader who has not met a certificate. */
  static String plain(SolveOutcome outcome) {
    return switch (outcome.status()) {
      case OPTIMAL ->
          "This fit is the optimum: nothing else that meets the constraints does better. The four"
              + " conditions below prove that.";
      case NOT_CONVERGED ->
          "This fit is not proven to be the optimum. It is the best point that the solver reached,"
              + " and it fails at least one of the four conditions below.";
      case INFEASIBLE -> "There is no fit, because no point meets all the constraints.";
      case UNBOUNDED ->
          "There is no minimum, because the objective falls for ever within the constraints.";
    };
  }
}
