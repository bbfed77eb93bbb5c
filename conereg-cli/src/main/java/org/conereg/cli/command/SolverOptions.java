package org.conereg.cli.command;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import picocli.CommandLine.Option;

/** The options {@code --solver} and {@code --start}. */
public final class SolverOptions {
  private static final String AUTO = "auto";

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      completionCandidates = SolverNames.class,
      description = "The algorithm: ${COMPLETION-CANDIDATES}. Default: auto, the fastest.")
  String solver = AUTO;

  @Option(
      names = "--start",
      paramLabel = "START",
      description = "Where that algorithm begins: auto, empty, full or pav.")
  String start = AUTO;

  /** Returns whether either option asks for something other than the default. */
  public boolean given() {
    return !solver.equalsIgnoreCase(AUTO) || !start.equalsIgnoreCase(AUTO);
  }

  /** Returns the solver. An unknown name is refused with the list. */
  public Solver solver() {
    return Solver.parse(solver.toLowerCase(Locale.ROOT));
  }

  /** Returns the start. An unknown name is refused with the list. */
  public Start start() {
    return Start.parse(start.toLowerCase(Locale.ROOT));
  }

  static final class SolverNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Solver.values()).map(Solver::label).iterator();
    }
  }
}
