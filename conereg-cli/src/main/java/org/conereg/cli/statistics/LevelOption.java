package org.conereg.cli.statistics;

import org.conereg.cli.command.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --level}. */
public class LevelOption {
  private static final double USUAL_LEVEL = 0.95;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "Level of the intervals, and of the bands in plots. Default: 0.95.")
  @Nullable Double level;

  /** Tells whether {@code --level} was given. */
  public final boolean hasLevel() {
    return level != null;
  }

  /** Refuses a level that does not lie strictly between 0 and 1. */
  public final void checkLevel() {
    Refusal.unless(level() > 0 && level() < 1, "--level must lie between 0 and 1, as 0.95 does");
  }

  /** Returns the confidence level. */
  public final double level() {
    return level == null ? USUAL_LEVEL : level;
  }
}
