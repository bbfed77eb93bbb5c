package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.statistics.Choices;
import org.conereg.benchmarks.statistics.Covariates;
import org.conereg.benchmarks.statistics.Coverage;
import org.conereg.benchmarks.statistics.Experiment;
import org.conereg.benchmarks.statistics.GroupCoverage;
import org.conereg.benchmarks.statistics.SingleTerms;
import org.conereg.benchmarks.statistics.Sizes;

/** The tables of docs/statistics.md: the size of each test, and the coverage of the intervals. */
public final class SimulationSuite implements Suite {
  private static final int DATA_SETS = 2000;
  private static final int RANKINGS = 200;
  private static final int DRAWS = 199;
  private static final int DRAWS_OF_A_TERM = 39;
  private static final int REFITS = 50;
  private static final double MARGIN = 3 * Experiment.standardError(DATA_SETS);

  @Override
  public String word() {
    return "simulation";
  }

  @Override
  public String title() {
    return "Sizes of tests and coverage of intervals";
  }

  @Override
  public boolean onRequest() {
    return true;
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        String.format(
            Locale.ROOT,
            "Each rate is of %s data sets, so three standard errors are %s. A p-value has %d draws,"
                + " or %d for one term, and an interval %d refits, with a seed of its own.",
            Figures.count(DATA_SETS),
            percent(MARGIN),
            DRAWS,
            DRAWS_OF_A_TERM,
            REFITS));
    shapes(report);
    terms(report);
    covariates(report);
    intervals(report);
    choices(report);
  }

  private static void shapes(Report report) {
    Report.Table shapes = report.table("model and data", "test of the trend", "test of the shape");
    for (Experiment experiment : new Sizes(DRAWS).ofShapes()) {
      double[] rates = experiment.rates(DATA_SETS);
      shapes.row(experiment.name(), size(rates[0]), rates.length > 1 ? size(rates[1]) : "none");
    }
  }

  private static void terms(Report report) {
    Report.Table terms = report.table("model and data", "test of b", "power");
    for (Experiment experiment : SingleTerms.ofTrends(DRAWS_OF_A_TERM)) {
      double[] rates = experiment.rates(DATA_SETS);
      terms.row(experiment.name(), size(rates[0]), percent(rates[1]));
    }
    Report.Table knots = report.table("model and data", "warning of too few knots");
    for (Experiment experiment : SingleTerms.ofKnots()) {
      knots.row(experiment.name(), percent(experiment.rates(DATA_SETS)[0]));
    }
  }

  private static void covariates(Report report) {
    Report.Table covariates =
        report.table("model and data", "test of the first", "power", "test of the last");
    for (Experiment experiment : Covariates.all()) {
      double[] r = experiment.rates(DATA_SETS);
      covariates.row(experiment.name(), size(r[0]), percent(r[1]), r.length > 2 ? size(r[2]) : "");
    }
  }

  private static void intervals(Report report) {
    Coverage coverage = new Coverage(REFITS);
    for (List<Experiment> experiments :
        List.of(
            coverage.ofAutomaticTerms(),
            coverage.ofSmoothTerms(),
            coverage.ofTooFewKnots(),
            coverage.ofPlainTerms(),
            Coverage.ofCurves())) {
      cover(
          report.table("model and data", "confidence, mean", "at the worst point", "prediction"),
          experiments);
    }
    Report.Table groups = report.table("order and data", "confidence, mean", "for the worst group");
    for (Experiment experiment : GroupCoverage.all()) {
      DoubleSummaryStatistics rates =
          Arrays.stream(experiment.rates(DATA_SETS)).summaryStatistics();
      groups.row(experiment.name(), percent(rates.getAverage()), percent(rates.getMin()));
    }
  }

  private static void choices(Report report) {
    report.paragraph("The shape that CIC chooses, in " + RANKINGS + " data sets.");
    Report.Table choices =
        report.table(
            "truth", "plain: that shape", "a shape it has", "smooth: that shape", "a shape it has");
    for (Experiment experiment : Choices.all(DRAWS)) {
      double[] r = experiment.rates(RANKINGS);
      choices.row(experiment.name(), percent(r[0]), percent(r[1]), percent(r[2]), percent(r[3]));
    }
  }

  private static void cover(Report.Table table, List<Experiment> experiments) {
    for (Experiment experiment : experiments) {
      double[] rates = experiment.rates(DATA_SETS);
      DoubleSummaryStatistics mean = Arrays.stream(rates, 0, Coverage.PLACES).summaryStatistics();
      double next = Arrays.stream(rates, Coverage.PLACES, rates.length).average().orElseThrow();
      table.row(
          experiment.name(), percent(mean.getAverage()), percent(mean.getMin()), percent(next));
    }
  }

  private static Verdict size(double rate) {
    return Math.abs(rate - 0.05) <= MARGIN
        ? new Verdict(percent(rate), Verdict.Kind.GOOD)
        : new Verdict(percent(rate) + " **missed**", Verdict.Kind.SLOW);
  }

  static String percent(double rate) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * rate);
  }
}
