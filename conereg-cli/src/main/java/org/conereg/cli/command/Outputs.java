package org.conereg.cli.command;

import org.conereg.cli.plot.PlotStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --json} and {@code --out}. */
public class Outputs {
  @Option(names = "--json", description = "Print one JSON object in place of the summary.")
  boolean json;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the result as a table. With -, the summary goes to standard error.")
  @Nullable String out;

  /** Claims the files before the work begins, so that a bad name costs no time. */
  public Delivery claim(Session session) {
    return new Delivery(session, this, null, null, new PlotStyle());
  }
}
