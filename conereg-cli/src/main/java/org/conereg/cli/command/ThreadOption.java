package org.conereg.cli.command;

import org.conereg.cli.message.BadInputException;
import picocli.CommandLine.Option;

/** The option {@code --threads}. */
public final class ThreadOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads. Default: every processor. The result is the same.")
  int threads = Runtime.getRuntime().availableProcessors();

  /**
   * Returns the most threads to use.
   *
   * @throws BadInputException if the number is not positive
   */
  public int threads() {
    if (threads < 1) {
      throw new BadInputException("--threads is " + threads + "; it must be positive");
    }
    return threads;
  }
}
