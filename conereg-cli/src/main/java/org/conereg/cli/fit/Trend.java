package org.conereg.cli.fit;

import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.curve.Shape;
import org.conereg.inference.NullModel;
import org.conereg.inference.Tests;

/** What {@code --test} found, with the hypotheses in words. */
record Trend(Tests tests, String nullModel, String shape, SimulationOptions options) {
  static Trend of(Tests tests, Shape shape, SimulationOptions options) {
    return new Trend(tests, NullModel.of(shape).label(), shape.label(), options);
  }

  void describe(Summary summary) {
    TestSummary.addVariance(summary, tests.variance());
    TestSummary.addTests(summary, tests, nullModel, shape, options);
  }
}
