package org.conereg.benchmarks.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.cli.study.Signal;
import org.conereg.curve.OnlineRegression;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** Appending one point at a time, against fitting afresh after each. */
public final class OnlineSuite implements Suite {
  private static final int POINTS = 100_000;
  private static final int REFITS = 20;
  private static final double TARGET = 1.0 / 500;

  @Override
  public String word() {
    return "online";
  }

  @Override
  public String title() {
    return "Online fits";
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "100,000 points with σ = 0.1 arrive in the order of x, and the newest is predicted after"
            + " each. The cost of refitting each time is estimated from 20 evenly spaced sizes. The"
            + " error is the largest gap between the two predictions, as a share of the largest y.");
    Report.Table table = report.table("fit", "online", "refitting", "online ÷ refitting", "error");
    for (Shape shape : List.of(Shape.INCREASING, Shape.CONCAVE, Shape.CONVEX)) {
      for (Signal signal : List.of(Signal.S1, Signal.S3)) {
        measure(table, shape, signal);
      }
    }
  }

  private static void measure(Report.Table table, Shape shape, Signal signal) {
    Sample sample = Sample.of(signal, POINTS, 0.1);
    List<Sample> prefixes = new ArrayList<>();
    for (int k = 0; k < REFITS; k++) {
      prefixes.add(Sample.of(Arrays.copyOf(sample.y(), (2 * k + 1) * POINTS / (2 * REFITS))));
    }
    double[] seconds =
        Meter.interleaved(1.5, () -> online(shape, sample), () -> refit(shape, prefixes));
    double refitting = seconds[1] * POINTS / REFITS;
    double[] all = online(shape, sample);
    double[] sampled = prefixes.stream().mapToDouble(prefix -> all[prefix.size() - 1]).toArray();
    table.row(
        "online " + shape.label() + "; " + signal,
        Figures.time(seconds[0]),
        Figures.time(refitting),
        Verdict.atMost(seconds[0] / refitting, TARGET),
        Verdict.exact(Answer.distance(sampled, refit(shape, prefixes), Answer.size(sample.y()))));
  }

  static double[] online(Shape shape, Sample sample) {
    OnlineRegression regression = OnlineRegression.of(shape);
    double[] newest = new double[sample.size()];
    for (int i = 0; i < newest.length; i++) {
      regression.add(sample.x()[i], sample.y()[i]);
      newest[i] = regression.predict(sample.x()[i]);
    }
    return newest;
  }

  private static double[] refit(Shape shape, List<Sample> prefixes) {
    ShapeRegression regression = ShapeRegression.of(shape);
    return prefixes.stream()
        .mapToDouble(prefix -> prefix.fit(regression).curve().predict(prefix.size()))
        .toArray();
  }
}
