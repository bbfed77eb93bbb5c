package org.conereg.benchmarks.suite;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.conereg.Fit;
import org.conereg.benchmarks.curve.FirstCall;
import org.conereg.benchmarks.curve.HardInput;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Machine;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Race;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.manual.PerformancePage;
import org.conereg.benchmarks.manual.Pictures;
import org.conereg.benchmarks.peer.Attempt;
import org.conereg.benchmarks.peer.Entry;
import org.conereg.benchmarks.peer.Peer;
import org.conereg.benchmarks.peer.TemporaryFolder;
import org.conereg.benchmarks.statistics.Feet;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.SplineRegression;

/**
 * The tables of docs/performance.md: a few problems from the other suites, each beside the peer
 * that is fastest there, and with no targets.
 */
public final class SummarySuite implements Suite {
  /** The word that picks this suite. */
  public static final String WORD = "summary";

  /** The system property that is true if the tables are to replace those of the page. */
  public static final String PUBLISH_PROPERTY = "conereg.publish";

  @Override
  public String word() {
    return WORD;
  }

  @Override
  public String title() {
    return "Summary";
  }

  @Override
  public int heapGigabytes() {
    return 6;
  }

  @Override
  public boolean onRequest() {
    return true;
  }

  @Override
  public void run(Report report) throws IOException, InterruptedException {
    Tables tables = new Tables(report, "shape", "solver", "time");
    millionPoints(tables);
    otherCurves(tables);
    otherFits(tables);
    commands(tables);
    tables.notes.forEach(report::paragraph);
    if (Boolean.getBoolean(PUBLISH_PROPERTY)) {
      PerformancePage page = new PerformancePage(Suite.root());
      page.replaceTables(report.tables());
      page.replaceMachine(Machine.describe());
      Pictures.drawSpeed(Suite.root());
    }
  }

  private static void millionPoints(Tables tables) throws IOException, InterruptedException {
    tables.solvers(Shape.CONCAVE, CurvePeersSuite.concave(Workload.MILLION), Peer.COBS);
    Contest increasing = CurvePeersSuite.increasing(Workload.MILLION);
    tables.solvers(Shape.INCREASING, increasing, Peer.SKLEARN, Peer.SPARK);
    double textbook = Meter.seconds(Sample.forBaseline(Workload.MILLION)::pava);
    tables.table.row(Shape.INCREASING.label(), "textbook PAVA in Java", Figures.time(textbook));
  }

  private static void otherCurves(Tables tables) {
    tables.begin("concave curve", "conereg", "peer", "its time");
    tables.row("1,000 points", CurvePeersSuite.concave(1000), Peer.COBS);
    Sample million = Sample.forBaseline(Workload.MILLION);
    tables.row("a million points in no order", warm(concave(million.shuffled())));
    tables.row(
        "a million points with 13,000 knots (S1)", warm(concave(Workload.CONCAVE_S1.sample())));
    tables.row(
        "a million points without noise, and one huge outlier",
        warm(concave(HardInput.ONE_HUGE_OUTLIER.sample(Workload.MILLION))));
    tables.row("a hundred million points", once(concave(Sample.forBaseline(100_000_000))));
    Sample stream = Sample.forBaseline(100_000);
    tables.row(
        "100,000 points online, with a prediction after each",
        Meter.seconds(() -> OnlineSuite.online(Shape.CONCAVE, stream)));
    Sample root = Sample.squareRoot(Workload.MILLION, 0.1);
    tables.row(
        "a spline through a million points of a square root",
        warm(() -> SplineRegression.of(Shape.CONCAVE).fit(root.x(), root.y(), root.w())));
  }

  private static void otherFits(Tables tables) throws IOException {
    tables.begin("fit", "conereg", "peer", "its time");
    tables.row("order on a 100 × 100 grid", OrdersSuite.smallGrid(), Peer.ISO);
    tables.row("order on a 1,000 × 1,000 grid", warm(OrdersSuite.grid(OrdersSuite.table(1000))));
    tables.row("monotone in 3 predictors, 30,000 points", warm(OrdersSuite.points(30_000, 3)));
    tables.row("concave in 3 predictors, 200 points", SurfacesSuite.small(), Peer.CVXOPT);
    tables.row("concave in 3 predictors, 1,000 points", SurfacesSuite.large(1000, 3));
    tables.row("concave in 3 predictors, 3,000 points", SurfacesSuite.large(3000, 3));
    tables.row("additive model of 3 terms, 100,000 rows", once(StatisticsSuite.additive(0.3)));
    tables.row(
        "p-value from 10,000 draws, 39 rows", StatisticsSuite.pValue(Feet.load()), Peer.QUADPROG);
    tables.row("dense cone, 2,000 unknowns, 1,000 rows", ConesSuite.cone(2000, 1000), Peer.CVXOPT);
    tables.row("dense cone, 200 unknowns, 2,000 rows", ConesSuite.cone(200, 2000), Peer.CVXOPT);
    tables.row("dense quadratic program, 500 by 500", ConesSuite.program(500), Peer.CVXOPT);
    tables.row("sparse cone, 100,000 unknowns, 200,000 rows", ConesSuite.sparseGrid());
  }

  private static void commands(Tables tables) throws IOException {
    tables.begin("command", "conereg", "peer", "its time");
    tables.row("`fit` on 235 rows", Meter.interleaved(4, CommandSuite.smallFit())[0]);
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Contest contest = CommandSuite.millionRows(folder.path());
      tables.row("`fit --out` on a million rows", contest, Peer.DATA_TABLE, Peer.PANDAS);
    }
  }

  private static Supplier<Fit> concave(Sample sample) {
    return () -> sample.fit(ShapeRegression.of(Shape.CONCAVE));
  }

  private static Contest warm(Supplier<? extends Fit> fit) {
    return Contest.warm(() -> Answer.of(fit.get()), List.of());
  }

  private static Contest once(Supplier<? extends Fit> fit) {
    return Contest.once(() -> Answer.of(fit.get()));
  }

  /** The table being filled, and a note for each peer that is left out for want of an answer. */
  private static final class Tables {
    private final Report report;
    private final Set<String> notes = new LinkedHashSet<>();
    private Report.Table table;

    Tables(Report report, String... columns) {
      this.report = report;
      table = report.table(columns);
    }

    void begin(String... columns) {
      table = report.table(columns);
    }

    /** Prints a row for our warm fit, one for our first call, and one for each peer. */
    void solvers(Shape shape, Contest contest, Peer... peers)
        throws IOException, InterruptedException {
      Contest.Timed ours = certified(shape.label(), contest);
      table.row(shape.label(), "conereg, warm", Figures.time(ours.seconds()));
      table.row(shape.label(), "conereg, first call", Figures.time(FirstCall.seconds(shape)));
      for (Attempt.Solved peer : run(shape.label(), contest, ours.answer(), peers)) {
        table.row(shape.label(), peer.solver(), Figures.time(peer.seconds()));
      }
    }

    void row(String work, double seconds) {
      table.row(work, Figures.time(seconds), "", "");
    }

    /** Prints our time beside that of the first peer, and a row for each further peer. */
    void row(String work, Contest contest, Peer... peers) {
      Contest.Timed ours = certified(work, contest);
      List<Attempt.Solved> solved = run(work, contest, ours.answer(), peers);
      if (solved.isEmpty()) {
        row(work, ours.seconds());
      }
      for (int k = 0; k < solved.size(); k++) {
        table.row(
            k == 0 ? work : "",
            k == 0 ? Figures.time(ours.seconds()) : "",
            solved.get(k).solver(),
            Figures.time(solved.get(k).seconds()));
      }
    }

    private static Contest.Timed certified(String work, Contest contest) {
      Contest.Timed ours = contest.ours().get();
      if (!ours.answer().certificate().holds()) {
        throw new IllegalStateException(work + ": our answer is not certified");
      }
      return ours;
    }

    private List<Attempt.Solved> run(String work, Contest contest, Answer ours, Peer... peers) {
      List<Attempt.Solved> solved = new ArrayList<>();
      for (Entry entry : contest.peers()) {
        if (List.of(peers).contains(entry.peer())) {
          run(work, entry, ours).ifPresent(solved::add);
        }
      }
      return solved;
    }

    private Optional<Attempt.Solved> run(String work, Entry entry, Answer ours) {
      Attempt attempt = entry.run();
      String note;
      if (attempt instanceof Attempt.Solved solved) {
        double distance = ours.distance(solved.values(), entry.response());
        if (distance <= Race.NEAR) {
          return Optional.of(solved);
        }
        note = "off by " + Figures.error(distance) + " on " + work;
      } else if (attempt instanceof Attempt.Stopped stopped) {
        note = "stopped at " + Figures.time(stopped.seconds()) + " on " + work;
      } else {
        note = ((Attempt.Absent) attempt).reason();
      }
      notes.add(attempt.solver() + ": " + note);
      return Optional.empty();
    }
  }
}
