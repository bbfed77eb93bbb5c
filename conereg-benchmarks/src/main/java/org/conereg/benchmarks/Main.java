package org.conereg.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.conereg.benchmarks.harness.Machine;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.manual.Pictures;
import org.conereg.benchmarks.peer.Jvm;
import org.conereg.benchmarks.peer.Peer;
import org.conereg.benchmarks.statistics.Feet;
import org.conereg.benchmarks.suite.LargeSurfacesSuite;
import org.conereg.benchmarks.suite.SummarySuite;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs each chosen suite in a JVM of its own, and lists what was missed or lost. */
@Command(
    name = "conereg-benchmarks/run",
    description = {
      "Times conereg and its peers on the same inputs, and prints Markdown tables.",
      "Exits with 1 if a suite fails or an answer of ours is wrong; a missed target is only shown."
    })
public final class Main implements Callable<Integer> {
  @Parameters(
      paramLabel = "SUITE",
      completionCandidates = Suites.class,
      description =
          "Any of ${COMPLETION-CANDIDATES}. The default is all but summary, simulation, counts,"
              + " large-surfaces and huge.")
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--limit",
      paramLabel = "SECONDS",
      defaultValue = "" + Peer.DEFAULT_LIMIT_SECONDS,
      description = "The time a peer gets for one solve (default: ${DEFAULT-VALUE}).")
  private int limit;

  @Option(
      names = "--publish",
      description =
          "Puts the tables of the suite summary in docs/performance.md, and draws their chart.")
  private boolean publish;

  @Option(names = "--pictures", description = "Redraws docs/images, and times nothing.")
  private boolean pictures;

  @Option(
      names = "--feet",
      paramLabel = "FILE",
      description = "The data set feet of R's coneproj, as CSV, for the suite statistics.")
  private String feet = "";

  @Option(
      names = "--points",
      paramLabel = "N[xD],...",
      description = "The sizes for large-surfaces, as in 3000,10000x5. The default is all eight.")
  private String points = "";

  @Option(
      names = "--seeds",
      paramLabel = "SEED,...",
      description = "The seeds for large-surfaces (default: ${DEFAULT-VALUE}).")
  private String seeds = LargeSurfacesSuite.SEEDS;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  @SuppressWarnings("UnusedVariable") // Picocli reads it.
  private boolean help;

  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (pictures) {
      Pictures.drawAll(Suite.root());
      return CommandLine.ExitCode.OK;
    }
    List<Suite> suites;
    try {
      suites = words.isEmpty() ? Suites.regular() : words.stream().map(Suites::named).toList();
    } catch (IllegalArgumentException e) {
      System.err.println(e.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    if (publish && !words.contains(SummarySuite.WORD)) {
      System.err.println("--publish needs the suite " + SummarySuite.WORD);
      return CommandLine.ExitCode.USAGE;
    }
    Report report = Report.toStandardOutput();
    report.paragraph("Measured on " + Machine.describe() + ".");
    Path shortfalls = Files.createTempFile("conereg-shortfalls", ".txt");
    List<String> failed = new ArrayList<>();
    try {
      for (Suite suite : suites) {
        if (!run(suite, shortfalls)) {
          failed.add("The suite `" + suite.word() + "` **failed**.");
        }
      }
      List<String> all = new ArrayList<>(Files.readAllLines(shortfalls));
      all.addAll(failed);
      if (!all.isEmpty()) {
        report.heading("Targets missed and rows lost");
        report.paragraph("- " + String.join("\n- ", all));
      }
    } finally {
      Files.delete(shortfalls);
    }
    return failed.isEmpty() ? 0 : 1;
  }

  private boolean run(Suite suite, Path shortfalls) throws IOException, InterruptedException {
    List<String> options = new ArrayList<>(Jvm.pretouchedHeap(suite.heapGigabytes()));
    options.add("-D" + Peer.LIMIT_PROPERTY + "=" + limit);
    options.add("-D" + Feet.FILE_PROPERTY + "=" + feet);
    options.add("-D" + LargeSurfacesSuite.POINTS_PROPERTY + "=" + points);
    options.add("-D" + LargeSurfacesSuite.SEEDS_PROPERTY + "=" + seeds);
    options.add("-D" + Suite.ROOT_PROPERTY + "=" + Suite.root());
    options.add("-D" + SummarySuite.PUBLISH_PROPERTY + "=" + publish);
    List<String> command = Jvm.command(options, Fork.class, suite.word(), shortfalls.toString());
    long start = System.nanoTime();
    int status = new ProcessBuilder(command).inheritIO().start().waitFor();
    System.err.printf("%s took %.0f s%n", suite.word(), (System.nanoTime() - start) / 1e9);
    return status == 0;
  }
}
