package org.conereg.cli.statistics;

import org.conereg.inference.Inference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --level} and {@code --refits}. */
public final class IntervalOptions extends LevelOption {
  @Option(
      names = "--refits",
      paramLabel = "N",
      description = "Simulate N refits for intervals. Default: 500, fewer on large data.")
  @Nullable Integer refits;

  /** Tells whether {@code --refits} was given. */
  public boolean hasRefits() {
    return refits != null;
  }

  /** Returns the inference with the number of refits, if that was given. */
  public Inference applyRefits(Inference inference) {
    return refits == null ? inference : inference.withRefits(refits);
  }
}
