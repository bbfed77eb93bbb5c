package org.conereg.internal;

import java.util.Objects;
import org.conereg.Limits;
import org.conereg.Progress;

/** How a fit runs, as opposed to what it fits. None of it changes an optimal answer. */
public record Controls(Limits limits, Workers workers, Progress progress) {
  /** Refuses null. */
  public Controls {
    Objects.requireNonNull(limits, "limits");
    Objects.requireNonNull(progress, "progress");
  }

  /** Returns each solver's own limits, a thread for each processor, and no report of progress. */
  public static Controls defaults() {
    return new Controls(Limits.defaults(), Workers.all(), fraction -> {});
  }

  public Controls withLimits(Limits limits) {
    return new Controls(limits, workers, progress);
  }

  /** Returns a copy that uses at most this many threads, which must be one or more. */
  public Controls withThreads(int threads) {
    return new Controls(limits, new Workers(threads), progress);
  }

  public Controls withProgress(Progress progress) {
    return new Controls(limits, workers, progress);
  }
}
