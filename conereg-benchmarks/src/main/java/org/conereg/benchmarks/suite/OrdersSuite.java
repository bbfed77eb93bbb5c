package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.conereg.Fit;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;

/** Isotonic regression on grids and scattered points: against R's Iso, and as the size grows. */
public final class OrdersSuite implements Suite {
  private static final double NOISE = 0.3;

  @Override
  public String word() {
    return "orders";
  }

  @Override
  public String title() {
    return "Partial orders";
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "The response is the sum of predictors that run from 0 to 1, plus noise of σ = 0.3. Our"
            + " times are on one thread, and include building the order and the certificate.");
    report.race().run("grid of 100 × 100", smallGrid(), 1.0 / 50);

    Report.Table table = report.table("work", "time", "error", "against", "ratio");
    growth(table, "grid of 1,000 × 1,000", grid(table(1000)), "100 × 100", grid(table(100)), 300);
    growth(
        table,
        "100,000 points in 2 dimensions",
        points(100_000, 2),
        "10,000",
        points(10_000, 2),
        20);
    alone(table, "10,000 points in 5 dimensions", points(10_000, 5));
    alone(table, "30,000 points in 3 dimensions", points(30_000, 3));
  }

  static Contest smallGrid() {
    double[][] table = table(100);
    Supplier<Fit> fit = grid(table);
    return Contest.warm(() -> Answer.of(fit.get()), Peers.grid(table));
  }

  private static void growth(
      Report.Table table,
      String work,
      Supplier<Fit> large,
      String base,
      Supplier<Fit> small,
      double target) {
    double before = Meter.seconds(small);
    double after = Meter.seconds(large);
    table.row(
        work,
        Figures.time(after),
        Verdict.exact(large.get().certificate().worst()),
        base + ": " + Figures.time(before),
        Verdict.atMost(after / before, target));
  }

  private static void alone(Report.Table table, String work, Supplier<Fit> fit) {
    table.row(
        work,
        Figures.time(Meter.seconds(fit)),
        Verdict.exact(fit.get().certificate().worst()),
        "",
        "");
  }

  static double[][] table(int side) {
    Random random = new Random(1);
    double[][] y = new double[side][side];
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        y[row][column] = (double) (row + column) / side + NOISE * random.nextGaussian();
      }
    }
    return y;
  }

  static Supplier<Fit> grid(double[][] table) {
    double[] y = Arrays.stream(table).flatMapToDouble(Arrays::stream).toArray();
    return () -> OrderRegression.of(PartialOrder.grid(table.length, table.length)).fit(y);
  }

  static Supplier<Fit> points(int n, int dimension) {
    Random random = new Random(1);
    double[][] x = new double[n][];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = random.doubles(dimension).toArray();
      y[i] = Arrays.stream(x[i]).sum() + NOISE * random.nextGaussian();
    }
    return () -> MonotoneRegression.of(Direction.INCREASING).fit(x, y);
  }
}
