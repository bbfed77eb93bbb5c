package org.conereg.benchmarks.suite;

import java.util.Arrays;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.cli.study.Signal;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** Curves through points or with limits on their slope, and sigmoids. */
public final class ConditionsSuite implements Suite {
  private static final int N = Workload.MILLION;

  // The most that a fit may cost: over that without conditions, and a sigmoid over the baseline.
  private static final double TARGET = 3;
  private static final double TWO_SIDED_TARGET = 100;
  private static final double SIGMOID_TARGET = 600;

  @Override
  public String word() {
    return "conditions";
  }

  @Override
  public String title() {
    return "Conditions and sigmoids";
  }

  @Override
  public int heapGigabytes() {
    return 4;
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "A million points of √(x/n) on one thread, with σ = 0.1 unless a row says otherwise. Slopes are per n, and every condition binds. The error is the worst breach in the certificate.");
    Report.Table table = report.table("fit", "knots", "time", "without", "ratio", "error");
    Sample noisy = Sample.squareRoot(N, 0.1);
    ShapeRegression rising = alone(Shape.INCREASING);
    row(
        table,
        "increasing, two points",
        noisy,
        rising,
        rising.withPoint(0, 0).withPoint(N / 2.0, 0.6),
        TARGET);
    row(table, "increasing, least slope", noisy, rising, rising.withMinSlope(0.6 / N), TARGET);
    row(
        table,
        "increasing, both slopes",
        noisy,
        rising,
        rising.withMinSlope(0.1 / N).withMaxSlope(1.0 / N),
        TWO_SIDED_TARGET);
    ShapeRegression either = alone(Shape.MONOTONE);
    row(table, "monotone, a point", noisy, either, either.withPoint(N / 2.0, 0.6), TARGET);
    ShapeRegression peaked = alone(Shape.UNIMODAL);
    row(table, "unimodal, a point", noisy, peaked, peaked.withPoint(N / 2.0, 0.6), TARGET);
    ShapeRegression bent = alone(Shape.INCREASING_CONCAVE);
    ShapeRegression pinned = bent.withPoint(0, 0).withPoint(N / 2.0, 0.71);
    row(table, "increasing-concave, two points", noisy, bent, pinned, TARGET);
    row(table, "the same, σ = 1e-6", Sample.squareRoot(N, 1e-6), bent, pinned, TARGET);
    row(
        table,
        "increasing-concave, greatest slope",
        noisy,
        bent,
        bent.withMaxSlope(2.0 / N),
        TARGET);
    row(
        table,
        "increasing-concave, a point, both slopes and a bound",
        noisy,
        bent,
        bent.withPoint(0, 0).withMinSlope(0.6 / N).withMaxSlope(2.0 / N).withUpperBound(0.95),
        TARGET);
    sigmoids(report);
  }

  private static ShapeRegression alone(Shape shape) {
    return ShapeRegression.of(shape).withThreads(1);
  }

  private static void row(
      Report.Table table,
      String name,
      Sample sample,
      ShapeRegression plain,
      ShapeRegression held,
      double target) {
    double[] seconds =
        Meter.interleaved(3, () -> sample.fit(held).fitted(), () -> sample.fit(plain).fitted());
    CurveFit fit = sample.fit(held);
    table.row(
        name,
        Figures.count(fit.knots().length),
        Figures.time(seconds[0]),
        Figures.time(seconds[1]),
        Verdict.atMost(seconds[0] / seconds[1], target),
        Verdict.exact(fit.certificate().worst()));
  }

  private static void sigmoids(Report report) {
    report.paragraph(
        "A logistic curve with σ = 0.1. The baseline is the textbook weighted PAVA on S3 at a million points. A greatest slope makes the search over turns far slower, so those rows have fewer points.");
    Report.Table table = report.table("fit", "time", "÷ baseline", "error");
    Sample plain = Sample.forBaseline(N);
    double baseline = Meter.seconds(plain::pava);
    ShapeRegression sigmoid = alone(Shape.SIGMOID);
    for (int threads : new int[] {2, 1}) {
      Sample sample = logistic(N);
      CurveFit[] fit = new CurveFit[1];
      double seconds = Meter.seconds(() -> fit[0] = sample.fit(sigmoid.withThreads(threads)));
      table.row(
          "sigmoid, a million points, threads: " + threads,
          Figures.time(seconds),
          Verdict.atMost(seconds / baseline, SIGMOID_TARGET),
          Verdict.exact(fit[0].certificate().worst()));
    }
    for (Shape shape : new Shape[] {Shape.SIGMOID, Shape.UNIMODAL}) {
      for (int n = 1_000; n <= 4_000; n *= 4) {
        Sample sample = logistic(n);
        CurveFit[] fit = new CurveFit[1];
        double seconds =
            Meter.seconds(
                () -> fit[0] = sample.fit(alone(shape).withMaxSlope(2.5 / sample.size())));
        table.row(
            shape.label() + " with a greatest slope, " + Figures.count(n) + " points",
            Figures.time(seconds),
            "",
            Verdict.exact(fit[0].certificate().worst()));
      }
    }
  }

  private static Sample logistic(int n) {
    double[] y = Signal.S2.sample(n, 0.1, 1);
    Arrays.setAll(y, i -> y[i] + 1 / (1 + Math.exp(6 - 12.0 * i / n)));
    return Sample.of(y);
  }
}
