package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Race;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Constraints;
import org.conereg.cone.QuadraticProgram;
import org.conereg.cone.QuadraticSolution;

/** General constraints: dense problems against the peers, and sparse ones that no peer can hold. */
public final class ConesSuite implements Suite {
  private static final double TARGET = 1.0 / 3;
  private static final int SIDE = 316;

  @Override
  public String word() {
    return "cones";
  }

  @Override
  public String title() {
    return "General cones and quadratic programs";
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "Sizes are (unknowns, rows). Every entry of A, y and c is standard Gaussian. In the program,"
            + " b is uniform on [0, 1] and Q is the identity plus the covariance of a Gaussian"
            + " sample. Our time runs from plain arrays to the certified answer, on one thread.");
    Race race = report.race();
    race.run("dense cone (1000, 500)", cone(1000, 500), TARGET);
    race.run("dense cone (2000, 1000)", cone(2000, 1000), TARGET);
    race.run("dense cone (200, 2000)", cone(200, 2000), TARGET);
    race.run("dense program (500, 500)", program(500), TARGET);

    report.paragraph(
        "Sparse rows, given as a matrix, in a heap of 2 GB; each is timed once. The data are a trend"
            + " plus Gaussian noise. The error is the worst breach in the certificate.");
    Report.Table table = report.table("rows", "unknowns", "solver", "iterations", "time", "error");
    Random random = new Random(1);
    sparse(table, "the order on a 316 × 316 grid", grid(), plane(random));
    double[] positions = IntStream.range(0, 100_000).asDoubleStream().toArray();
    double[] wave = gaussian(random, positions.length);
    Arrays.setAll(wave, i -> 0.1 * wave[i] + Math.sin(6.0 * i / wave.length));
    sparse(table, "second differences", Constraints.differences(2, positions), wave);
  }

  static Contest cone(int unknowns, int rows) {
    Random random = new Random(1);
    double[][] a = gaussian(random, rows, unknowns);
    double[] y = gaussian(random, unknowns);
    return Contest.warm(
        () -> Answer.of(ConeProjection.of(Constraints.of(a)).project(y)), Peers.cone(a, y));
  }

  static Contest program(int n) {
    Random random = new Random(1);
    double[][] sample = gaussian(random, n, n);
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (int k = 0; k < n; k++) {
          q[i][j] += sample[i][k] * sample[j][k] / n;
        }
      }
      q[i][i] += 1;
    }
    double[][] a = gaussian(random, n, n);
    double[] b = random.doubles(n).toArray();
    double[] c = gaussian(random, n);
    return Contest.warm(
        () -> {
          QuadraticSolution result = QuadraticProgram.of(q, Constraints.of(a, b)).solve(c);
          return new Answer(result.solution(), result.certificate());
        },
        Peers.quadraticProgram(q, c, a, b));
  }

  /** The order on a grid of about 100,000 cells, given as sparse rows. */
  static Contest sparseGrid() {
    Constraints rows = grid();
    double[] y = plane(new Random(1));
    return Contest.once(() -> Answer.of(ConeProjection.of(rows).project(y)));
  }

  private static double[] plane(Random random) {
    double[] plane = gaussian(random, SIDE * SIDE);
    Arrays.setAll(plane, cell -> 0.3 * plane[cell] + (double) (cell / SIDE + cell % SIDE) / SIDE);
    return plane;
  }

  private static void sparse(Report.Table table, String name, Constraints rows, double[] y) {
    AtomicReference<ConeFit> result = new AtomicReference<>();
    double seconds = Meter.once(() -> result.getAndSet(ConeProjection.of(rows).project(y)));
    ConeFit fit = Objects.requireNonNull(result.get());
    table.row(
        name,
        Figures.count(y.length),
        fit.solver(),
        Figures.count(fit.iterations()),
        Figures.time(seconds),
        Verdict.exact(fit.certificate().worst()));
  }

  private static Constraints grid() {
    Constraints.Builder grid = Constraints.builder(SIDE * SIDE);
    double[] rising = {1, -1};
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      if (cell % SIDE > 0) {
        grid.atMost(new int[] {cell - 1, cell}, rising, 0);
      }
      if (cell >= SIDE) {
        grid.atMost(new int[] {cell - SIDE, cell}, rising, 0);
      }
    }
    return grid.build();
  }

  private static double[][] gaussian(Random random, int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(i -> gaussian(random, columns))
        .toArray(double[][]::new);
  }

  private static double[] gaussian(Random random, int length) {
    return IntStream.range(0, length).mapToDouble(i -> random.nextGaussian()).toArray();
  }
}
