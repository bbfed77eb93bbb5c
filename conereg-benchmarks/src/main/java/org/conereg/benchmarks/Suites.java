package org.conereg.benchmarks;

import java.util.Iterator;
import java.util.List;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.suite.BoundedSuite;
import org.conereg.benchmarks.suite.CommandSuite;
import org.conereg.benchmarks.suite.ConditionsSuite;
import org.conereg.benchmarks.suite.ConesSuite;
import org.conereg.benchmarks.suite.CountsSuite;
import org.conereg.benchmarks.suite.CurvePeersSuite;
import org.conereg.benchmarks.suite.CurvesSuite;
import org.conereg.benchmarks.suite.HugeSuite;
import org.conereg.benchmarks.suite.JmhSuite;
import org.conereg.benchmarks.suite.LargeSurfacesSuite;
import org.conereg.benchmarks.suite.LossesSuite;
import org.conereg.benchmarks.suite.OnlineSuite;
import org.conereg.benchmarks.suite.OrdersSuite;
import org.conereg.benchmarks.suite.ProgramsSuite;
import org.conereg.benchmarks.suite.SimulationSuite;
import org.conereg.benchmarks.suite.SmallFitsSuite;
import org.conereg.benchmarks.suite.SmoothingSuite;
import org.conereg.benchmarks.suite.StatisticsSuite;
import org.conereg.benchmarks.suite.SummarySuite;
import org.conereg.benchmarks.suite.SurfacesSuite;
import org.conereg.benchmarks.suite.WorstCaseSuite;

/** Every suite, in the order of the report. An instance lists their words for the help. */
final class Suites implements Iterable<String> {
  private static final List<Suite> ALL =
      List.of(
          new SummarySuite(),
          new CurvesSuite(),
          new CurvePeersSuite(),
          new SmallFitsSuite(),
          new BoundedSuite(),
          new ConditionsSuite(),
          new LossesSuite(),
          new OnlineSuite(),
          new WorstCaseSuite(),
          new ConesSuite(),
          new ProgramsSuite(),
          new OrdersSuite(),
          new SurfacesSuite(),
          new CommandSuite(),
          new StatisticsSuite(),
          new SimulationSuite(),
          new CountsSuite(),
          new SmoothingSuite(),
          new JmhSuite(),
          new LargeSurfacesSuite(),
          new HugeSuite());

  static List<Suite> regular() {
    return ALL.stream().filter(suite -> !suite.onRequest()).toList();
  }

  static Suite named(String word) {
    for (Suite suite : ALL) {
      if (suite.word().equals(word)) {
        return suite;
      }
    }
    throw new IllegalArgumentException(
        "No suite is named '" + word + "'. The suites are " + String.join(", ", new Suites()));
  }

  @Override
  public Iterator<String> iterator() {
    return ALL.stream().map(Suite::word).iterator();
  }
}
