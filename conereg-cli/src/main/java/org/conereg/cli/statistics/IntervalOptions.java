package org.conereg.cli.statistics;

import org.conereg.cli.command.Refusal;
import org.conereg.inference.Inference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --level} and {@code --refits}. */
public final class IntervalOptions {
  private static final double USUAL_LEVEL = 0.95;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "Level of --intervals and of the bands in plots. Default: 0.95.")
  @Nullable Double level;

  @Option(
      names = "--refits",
      paramLabel = "N",
      description = "Simulate N refits for those. Default: 500, fewer on large data.")
  @Nullable Integer refits;

  /** Tells whether {@code --level} was given. */
  public boolean hasLevel() {
    return level != null;
  }

  /** Tells whether {@code --refits} was given. */
  public boolean hasRefits() {
    return refits != null;
  }

  /** Refuses a level that does not lie strictly between 0 and 1. */
  public void checkLevel() {
    Refusal.unless(level() > 0 && level() < 1, "--level must lie between 0 and 1, as 0.95 does");
  }

  /** Returns the confidence level. */
  public double level() {
    return level == null ? USUAL_LEVEL : level;
  }

  /** Returns the inference with the number of refits, if that was given. */
  public Inference applyRefits(Inference inference) {
    return refits == null ? inference : inference.withRefits(refits);
  }
}
