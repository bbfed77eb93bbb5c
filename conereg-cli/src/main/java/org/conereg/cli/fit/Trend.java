package org.conereg.cli.fit;

import java.util.function.Consumer;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.curve.Shape;
import org.conereg.inference.NullModel;
import org.conereg.inference.TestResult;
import org.conereg.inference.Tests;

/** What {@code --test} found, and the way to add it to a summary. */
record Trend(TestResult result, Consumer<Summary> description) {
  static Trend of(Tests tests, Shape shape, SimulationOptions options) {
    return of(tests, NullModel.of(shape).label(), shape.label(), options);
  }

  static Trend of(Tests tests, String nullModel, String shape, SimulationOptions options) {
    return new Trend(
        tests.trend(),
        summary -> {
          TestSummary.addVariance(summary, tests.variance());
          TestSummary.addTests(summary, tests, nullModel, shape, options);
        });
  }

  static Trend of(TestResult counts, Shape shape, SimulationOptions options) {
    return of(counts, NullModel.of(shape).label(), shape.label(), options);
  }

  static Trend of(TestResult counts, String nullModel, String shape, SimulationOptions options) {
    return new Trend(
        counts, summary -> TestSummary.addTest(summary, counts, nullModel, shape, options));
  }

  void describe(Summary summary) {
    description.accept(summary);
  }
}
