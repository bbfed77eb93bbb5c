package org.conereg.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import org.conereg.benchmarks.peer.Attempt;
import org.conereg.benchmarks.peer.Entry;

/**
 * A table of conereg against its peers. Our time is a median and a peer's is its best. Our error is
 * the worst breach in the certificate, and a peer's is its distance from that certified optimum.
 */
public final class Race {
  /** The target of a row that only has to be ahead. */
  public static final double AHEAD = 1;

  /**
   * A peer this near the optimum sets the time to beat. It is loose on purpose: an iterative peer
   * counts at its own default tolerance, and only a wrong answer does not.
   */
  public static final double NEAR = 1e-2;

  private final Report.Table table;

  Race(Report.Table table) {
    this.table = table;
  }

  /**
   * Times conereg, and then each peer.
   *
   * @param target the most that our time may be, as a share of the fastest peer's
   * @return the seconds of the fastest peer, or NaN if none ran. One that was stopped counts at its
   *     limit.
   */
  public double run(String work, Contest contest, double target) {
    Contest.Timed timed = contest.ours().get();
    double seconds = timed.seconds();
    Answer ours = timed.answer();
    List<Entry> peers = contest.peers();
    List<Object[]> rows = new ArrayList<>();
    List<Attempt> attempts = peers.stream().map(Entry::run).toList();
    double fastest = Double.NaN;
    for (int i = 0; i < peers.size(); i++) {
      Attempt attempt = attempts.get(i);
      String time;
      Object ratio = "";
      String error = "";
      double counted = Double.NaN;
      if (attempt instanceof Attempt.Solved solved) {
        double distance = ours.distance(solved.values(), peers.get(i).response());
        time = Figures.time(solved.seconds());
        ratio = ratio(seconds / solved.seconds(), attempt.solver());
        error = Figures.error(distance);
        counted = distance <= NEAR ? solved.seconds() : Double.NaN;
      } else if (attempt instanceof Attempt.Stopped stopped) {
        time = "stopped at " + Figures.time(stopped.seconds());
        ratio = "under " + Figures.number(seconds / stopped.seconds());
        counted = stopped.seconds();
      } else {
        time = ((Attempt.Absent) attempt).reason();
      }
      fastest = Double.isNaN(fastest) || counted < fastest ? counted : fastest;
      rows.add(new Object[] {"", attempt.solver(), time, ratio, error, ""});
    }
    Object verdict = Double.isNaN(fastest) ? "no peer" : Verdict.atMost(seconds / fastest, target);
    Verdict exact = Verdict.exact(ours.certificate().worst());
    table.row(work, "conereg", Figures.time(seconds), "", exact, verdict);
    rows.forEach(table::row);
    return fastest;
  }

  private static Verdict ratio(double ratio, String peer) {
    return ratio <= 1
        ? new Verdict(Figures.number(ratio), Verdict.Kind.GOOD)
        : new Verdict(Figures.number(ratio) + " **lost** to " + peer, Verdict.Kind.SLOW);
  }
}
