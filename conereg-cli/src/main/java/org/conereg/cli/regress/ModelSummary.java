package org.conereg.cli.regress;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.conereg.Status;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.curve.Shape;
import org.conereg.inference.Coefficient;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;

/** The summary of an additive model, in the order of R's summary of a linear one. */
final class ModelSummary {
  private final ModelFrame frame;
  private final AdditiveFit fit;
  private final int[] shaped;
  private final Summary summary;

  ModelSummary(ModelFrame frame, AdditiveFit fit) {
    this.frame = frame;
    this.fit = fit;
    shaped = frame.shapedTerms();
    summary = new Summary(frame.formula()).outcome(fit).rows(frame.rows);
    summary.data("formula", frame.formula()).weights(frame.weightsName).quality(fit);
    summary.put(
        "effective_degrees_of_freedom",
        isPenalised() ? "Effective degrees of freedom" : null,
        fit.effectiveDegreesOfFreedom());
    addResiduals();
  }

  Summary summary() {
    return summary;
  }

  private boolean isPenalised() {
    return Arrays.stream(shaped).anyMatch(term -> fit.penalty(term) > 0);
  }

  private void addResiduals() {
    double[] residuals = fit.residuals();
    Arrays.setAll(residuals, row -> residuals[row] * Math.sqrt(frame.weights[row]));
    double[] sorted = frame.weighed(residuals);
    Arrays.sort(sorted);
    Listing table =
        summary.table(null, frame.weightsName == null ? "Residuals" : "Weighted residuals");
    List<String> labels = List.of("Min", "1Q", "Median", "3Q", "Max");
    for (int quarter = 0; quarter <= 4; quarter++) {
      double position = quarter * (sorted.length - 1) / 4.0;
      double below = sorted[(int) position];
      double value = below + position % 1 * (sorted[(int) Math.ceil(position)] - below);
      table.column(null, labels.get(quarter), List.of(Shown.digits(value, 4)));
    }
  }

  /** Adds the coefficients and the terms, which is all that a fit that is not optimal has. */
  void addEstimates(Inference inference) {
    List<Coefficient> all = inference.coefficients(fit);
    int n = all.size();
    Listing table = summary.table("coefficients", "Coefficients").byFirstColumn();
    table.column("name", "", n, k -> all.get(k).name());
    table.column("estimate", "Estimate", n, k -> Shown.digits(all.get(k).estimate(), 5));
    if (fit.status() == Status.OPTIMAL) {
      table.column("std_error", "Std. Error", n, k -> known(all.get(k).standardError(), 4));
      table.column("t_value", "t value", n, k -> known(all.get(k).tValue(), 4));
      table.column("p_value", "Pr(>|t|)", n, k -> pValue(all.get(k).pValue()));
      table.column(null, "", n, k -> stars(all.get(k).pValue()));
      if (all.stream().anyMatch(coefficient -> !stars(coefficient.pValue()).isEmpty())) {
        summary.note("Signif. codes: *** below 0.001, ** 0.01, * 0.05, . 0.1");
      }
    }
    for (int j = 0; j < frame.terms.size(); j++) {
      ColumnKind kind = frame.column(j).kind();
      if (frame.terms.get(j).kind() == Term.Kind.LINEAR && kind.isTemporal()) {
        summary.note("The slope of " + frame.terms.get(j) + " is for each " + kind.unit() + ".");
      }
    }
    addTerms();
  }

  private static Shown known(double value, int digits) {
    return Double.isNaN(value) ? new Shown(null, "NA") : Shown.digits(value, digits);
  }

  private static Shown pValue(double p) {
    return Double.isNaN(p) ? new Shown(null, "NA") : Shown.pValue(p);
  }

  private static String stars(double p) {
    return p < 0.001 ? "***" : p < 0.01 ? "**" : p < 0.05 ? "*" : p < 0.1 ? "." : "";
  }

  /**
   * JSON lists every term. People see the shaped ones, as the others are among the coefficients.
   */
  private void addTerms() {
    int n = frame.terms.size();
    List<Effect> effects = fit.model().effects();
    summary
        .table("terms", null)
        .column("term", null, n, j -> effects.get(j).toString())
        .column("degrees_of_freedom", null, n, fit::parameters)
        .column("penalty", null, n, fit::penalty)
        .column("identified", null, n, fit::isIdentified);
    if (shaped.length == 0) {
      return;
    }
    Listing table = summary.table(null, "Shaped terms");
    table.column(null, "", shaped.length, k -> effects.get(shaped[k]).toString());
    table.column(null, "df", shaped.length, k -> fit.parameters(shaped[k]));
    table.column(null, "Range of effect", shaped.length, k -> Shown.digits(range(shaped[k]), 4));
    if (isPenalised()) {
      table.column(null, "Penalty", shaped.length, k -> Shown.digits(fit.penalty(shaped[k]), 3));
    }
    if (fit.status() == Status.OPTIMAL) {
      table.column(
          null, "", shaped.length, k -> fit.isIdentified(shaped[k]) ? "" : "not identified");
    }
  }

  /** Returns how far a term moves the response over the data. */
  private double range(int term) {
    Effect effect = fit.model().effects().get(term);
    DoubleSummaryStatistics values =
        Arrays.stream(frame.weighed(frame.values(term))).map(effect::predict).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  /** Adds the estimates, the variance and the tests of an optimal fit. */
  void addInference(Inference inference, SimulationOptions options) {
    TestSummary.addVariance(summary, inference.variance(fit));
    summary.put("r_squared", "R-squared", known(fit.rSquared(), 4));
    addEstimates(inference);
    if (shaped.length == 0) {
      summary.note(
          "No term has a shape, so this is a linear model, and there is no shape to test.");
      return;
    }
    List<Shape> shapes = frame.terms.stream().flatMap(term -> term.shape().stream()).toList();
    long straight = shapes.stream().filter(s -> s.curvature() != 0 && s.direction() == 0).count();
    String nullModel =
        straight == 0 ? "flat" : straight == shapes.size() ? "linear" : "flat or linear";
    String shape = shapes.size() == 1 ? shapes.get(0).label() : "these shapes";
    TestSummary.addTests(summary, inference.test(fit), nullModel, shape, options);
    if (shaped.length < frame.terms.size() && straight < shapes.size()) {
      summary.note(
          "A covariate's p-value can be too small if it is correlated with a shaped predictor.");
    }
    if (isPenalised()) {
      summary.note("The tests are those of the fit on the same knots without a penalty.");
    }
  }

  /** Says what the intervals rest on. */
  void addIntervals(Intervals intervals, boolean automatic) {
    int refits = intervals.refits();
    summary.data("level", intervals.level()).data("refits", refits);
    String basis = refits == 0 ? "the fit's own steps and knots" : refits + " simulated refits";
    boolean cut = automatic && refits < Inference.REFITS && shaped.length > 0 && fit.rss() > 0;
    boolean plain = frame.terms.stream().anyMatch(term -> term.kind() == Term.Kind.SHAPED);
    summary.note(
        "The "
            + Band.percent(intervals)
            + " intervals are pointwise and rest on "
            + basis
            + (cut ? ", since the data are large; --refits asks for more." : ".")
            + (plain ? " Around a term that is not smooth they are only a rough guide." : ""));
  }
}
