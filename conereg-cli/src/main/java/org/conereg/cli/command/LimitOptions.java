package org.conereg.cli.command;

import java.time.Duration;
import org.conereg.Limits;
import org.conereg.cli.message.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --time-limit} and {@code --max-iterations}. */
public final class LimitOptions {
  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Give up after this long, with the best point so far and exit status 3.")
  @Nullable Double seconds;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Give up after this many iterations of the solver, in the same way.")
  @Nullable Long iterations;

  /**
   * Returns the limits.
   *
   * @throws BadInputException if one is not positive
   */
  public Limits limits() {
    Limits limits = Limits.defaults();
    if (seconds != null) {
      if (!(seconds > 0)) {
        throw new BadInputException("--time-limit is " + seconds + "; it must be positive");
      }
      limits = limits.withTime(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
    }
    if (iterations != null) {
      if (iterations < 1) {
        throw new BadInputException("--max-iterations is " + iterations + "; it must be positive");
      }
      limits = limits.withIterations(iterations);
    }
    return limits;
  }

  /**
   * Returns what is left of limits that several fits share, which began at a {@link
   * System#nanoTime}.
   */
  public static Limits remaining(Limits limits, long started) {
    if (limits.time().isEmpty()) {
      return limits;
    }
    long left = limits.time().get().toNanos() - (System.nanoTime() - started);
    return limits.withTime(Duration.ofNanos(Math.max(1, left)));
  }
}
