package org.conereg.benchmarks.suite;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.conereg.benchmarks.curve.Baseline;
import org.conereg.benchmarks.curve.FirstCall;
import org.conereg.benchmarks.curve.Optimum;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** The headline: curve fits against the textbook PAVA, on sorted and on shuffled x. */
public final class CurvesSuite implements Suite {
  private static final double SECONDS_A_ROW = 2.5;

  /** The share of the time of {@code Arrays.sort} that shuffling may add. */
  private static final double SORT_TARGET = 0.6;

  /** The bytes a point that a fit with few knots may allocate. */
  private static final double BYTES_TARGET = 40;

  private static final int FEW_KNOTS = 5_000;

  @Override
  public String word() {
    return "curves";
  }

  @Override
  public String title() {
    return "Curves at a million points";
  }

  @Override
  public int heapGigabytes() {
    return 4;
  }

  @Override
  public void run(Report report) throws IOException, InterruptedException {
    // The increasing-concave fits run the same code, and have no independent check.
    List<Workload> workloads =
        Arrays.stream(Workload.values())
            .filter(workload -> workload.shape() != Shape.INCREASING_CONCAVE)
            .toList();
    report.paragraph(
        "The time is that of `fit(x, y, w).fitted()` on sorted x. The baseline is the textbook"
            + " weighted PAVA on S3 at the same size. The memory limit is the time to read x, y and"
            + " w once and write a result. All take turns in one warm JVM, and times are medians."
            + " The error is the distance from the optimum as a share of the largest y, by an"
            + " independent check.");
    Report.Table sorted =
        report.table(
            "fit",
            "knots",
            "time",
            "baseline",
            "÷ baseline",
            "on one thread",
            "÷ memory limit",
            "bytes a point",
            "error");
    workloads.forEach(workload -> sorted(sorted, workload));
    report.paragraph(
        "On shuffled x, the extra time is shown as a share of `Arrays.sort` of x alone.");
    Report.Table shuffled =
        report.table("fit", "sorted", "shuffled", "`Arrays.sort`", "extra ÷ sort", "error");
    workloads.forEach(workload -> shuffled(shuffled, workload));
    report.paragraph(
        "The first fit in a JVM also loads and compiles the code. Each time is the median of five"
            + " fresh JVMs with default options, on S3 with σ = 0.1.");
    Report.Table cold = report.table("fit", "first call");
    for (Shape shape : List.of(Shape.CONCAVE, Shape.INCREASING)) {
      cold.row(shape.label(), Figures.time(FirstCall.seconds(shape)));
    }
  }

  private static void sorted(Report.Table table, Workload workload) {
    Sample sample = workload.sample();
    Sample plain = Sample.forBaseline(sample.size());
    ShapeRegression regression = ShapeRegression.of(workload.shape());
    ShapeRegression alone = regression.withThreads(1);
    double[] seconds =
        Meter.interleaved(
            SECONDS_A_ROW,
            () -> sample.fit(regression).fitted(),
            plain::pava,
            () -> sample.fit(alone).fitted(),
            () -> Baseline.memoryLimit(sample.x(), sample.y(), sample.w()));
    double bytes = Meter.allocated(() -> sample.fit(regression).fitted()) / (double) sample.size();
    CurveFit fit = sample.fit(regression);
    if (!Arrays.equals(fit.fitted(), sample.fit(alone).fitted())) {
      throw new IllegalStateException(workload.label() + " depends on the number of threads");
    }
    int knots = fit.knots().length;
    table.row(
        workload.label(),
        Figures.count(knots),
        Figures.time(seconds[0]),
        Figures.time(seconds[1]),
        Verdict.atMost(seconds[0] / seconds[1], workload.target()),
        Figures.number(seconds[2] / seconds[1]),
        Figures.number(seconds[0] / seconds[3]),
        knots < FEW_KNOTS ? Verdict.atMost(bytes, BYTES_TARGET) : Figures.number(bytes),
        Verdict.exact(Optimum.distance(sample, fit)));
  }

  private static void shuffled(Report.Table table, Workload workload) {
    Sample sample = workload.sample();
    Sample shuffled = sample.shuffled();
    ShapeRegression regression = ShapeRegression.of(workload.shape());
    double[] seconds =
        Meter.interleaved(
            SECONDS_A_ROW,
            () -> sample.fit(regression).fitted(),
            () -> shuffled.fit(regression).fitted(),
            () -> sortedCopy(shuffled.x()),
            shuffled.x()::clone);
    double sort = seconds[2] - seconds[3];
    double[] optimum = Sample.shuffle(sample.fit(regression).fitted());
    double[] fitted = shuffled.fit(regression).fitted();
    table.row(
        workload.label(),
        Figures.time(seconds[0]),
        Figures.time(seconds[1]),
        Figures.time(sort),
        Verdict.atMost((seconds[1] - seconds[0]) / sort, SORT_TARGET),
        Verdict.exact(Answer.distance(fitted, optimum, Answer.size(sample.y()))));
  }

  private static double[] sortedCopy(double[] x) {
    double[] copy = x.clone();
    Arrays.sort(copy);
    return copy;
  }
}
