package org.conereg.benchmarks.suite;

import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.conereg.Limits;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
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

  private static final Limits SIGMOID_LIMITS = Limits.defaults().withTime(Duration.ofSeconds(20));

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
    row(
        table,
        "increasing-concave, two points, σ = 0",
        Sample.squareRoot(N, 0),
        bent,
        pinned,
        TARGET);
    peaks(report);
    sigmoids(report);
  }

  private static void peaks(Report report) {
    report.paragraph("The same for a unimodal fit of 0.05 + 0.9 sin(2.6 x/n).");
    Report.Table table = report.table("fit", "knots", "time", "without", "ratio", "error");
    ShapeRegression peaked = alone(Shape.UNIMODAL);
    ShapeRegression pinned = peaked.withPoint(0.3 * N, 0.7);
    for (Responses kind : Responses.values()) {
      Sample sample = kind.around(at -> 0.05 + 0.9 * Math.sin(2.6 * at));
      row(
          table,
          kind + ", a point and a bound",
          sample,
          peaked,
          pinned.withUpperBound(0.9),
          TARGET);
      row(
          table,
          kind + ", greatest slope",
          sample,
          peaked,
          peaked.withMaxSlope(2.2 / N),
          TWO_SIDED_TARGET);
    }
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
        Meter.interleaved(2, () -> sample.fit(held).fitted(), () -> sample.fit(plain).fitted());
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
        "A million points of a logistic curve. The baseline is the textbook weighted PAVA on S3 at that size.");
    Report.Table table = report.table("sigmoid", "knots", "time", "÷ baseline", "error");
    Sample plain = Sample.forBaseline(N);
    double baseline = Meter.seconds(plain::pava);
    ShapeRegression sigmoid = alone(Shape.SIGMOID).withLimits(SIGMOID_LIMITS);
    Map<String, ShapeRegression> fits = new LinkedHashMap<>();
    fits.put("no condition", sigmoid);
    fits.put(
        "a point and bounds",
        sigmoid.withPoint(0.3 * N, 0.1).withLowerBound(0.03).withUpperBound(0.9));
    fits.put("greatest slope", sigmoid.withMaxSlope(2.9 / N));
    for (Responses kind : Responses.values()) {
      Sample sample = kind.around(at -> 1 / (1 + Math.exp(6 - 12 * at)));
      fits.forEach(
          (name, regression) -> {
            CurveFit[] fit = new CurveFit[1];
            double seconds = Meter.once(() -> fit[0] = sample.fit(regression));
            table.row(
                kind + ", " + name,
                Figures.count(fit[0].knots().length),
                Figures.time(seconds),
                Verdict.atMost(seconds / baseline, SIGMOID_TARGET),
                Verdict.exact(fit[0].certificate().worst()));
          });
    }
  }

  /** Ways to draw a million responses around a curve on the unit interval. */
  private enum Responses {
    NOISY,
    BINARY,
    /** Noisy, and rounded to one decimal. */
    TIED,
    /** Without noise, but for rounding to six decimals. */
    PRINTED,
    CLEAN;

    Sample around(DoubleUnaryOperator curve) {
      Random random = new Random(1);
      double[] y = new double[N];
      Arrays.setAll(y, i -> draw(curve.applyAsDouble((i + 1.0) / N), random));
      return Sample.of(y);
    }

    private double draw(double mean, Random random) {
      return switch (this) {
        case NOISY -> mean + 0.1 * random.nextGaussian();
        case BINARY -> random.nextDouble() < mean ? 1 : 0;
        case TIED -> Math.rint(10 * mean + random.nextGaussian()) / 10;
        case PRINTED -> Math.rint(1e6 * mean) / 1e6;
        case CLEAN -> mean;
      };
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
