package org.conereg.benchmarks.suite;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.statistics.Covariates;
import org.conereg.benchmarks.statistics.Feet;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.inference.Inference;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineRegression;

/**
 * A simulated p-value, a smooth fit of a million rows, a large additive model, and its covariates.
 */
public final class StatisticsSuite implements Suite {
  private static final double P_VALUE_TARGET = 0.2;
  private static final double SMOOTH_TARGET = 30;
  private static final double COVARIATE_TARGET = 3;
  private static final int ADDITIVE_ROWS = 100_000;

  @Override
  public String word() {
    return "statistics";
  }

  @Override
  public String title() {
    return "Tests, smooth fits and additive models";
  }

  @Override
  public int heapGigabytes() {
    return 1;
  }

  @Override
  public void run(Report report) throws IOException {
    pValue(report);
    smooth(report);
    additive(report);
    covariates(report);
  }

  private static void pValue(Report report) throws IOException {
    Feet feet = Feet.load();
    report.paragraph(
        "The p-value of `width ~ increasing(length) + sex` on "
            + feet.source()
            + ", on one thread. Our time covers the fit, drawing the noise, 10,000 projections and"
            + " the p-value. That of quadprog covers 10,000 projections of given noise on the polar"
            + " cone, which has the fewest active rows; its error is against our fits to that noise.");
    report.race().run("10,000 draws", pValue(feet), P_VALUE_TARGET);
  }

  static Contest pValue(Feet feet) {
    Inference inference = Inference.defaults().withDraws(Inference.DRAWS).withThreads(1);
    Supplier<Double> test = () -> inference.test(feet.fit(feet.widths())).trend().pValue();
    double[][] noise = feet.noise(Inference.DRAWS);
    return new Contest(
        () -> new Contest.Timed(Meter.seconds(test), feet.residuals(noise)), feet.peers(noise));
  }

  private static void smooth(Report report) {
    report.paragraph(
        "Splines on a million rows of a square root with σ = 0.1, against the plain fit of the same"
            + " shape. The error is the worst breach in the certificate.");
    Report.Table table = report.table("smooth fit", "time", "÷ plain", "error");
    Sample sorted = Sample.squareRoot(Workload.MILLION, 0.1);
    Smoothing usual = Smoothing.defaults();
    smooth(table, "increasing", Shape.INCREASING, usual, sorted);
    smooth(table, "concave", Shape.CONCAVE, usual, sorted);
    smooth(
        table, "concave, penalty by GCV", Shape.CONCAVE, usual.withCrossValidatedPenalty(), sorted);
    smooth(table, "concave, automatic", Shape.CONCAVE, Smoothing.automatic(), sorted);
    smooth(table, "concave, shuffled", Shape.CONCAVE, usual, sorted.shuffled());
  }

  private static void smooth(
      Report.Table table, String name, Shape shape, Smoothing smoothing, Sample s) {
    SplineRegression spline = SplineRegression.of(shape).withSmoothing(smoothing);
    ShapeRegression plain = ShapeRegression.of(shape);
    double[] seconds =
        Meter.interleaved(
            3, () -> spline.fit(s.x(), s.y(), s.w()).fitted(), () -> s.fit(plain).fitted());
    table.row(
        name,
        Figures.time(seconds[0]),
        Verdict.atMost(seconds[0] / seconds[1], SMOOTH_TARGET),
        Verdict.exact(spline.fit(s.x(), s.y(), s.w()).certificate().worst()));
  }

  private static void additive(Report report) {
    report.paragraph(
        "`y ~ increasing(a) + increasing-concave(b) + convex(c)` on 100,000 rows of distinct values,"
            + " where y is a + √b + c² plus noise. Each is one run.");
    Report.Table table = report.table("additive model", "time", "degrees of freedom", "error");
    for (double sigma : new double[] {0.3, 0.01, 0}) {
      Supplier<AdditiveFit> work = additive(sigma);
      AdditiveFit[] fit = new AdditiveFit[1];
      double seconds = Meter.once(() -> fit[0] = work.get());
      table.row(
          "σ = " + Figures.number(sigma),
          Figures.time(seconds),
          Figures.count(fit[0].degreesOfFreedom()),
          Verdict.exact(fit[0].certificate().worst()));
    }
  }

  private static void covariates(Report report) {
    report.paragraph("The debiased estimates and standard errors of all covariates, in fits.");
    Report.Table table = report.table("model and data", "fit", "covariates ÷ fit");
    for (Covariates.Timed design : Covariates.timed()) {
      AdditiveFit fit = design.fit().get();
      double[] seconds =
          Meter.interleaved(2, design.fit(), () -> Inference.defaults().coefficients(fit));
      table.row(
          design.name(),
          Figures.time(seconds[0]),
          Verdict.atMost(seconds[1] / seconds[0], COVARIATE_TARGET));
    }
  }

  static Supplier<AdditiveFit> additive(double sigma) {
    AdditiveRegression regression =
        AdditiveRegression.of(
            List.of(
                Term.shaped("a", Shape.INCREASING),
                Term.shaped("b", Shape.INCREASING_CONCAVE),
                Term.shaped("c", Shape.CONVEX)));
    Random random = new Random(1);
    double[][] x = new double[ADDITIVE_ROWS][];
    Arrays.setAll(x, row -> random.doubles(3).toArray());
    double[] y =
        Arrays.stream(x)
            .mapToDouble(r -> r[0] + Math.sqrt(r[1]) + r[2] * r[2] + sigma * random.nextGaussian())
            .toArray();
    return () -> regression.fit(x, y);
  }
}
