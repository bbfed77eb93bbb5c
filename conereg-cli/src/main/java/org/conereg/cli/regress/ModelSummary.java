package org.conereg.cli.regress;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.conereg.Link;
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
import org.conereg.inference.Interval;
import org.conereg.inference.Intervals;
import org.conereg.inference.TestResult;
import org.conereg.inference.Tests;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/** The summary of an additive model, in the order of R's summary of a linear one. */
final class ModelSummary {
  /** Each term's test costs a dozen fits of the whole model or more. */
  private static final int MOST_TESTED_TERMS = 20;

  private final ModelFrame frame;
  private final AdditiveFit fit;
  private final int[] shaped;
  private final double level;
  private final Summary summary;

  ModelSummary(ModelFrame frame, AdditiveFit fit, double level) {
    this.level = level;
    this.frame = frame;
    this.fit = fit;
    shaped = frame.shapedTerms();
    summary = new Summary(frame.formula()).outcome(fit).rows(frame.rows);
    summary.data("formula", frame.formula()).weights(frame.weightsName).quality(fit);
    summary.put(
        "effective_degrees_of_freedom",
        isPenalised() ? "Effective degrees of freedom" : null,
        fit.effectiveDegreesOfFreedom());
    if (fit.model().link() == Link.IDENTITY) {
      addResiduals();
    } else {
      summary.say("Scale of the effects", frame.response.scale());
    }
  }

  Summary summary() {
    return summary;
  }

  private boolean isPenalised() {
    return Arrays.stream(frame.curvedTerms()).anyMatch(term -> fit.penalty(term) > 0);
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

  /** Adds the coefficients and the terms, which is all that a fit without inference has. */
  void addEstimates() {
    Map<String, Double> estimates =
        new LinkedHashMap<>(Map.of("(Intercept)", fit.model().constant()));
    for (int j = 0; j < frame.terms.size(); j++) {
      if (frame.terms.get(j).isCovariate()) {
        addEstimates(fit.model().effects().get(j), estimates);
      }
    }
    addCoefficients(List.copyOf(estimates.keySet()), List.copyOf(estimates.values()));
    new TermTable(frame, fit).describe(summary, Map.of());
  }

  private static void addEstimates(Effect effect, Map<String, Double> into) {
    into.merge("(Intercept)", effect.predict(0), Double::sum);
    if (effect.kind() == Term.Kind.LINEAR) {
      into.put(effect.name(), effect.slope());
      return;
    }
    for (int level = 1; level < effect.levels().size(); level++) {
      into.put(
          effect.name() + "=" + effect.levels().get(level),
          effect.predict(level) - effect.predict(0));
    }
  }

  /** Adds the coefficients with their tests, which are normal if the variance is known. */
  void addCoefficients(List<Coefficient> all, boolean known) {
    List<String> names = all.stream().map(Coefficient::name).toList();
    addTestsOf(
        all,
        known ? "z" : "t",
        addCoefficients(names, all.stream().map(Coefficient::estimate).toList()));
  }

  private Listing addCoefficients(List<String> names, List<Double> estimates) {
    Listing table = summary.table("coefficients", "Coefficients").byFirstColumn();
    table.column("name", "", names);
    table.column(
        "estimate",
        "Estimate",
        names.size(),
        k -> Shown.digits(Shown.ofLink(fit.model().link(), estimates.get(k)), 5));
    for (int j = 0; j < frame.terms.size(); j++) {
      ColumnKind kind = frame.column(j).kind();
      if (frame.terms.get(j).kind() == Term.Kind.LINEAR && kind.isTemporal()) {
        summary.note("The slope of " + frame.terms.get(j) + " is for each " + kind.unit() + ".");
      }
    }
    return table;
  }

  private void addTestsOf(List<Coefficient> all, String letter, Listing table) {
    int n = all.size();
    boolean debiased = all.get(0).isDebiased();
    List<Interval> limits = all.stream().map(one -> one.confidence(level)).toList();
    String percent = Band.percent(level);
    table.column("debiased", debiased ? "Debiased" : null, n, k -> known(all.get(k).debiased(), 5));
    table.column("std_error", "Std. Error", n, k -> known(all.get(k).standardError(), 4));
    table.column(letter + "_value", letter + " value", n, k -> known(all.get(k).tValue(), 4));
    table.column("p_value", "Pr(>|" + letter + "|)", n, k -> pValue(all.get(k).pValue()));
    table.column(null, "", n, k -> stars(all.get(k).pValue()));
    table.column("confidence_lower", "lower " + percent, n, k -> known(limits.get(k).lower(), 4));
    table.column("confidence_upper", "upper " + percent, n, k -> known(limits.get(k).upper(), 4));
    table.column("degrees_of_freedom", null, n, k -> all.get(k).degreesOfFreedom());
    summary.data("level", level);
    if (all.stream().anyMatch(coefficient -> !stars(coefficient.pValue()).isEmpty())) {
      summary.note("Signif. codes: *** below 0.001, ** 0.01, * 0.05, . 0.1");
    }
    if (debiased) {
      summary.note(
          "A shape can bias an estimate, so errors, tests and limits are those of the debiased"
              + " one.");
    }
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

  /** Adds the estimates, the variance and the tests of an optimal fit. */
  void addInference(Inference inference, SimulationOptions options) {
    TestSummary.addVariance(summary, inference.variance(fit));
    summary.put("r_squared", "R-squared", known(fit.rSquared(), 4));
    addCoefficients(inference.coefficients(fit), false);
    Tests tests = shaped.length == 0 ? null : inference.test(fit);
    new TermTable(frame, fit).describe(summary, testsOfTerms(inference, tests));
    if (tests == null) {
      String model = frame.curvedTerms().length == 0 ? "this is a linear model, and " : "";
      summary.note("No term has a shape, so " + model + "there is no shape to test.");
    } else {
      List<Shape> shapes = frame.shapes();
      TestSummary.addTests(summary, tests, TestSummary.nullModel(shapes), name(shapes), options);
    }
    notePenalty();
  }

  static String name(List<Shape> shapes) {
    return shapes.size() == 1 ? shapes.get(0).label() : "these shapes";
  }

  void notePenalty() {
    if (isPenalised()) {
      summary.note("The tests are those of fits without a penalty.");
    }
  }

  /** The test of all shaped terms is also that of the only one, and is not simulated twice. */
  private Map<Integer, TestResult> testsOfTerms(Inference inference, @Nullable Tests ofAll) {
    int[] curved = frame.curvedTerms();
    Map<Integer, TestResult> tests = new HashMap<>();
    if (curved.length > MOST_TESTED_TERMS) {
      summary.note("With over " + MOST_TESTED_TERMS + " curves, they are not tested one by one.");
      return tests;
    }
    for (int term : curved) {
      if (ofAll != null && Arrays.equals(shaped, new int[] {term})) {
        tests.put(term, ofAll.trend());
      } else {
        inference.test(fit, term).ifPresent(test -> tests.put(term, test));
      }
    }
    return tests;
  }

  /** Says what the intervals rest on. */
  void addIntervals(Intervals intervals, boolean automatic) {
    int refits = intervals.refits();
    summary.data("refits", refits);
    boolean needsRefits =
        frame.terms.stream().anyMatch(term -> term.shape().isPresent() && !isAutomatic(term));
    String basis = refits == 0 ? "the fit's own steps and knots" : refits + " simulated refits";
    if (!needsRefits && frame.terms.stream().anyMatch(ModelSummary::isAutomatic)) {
      basis = "the posterior of the automatic splines";
    }
    boolean cut = automatic && refits < Inference.REFITS && needsRefits && fit.rss() > 0;
    boolean plain = frame.terms.stream().anyMatch(term -> term.kind() == Term.Kind.SHAPED);
    summary.note(
        "The "
            + Band.percent(intervals)
            + " intervals are pointwise and rest on "
            + basis
            + (cut ? ", since the data are large; --refits asks for more." : ".")
            + (plain ? " Around a term that is not smooth they tend to be too wide." : ""));
  }

  private static boolean isAutomatic(Term term) {
    return term.smoothing().map(Smoothing::isAutomatic).orElse(false);
  }
}
