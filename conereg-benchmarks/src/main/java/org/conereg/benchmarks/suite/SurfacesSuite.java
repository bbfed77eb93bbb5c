package org.conereg.benchmarks.suite;

import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;

/** Concave surfaces against cvxopt on all pairs, and at sizes beyond its reach. */
public final class SurfacesSuite implements Suite {
  private static final int[] DIMENSIONS = {2, 3, 5};

  @Override
  public String word() {
    return "surfaces";
  }

  @Override
  public String title() {
    return "Surfaces";
  }

  @Override
  public void run(Report report) {
    report.paragraph(Firms.DESCRIPTION + " From 1,000 points on, each is that of a single run.");
    double peer = report.race().run("200 points, d = 3", small(), 1.0 / 100);
    sizes(report, 1000, peer);
  }

  static Contest small() {
    Firms firms = new Firms(200, 3, 1);
    return Contest.warm(firms::fit, Peers.concaveSurface(firms.x, firms.y));
  }

  static Contest large(int n, int dimension) {
    return Contest.once(new Firms(n, dimension, 1)::fit);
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
}
