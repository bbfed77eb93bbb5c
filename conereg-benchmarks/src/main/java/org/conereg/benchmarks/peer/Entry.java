package org.conereg.benchmarks.peer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One peer entered for one problem. */
public final class Entry {
  private final Peer peer;
  private final String task;
  private final Map<String, double[][]> inputs;
  private final List<String> arguments;
  private final int patience;

  Entry(Peer peer, String task, Map<String, double[][]> inputs, String... arguments) {
    this(peer, task, inputs, List.of(arguments), 1);
  }

  private Entry(
      Peer peer,
      String task,
      Map<String, double[][]> inputs,
      List<String> arguments,
      int patience) {
    this.peer = peer;
    this.task = task;
    this.inputs = inputs;
    this.arguments = arguments;
    this.patience = patience;
  }

  /** Returns a copy with a multiple of the usual time limit, for a peer that has to finish. */
  Entry withPatience(int multiple) {
    return new Entry(peer, task, inputs, arguments, multiple);
  }

  /** Returns the solver that is entered. */
  public Peer peer() {
    return peer;
  }

  /** Returns the data to be fitted, which gives errors their scale, or nothing if there is none. */
  public double[] response() {
    return inputs.containsKey("y") ? inputs.get("y")[0] : new double[0];
  }

  /** Runs the peer in a process of its own. Starting and preparing do not count as its time. */
  public Attempt run() {
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      return runIn(folder.path());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Attempt.Absent(peer.label(), "interrupted");
    }
  }

  private Attempt runIn(Path folder) throws IOException, InterruptedException {
    Matrices matrices = new Matrices(folder);
    for (Map.Entry<String, double[][]> input : inputs.entrySet()) {
      matrices.write(input.getKey(), input.getValue());
    }
    Path errors = folder.resolve("errors");
    ProcessBuilder builder = new ProcessBuilder(peer.command(task, folder));
    builder.command().addAll(arguments);
    // These pin OpenBLAS to an older, slower kernel than it would pick for the processor.
    builder.environment().keySet().removeAll(List.of("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"));
    Process process;
    try {
      process = builder.redirectError(errors.toFile()).start();
    } catch (IOException noInterpreter) {
      return missing();
    }
    try {
      String version = process.inputReader(StandardCharsets.UTF_8).readLine();
      String solver = version == null ? peer.label() : peer.label() + " " + version;
      long limit =
          (long) patience * Integer.getInteger(Peer.LIMIT_PROPERTY, Peer.DEFAULT_LIMIT_SECONDS);
      // The margin is for earlier runs and for writing the answer, so the limit is a lower bound.
      if (!process.waitFor(limit + peer.repeatSeconds() + 1, TimeUnit.SECONDS)) {
        return new Attempt.Stopped(solver, (double) limit);
      }
      return switch (process.exitValue()) {
        case 0 ->
            new Attempt.Solved(solver, matrices.vector("seconds")[0], matrices.vector("answer"));
        case Peer.MISSING -> missing();
        default -> new Attempt.Absent(solver, "failed: " + lastLine(errors));
      };
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  private Attempt missing() {
    return new Attempt.Absent(peer.label(), "skipped; `" + peer.installation() + "`");
  }

  private static String lastLine(Path file) throws IOException {
    return Files.readAllLines(file).stream().reduce("no message", (a, b) -> b).replace('|', '/');
  }
}
