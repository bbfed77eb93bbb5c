package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.Random;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.curve.Shape;
import org.conereg.surface.SurfaceRegression;

/** Concave surfaces against cvxopt on all pairs, and at sizes beyond its reach. */
public final class SurfacesSuite implements Suite {
  private static final int[] DIMENSIONS = {2, 3, 5};

  private final boolean large;

  /** Returns the regular suite, or the one on 3,000 points that runs only when named. */
  public SurfacesSuite(boolean large) {
    this.large = large;
  }

  @Override
  public String word() {
    return large ? "large-surfaces" : "surfaces";
  }

  @Override
  public String title() {
    return large ? "Large surfaces" : "Surfaces";
  }

  @Override
  public boolean onRequest() {
    return large;
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "The d predictors are uniform from 1 to 10, and the response is their product to the power"
            + " 0.8/d, plus noise of σ = 0.3. The fit is concave. Our times include the slopes and"
            + " the certificate; from 1,000 points on, each is that of a single run.");
    if (large) {
      sizes(report, 3000, Double.NaN);
      return;
    }
    double peer = report.race().run("200 points, d = 3", small(), 1.0 / 100);
    sizes(report, 1000, peer);
  }

  static Contest small() {
    Firms firms = new Firms(200, 3);
    return Contest.warm(firms::fit, Peers.concaveSurface(firms.x, firms.y));
  }

  static Contest large(int n, int dimension) {
    return Contest.once(new Firms(n, dimension)::fit);
  }

  private static void sizes(Report report, int n, double peerSeconds) {
    Report.Table table = report.table("work", "time", "error", "of cvxopt's time for 200 points");
    for (int dimension : DIMENSIONS) {
      Contest.Timed timed = large(n, dimension).ours().get();
      double seconds = timed.seconds();
      table.row(
          Figures.count(n) + " points, d = " + dimension,
          Figures.time(seconds),
          Verdict.exact(timed.answer().certificate().worst()),
          Double.isNaN(peerSeconds) ? "" : Verdict.atMost(seconds / peerSeconds, 0.5));
    }
  }

  /** A Cobb-Douglas technology with decreasing returns to scale. */
  private static final class Firms {
    final double[][] x;
    final double[] y;

    Firms(int n, int dimension) {
      Random random = new Random(1);
      x = new double[n][];
      y = new double[n];
      for (int i = 0; i < n; i++) {
        x[i] = random.doubles(dimension, 1, 10).toArray();
        double product = Arrays.stream(x[i]).reduce(1, (a, b) -> a * b);
        y[i] = Math.pow(product, 0.8 / dimension) + 0.3 * random.nextGaussian();
      }
    }

    Answer fit() {
      return Answer.of(SurfaceRegression.of(Shape.CONCAVE).fit(x, y));
    }
  }
}
