package org.conereg.cli.statistics;

import org.conereg.Progress;
import org.conereg.inference.Inference;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --draws} and {@code --seed}. */
public final class SimulationOptions {
  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Simulate N data sets for a p-value. Default: 10000, fewer on large data.")
  @Nullable Integer draws;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the simulation. Default: 1.")
  long seed = Inference.SEED;

  /**
   * Returns the inference that the options ask for.
   *
   * @throws IllegalArgumentException if the number of draws is out of range
   */
  public Inference inference(int threads, Progress progress) {
    Inference inference =
        Inference.defaults().withSeed(seed).withThreads(threads).withProgress(progress);
    return draws == null ? inference : inference.withDraws(draws);
  }

  /** Returns whether the size of the data, not the user, made the draws so few. */
  boolean wereCutTo(int used) {
    return draws == null && used > 0 && used < Inference.DRAWS;
  }

  /** Tells whether {@code --draws} was given. */
  public boolean hasDraws() {
    return draws != null;
  }
}
