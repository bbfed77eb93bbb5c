package org.conereg.internal;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.conereg.Limits;

/** What is left of the {@link Limits} of one running solve. Not thread-safe. */
public final class Budget {
  private final long started = System.nanoTime();
  private final long allowedNanos;
  private final long allowedIterations;
  private long iterations;

  /** Starts the clock. The solver's own limit on iterations holds unless the user set one. */
  public Budget(Limits limits, long defaultIterations) {
    Duration time = limits.time().orElse(null);
    allowedNanos = time == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(time);
    allowedIterations = limits.iterations().orElse(defaultIterations);
  }

  /** Counts one more iteration, or returns false if the solve must end instead. */
  public boolean tryIteration() {
    if (iterations >= allowedIterations || isOutOfTime()) {
      return false;
    }
    iterations++;
    return true;
  }

  /** Returns whether the time is up or the thread is interrupted. */
  public boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted()
        || (allowedNanos != Long.MAX_VALUE && System.nanoTime() - started >= allowedNanos);
  }

  /** Returns limits that end when this budget's time does, with no limit on iterations. */
  public Limits timeLeft() {
    long left = Math.max(1, allowedNanos - (System.nanoTime() - started));
    return allowedNanos == Long.MAX_VALUE
        ? Limits.defaults()
        : Limits.defaults().withTime(Duration.ofNanos(left));
  }

  /** Returns the iterations counted so far. */
  public long iterations() {
    return iterations;
  }
}
