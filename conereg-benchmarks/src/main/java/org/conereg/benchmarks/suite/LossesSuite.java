package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.benchmarks.statistics.CountExperiments;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.SplineRegression;
import org.conereg.surface.SurfaceRegression;

/**
 * Each loss against squared error on the same model and data, and a concave quantile against HiGHS.
 */
public final class LossesSuite implements Suite {
  private static final int N = Workload.MILLION;

  // The most that a fit may cost, over that under squared error.
  private static final double SMOOTH_CURVE = 12;
  private static final double MONOTONE_QUANTILE = 5;
  private static final double CONCAVE_QUANTILE = 25;
  private static final double TIED_QUANTILE = 200;
  private static final double COUNTS = 10;
  private static final double PATH = 200;

  private static final double SHARE_OF_HIGHS = 1.0 / 300;

  /** The rows of a model: x ascends, b is uniform and z is normal. */
  private record Data(double[] x, double[][] rows, double[] y) {
    static Data of(Loss loss, int n, boolean several) {
      Random random = new Random(1);
      Data data = new Data(new double[n], new double[several ? n : 0][], new double[n]);
      for (int i = 0; i < n; i++) {
        data.x[i] = i / (double) n;
        double signal = Math.sqrt(data.x[i]);
        if (several) {
          data.rows[i] = new double[] {data.x[i], random.nextDouble(), random.nextGaussian()};
          signal += Math.sqrt(data.rows[i][1]) / 2 + data.rows[i][2] / 10;
        }
        data.y[i] =
            switch (loss.link()) {
              case IDENTITY -> signal + 0.1 * random.nextGaussian();
              case LOGIT ->
                  CountExperiments.count(Link.LOGIT, 1, Link.LOGIT.mean(4 * signal - 2), random);
              case LOG -> CountExperiments.count(Link.LOG, 1, Math.exp(2 * signal), random);
            };
      }
      return data;
    }
  }

  @Override
  public String word() {
    return "losses";
  }

  @Override
  public String title() {
    return "Other losses";
  }

  @Override
  public int heapGigabytes() {
    return 4;
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "The signal is √x, with noise of σ = 0.1 or as the logit or log rate of counts. Each fit"
            + " runs on one thread and includes its certificate, whose worst breach is the error.");
    Report.Table table = report.table("fit", "rows", "time", "squared", "ratio", "error");
    for (Shape shape : List.of(Shape.INCREASING, Shape.CONCAVE)) {
      for (String loss : List.of("binomial", "poisson", "huber:0.15", "huber", "expectile:0.8")) {
        curve(table, shape, Loss.parse(loss), false, SMOOTH_CURVE);
      }
      for (Loss loss : List.of(Loss.quantile(0.5), Loss.quantile(0.9))) {
        curve(
            table,
            shape,
            loss,
            false,
            shape == Shape.CONCAVE ? CONCAVE_QUANTILE : MONOTONE_QUANTILE);
      }
    }
    curve(table, Shape.CONCAVE, Loss.quantile(0.5), true, TIED_QUANTILE);
    curve(table, Shape.CONCAVE, Loss.quantile(0.9), true, TIED_QUANTILE);
    for (Loss loss : List.of(Loss.binomial(), Loss.poisson(), Loss.quantile(0.9))) {
      models(table, loss);
    }
    surface(table, Loss.quantile(0.9));
    race(report);
  }

  private static void curve(
      Report.Table table, Shape shape, Loss loss, boolean tied, double target) {
    Data data = Data.of(loss, N, false);
    double[] y = tied ? Arrays.stream(data.y).map(value -> Math.rint(5 * value)).toArray() : data.y;
    ShapeRegression regression = ShapeRegression.of(shape).withThreads(1);
    String name = shape.label() + " curve" + (tied ? " of whole numbers" : "");
    row(table, name, loss, N, target, each -> regression.withLoss(each).fit(data.x, y));
  }

  private static void models(Report.Table table, Loss loss) {
    boolean counts = loss.link() != Link.IDENTITY;
    Data one = Data.of(loss, N, false);
    SplineRegression spline = SplineRegression.of(Shape.INCREASING_CONCAVE);
    row(
        table,
        "spline",
        loss,
        N,
        counts ? COUNTS : PATH,
        each -> spline.withLoss(each).fit(one.x, one.y));
    Data three = Data.of(loss, 30_000, true);
    AdditiveRegression sum =
        AdditiveRegression.of(
            Term.shaped("x", Shape.INCREASING), Term.smooth("b", Shape.CONCAVE), Term.linear("z"));
    row(
        table,
        "increasing(x) + concave(b, smooth) + z",
        loss,
        three.y.length,
        counts ? COUNTS : PATH,
        each -> sum.withLoss(each).fit(three.rows, three.y));
  }

  private static void surface(Report.Table table, Loss loss) {
    Data data = Data.of(loss, 1000, true);
    double[][] x =
        Arrays.stream(data.rows).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);
    SurfaceRegression surface = SurfaceRegression.of(Shape.INCREASING_CONCAVE).withThreads(1);
    row(table, "surface", loss, x.length, PATH, each -> surface.withLoss(each).fit(x, data.y));
  }

  private static void row(
      Report.Table table,
      String name,
      Loss loss,
      int rows,
      double target,
      Function<Loss, Fit> fit) {
    Fit[] last = new Fit[1];
    double[] seconds =
        Meter.interleaved(2, () -> last[0] = fit.apply(loss), () -> fit.apply(Loss.squared()));
    table.row(
        name + ", " + loss,
        Figures.count(rows),
        Figures.time(seconds[0]),
        Figures.time(seconds[1]),
        Verdict.atMost(seconds[0] / seconds[1], target),
        Verdict.exact(last[0].certificate().worst()));
  }

  private static void race(Report report) {
    Loss loss = Loss.quantile(0.9);
    Data data = Data.of(loss, 100_000, false);
    ShapeRegression regression = ShapeRegression.of(Shape.CONCAVE).withThreads(1).withLoss(loss);
    Supplier<Answer> ours =
        () -> {
          Fit fit = regression.fit(data.x, data.y);
          return new Answer(fit.fitted(), fit.certificate());
        };
    report
        .race()
        .run(
            "concave quantile:0.9, 100,000 points",
            Contest.warm(ours, Peers.concaveQuantile(data.x, data.y, 0.9)),
            SHARE_OF_HIGHS);
  }
}
