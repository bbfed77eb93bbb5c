package org.conereg.cli.regress;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.curve.Shape;
import org.conereg.inference.CountInference;
import org.conereg.inference.TestResult;
import org.conereg.model.AdditiveFit;

/** The tests and standard errors of an optimal additive model of whole counts. */
record CountSummary(ModelFrame frame, AdditiveFit fit, ModelSummary model) {
  /**
   * A test refits the model a hundred times or more, so beyond this many rows times terms times
   * tests it must be asked for.
   */
  private static final long MOST_UNASKED = 50_000;

  void add(CountInference inference, SimulationOptions options) {
    Summary summary = model.summary();
    model.addCoefficients(inference.coefficients(fit), true);
    int[] curved = frame.curvedTerms();
    int[] shaped = frame.shapedTerms();
    long tests = curved.length + (shaped.length > 1 ? 1L : 0L);
    Map<Integer, TestResult> ofTerms = new HashMap<>();
    if (!options.hasDraws() && tests * frame.x.length * frame.terms.size() > MOST_UNASKED) {
      new TermTable(frame, fit).describe(summary, ofTerms);
      summary.note("The data are large, so the shapes are not tested; --draws 99 asks for that.");
      return;
    }
    for (int term : curved) {
      ofTerms.put(term, inference.test(fit, term));
    }
    new TermTable(frame, fit).describe(summary, ofTerms);
    if (shaped.length > 0) {
      TestResult all =
          shaped.length == 1 ? Objects.requireNonNull(ofTerms.get(shaped[0])) : inference.test(fit);
      List<Shape> shapes = frame.shapes();
      TestSummary.addTest(
          summary, all, TestSummary.nullModel(shapes), ModelSummary.name(shapes), options);
    }
    model.notePenalty();
  }
}
