package org.conereg.benchmarks.suite;

import com.sun.management.OperatingSystemMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.io.ModelFile;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.conereg.surface.Surface;
import org.conereg.surface.SurfaceFit;

/**
 * Concave surfaces of 3,000 to 100,000 points against the baseline, and the use of their models.
 */
public final class LargeSurfacesSuite implements Suite {
  /**
   * The system property that lists sizes, as {@code 3000} or {@code 10000x5}; all if it is empty.
   */
  public static final String POINTS_PROPERTY = "conereg.points";

  /** The system property that lists seeds. */
  public static final String SEEDS_PROPERTY = "conereg.seeds";

  /** The seeds that run by default. */
  public static final String SEEDS = "1,2,3";

  private static final int PREDICTIONS = 2000;

  /** A size, and the most baselines that its fit may take. */
  private record Size(int points, int dimension, double target) {
    boolean isNamed(String word) {
      return word.isEmpty() || word.equals("" + points) || word.equals(points + "x" + dimension);
    }
  }

  private static final List<Size> SIZES =
      List.of(
          new Size(3000, 2, 200),
          new Size(3000, 3, 250),
          new Size(3000, 5, 500),
          new Size(10_000, 2, 400),
          new Size(10_000, 3, 1500),
          new Size(10_000, 5, 5000),
          new Size(30_000, 2, 2000),
          new Size(100_000, 2, 12_000));

  @Override
  public String word() {
    return "large-surfaces";
  }

  @Override
  public String title() {
    return "Large surfaces";
  }

  @Override
  public boolean onRequest() {
    return true;
  }

  @Override
  public void run(Report report) throws IOException {
    List<String> words = List.of(System.getProperty(POINTS_PROPERTY, "").split(",", -1));
    for (String word : words) {
      if (SIZES.stream().noneMatch(size -> size.isNamed(word))) {
        throw new IllegalArgumentException(
            "--points has '" + word + "', which is none of " + SIZES);
      }
    }
    double baseline = Meter.seconds(Sample.forBaseline(Workload.MILLION)::pava);
    for (int dimension : new int[] {2, 3, 5}) {
      new Firms(2000, dimension, 0).surface();
    }
    report.paragraph(
        Firms.DESCRIPTION
            + " Each is that of one run in a warm JVM with a heap of 2 GB, and the processor time is"
            + " that of all threads. The baseline takes "
            + Figures.time(baseline)
            + ". Predictions are at new points like those of the data.");
    Report.Table table =
        report.table(
            "work",
            "time",
            "processor time",
            "baselines",
            "error",
            "save and load",
            "a prediction");
    for (Size size : SIZES) {
      for (String seed : System.getProperty(SEEDS_PROPERTY, SEEDS).split(",", -1)) {
        if (words.stream().anyMatch(size::isNamed)) {
          measure(table, size, Long.parseLong(seed), baseline);
        }
      }
    }
  }

  private static void measure(Report.Table table, Size size, long seed, double baseline)
      throws IOException {
    Firms firms = new Firms(size.points, size.dimension, seed);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long busy = system.getProcessCpuTime();
    long start = System.nanoTime();
    SurfaceFit fit = firms.surface();
    double seconds = (System.nanoTime() - start) / 1e9;
    double processor = (system.getProcessCpuTime() - busy) / 1e9;
    start = System.nanoTime();
    Surface loaded = saveAndLoad(fit.surface());
    double storing = (System.nanoTime() - start) / 1e9;
    double[][] elsewhere = new Firms(PREDICTIONS, size.dimension, -seed).x;
    table.row(
        Figures.count(size.points) + " points, d = " + size.dimension + ", seed " + seed,
        Figures.time(seconds),
        Figures.time(processor),
        Verdict.atMost(seconds / baseline, size.target),
        Verdict.exact(fit.certificate().worst()),
        Figures.time(storing),
        Figures.time(Meter.once(() -> loaded.predict(elsewhere)) / PREDICTIONS));
  }

  private static Surface saveAndLoad(Surface surface) throws IOException {
    List<Predictor> columns =
        IntStream.range(0, surface.predictorCount()).mapToObj(k -> Predictor.of("x" + k)).toList();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(SavedModel.of(surface, columns, "y"), file);
    return ModelFile.read(new ByteArrayInputStream(file.toByteArray())).surface();
  }
}
