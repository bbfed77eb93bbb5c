package org.conereg.benchmarks.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.harness.Race;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.benchmarks.peer.TemporaryFolder;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** Whole commands, timed from outside through {@code ./conereg}. */
public final class CommandSuite implements Suite {
  private static final String JAVA_HOME = System.getProperty("java.home");

  @Override
  public String word() {
    return "commands";
  }

  @Override
  public String title() {
    return "Whole commands";
  }

  @Override
  public void run(Report report) throws IOException {
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      startUp(report, folder.path());
      report.paragraph(
          "An increasing fit of a CSV file with unsorted x and y in full precision, written back"
              + " with fitted values and residuals. Our time includes starting Java; a peer's leaves"
              + " out starting R or Python and loading packages. data.table writes 15 digits, and"
              + " the others as many as read back to the same double.");
      report.race().run("`fit --out`, 1,000,000 rows", millionRows(folder.path()), Race.AHEAD);
    }
  }

  /** Returns a run of the README's fit, having run it once to build the program if need be. */
  static Supplier<?> smallFit() {
    List<String> fit =
        fit(Suite.root().resolve("examples/engel.csv"), "income", "foodexp", "increasing-concave");
    execute(fit);
    return () -> execute(fit);
  }

  private static void startUp(Report report, Path folder) throws IOException {
    Path source = folder.resolve("Hello.java");
    Files.writeString(
        source, "class Hello { public static void main(String[] a) { System.out.println(1); } }");
    execute(tool("javac", source.toString()));
    List<String> hello = tool("java", "-cp", folder.toString(), "Hello");
    double[] seconds = Meter.interleaved(6, smallFit(), () -> execute(hello));
    report.paragraph(
        "Median times of whole processes, run in turn. Ours includes the launcher's check of the"
            + " sources.");
    report
        .table("command", "time", "Java printing a line", "ratio")
        .row(
            "`fit` on engel.csv",
            Figures.time(seconds[0]),
            Figures.time(seconds[1]),
            Verdict.atMost(seconds[0] / seconds[1], 6));
  }

  static Contest millionRows(Path folder) throws IOException {
    Sample sample = Sample.squareRoot(Workload.MILLION, 0.1).shuffled();
    Path input = folder.resolve("input.csv");
    try (Writer writer = Files.newBufferedWriter(input)) {
      writer.write("x,y\n");
      for (int i = 0; i < sample.size(); i++) {
        writer.write(sample.x()[i] / sample.size() + "," + sample.y()[i] + "\n");
      }
    }
    Path output = folder.resolve("ours.csv");
    List<String> command = fit(input, "x", "y", "increasing", "--out", output.toString());
    double seconds = Meter.interleaved(6, () -> execute(command))[0];
    double[] written;
    try (Stream<String> lines = Files.lines(output)) {
      written =
          lines.skip(1).mapToDouble(row -> Double.parseDouble(row.split(",", -1)[2])).toArray();
    }
    CurveFit known = sample.fit(ShapeRegression.of(Shape.INCREASING));
    if (Verdict.exact(Answer.distance(written, known.fitted(), 1)).kind() != Verdict.Kind.GOOD) {
      throw new IllegalStateException("the command's output differs from the library's fit");
    }
    Contest.Timed timed = new Contest.Timed(seconds, new Answer(written, known.certificate()));
    return new Contest(() -> timed, Peers.csvFit(input, folder.resolve("theirs.csv")));
  }

  private static List<String> fit(Path data, String x, String y, String shape, String... more) {
    String launcher = Suite.root().resolve("conereg").toString();
    return Stream.concat(
            Stream.of(launcher, "fit", data.toString(), "--x", x, "--y", y, "--shape", shape),
            Stream.of(more))
        .toList();
  }

  private static List<String> tool(String name, String... arguments) {
    return Stream.concat(
            Stream.of(Path.of(JAVA_HOME, "bin", name).toString()), Stream.of(arguments))
        .toList();
  }

  private static int execute(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", JAVA_HOME);
    try {
      int status =
          builder
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.INHERIT)
              .start()
              .waitFor();
      if (status != 0) {
        throw new IllegalStateException(command + " ended with status " + status);
      }
      return status;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
