package org.conereg.benchmarks.suite;

import static org.conereg.benchmarks.suite.SimulationSuite.percent;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.statistics.CountExperiments;
import org.conereg.benchmarks.statistics.Experiment;

/**
 * The tables of docs/losses.md: the size of each test of counts, and the coverage of the intervals.
 */
public final class CountsSuite implements Suite {
  private static final int DATA_SETS = 1000;
  private static final int DRAWS = 19;
  private static final int REFITS = 30;
  private static final double MARGIN = 3 * Experiment.standardError(DATA_SETS);

  @Override
  public String word() {
    return "counts";
  }

  @Override
  public String title() {
    return "Tests and intervals of counts";
  }

  @Override
  public boolean onRequest() {
    return true;
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "Each rate is of %s data sets, so three standard errors are %s. A p-value has %d draws, and an interval %d refits."
            .formatted(Figures.count(DATA_SETS), percent(MARGIN), DRAWS, REFITS));
    CountExperiments experiments = new CountExperiments(DRAWS, REFITS);
    Report.Table errors = report.table("model and data", "rejects or misses, at 5%");
    for (List<Experiment> some :
        List.of(experiments.ofTests(), experiments.ofCovariates(), experiments.ofBands())) {
      some.forEach(
          experiment ->
              errors.row(experiment.name(), atMostNominal(experiment.rates(DATA_SETS)[0])));
    }
    Report.Table misses =
        report.table("model and data", "misses, at 5%", "at the worst place", "has limits");
    for (Experiment experiment : experiments.ofIntervals()) {
      double[] rates = experiment.rates(DATA_SETS);
      int places = CountExperiments.PLACES;
      double given = Arrays.stream(rates, 0, places).sum();
      // A place that seldom has limits is judged on too few data sets.
      double worst =
          IntStream.range(0, places)
              .filter(k -> rates[k] > 0.25)
              .mapToDouble(k -> rates[places + k] / rates[k])
              .max()
              .orElseThrow();
      misses.row(
          experiment.name(),
          atMostNominal(Arrays.stream(rates, places, 2 * places).sum() / given),
          percent(worst),
          percent(given / places));
    }
  }

  private static Verdict atMostNominal(double rate) {
    return rate <= 0.05 + MARGIN
        ? new Verdict(percent(rate), Verdict.Kind.GOOD)
        : new Verdict(percent(rate) + " **missed**", Verdict.Kind.SLOW);
  }
}
