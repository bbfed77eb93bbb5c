package org.conereg.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.conereg.cli.study.RaceResult.TracePoint;
import org.conereg.cone.IterateListener;

/** Traces a solve against a clock, which it stops while it measures an iterate. */
final class Recorder implements IterateListener {
  /**
   * Reading the clock can cost more than an iteration, so after the first few an iterate is
   * measured only when their number has grown by one part in this many. On a log axis that is even
   * spacing.
   */
  private static final int SPACING = 32;

  private final LongSupplier nanos;
  private final ToDoubleFunction<double[]> distance;
  private final List<TracePoint> trace = new ArrayList<>();
  private long iterations;
  private long nextMeasured;

  // The time on the clock is its reading less what was excluded, or stoppedAt while it is stopped.
  private long excluded;
  private long stoppedAt;
  private boolean running;

  Recorder(LongSupplier nanos, ToDoubleFunction<double[]> distance) {
    this.nanos = nanos;
    this.distance = distance;
  }

  /** Starts the clock, or lets it run on. */
  synchronized void start() {
    excluded = nanos.getAsLong() - stoppedAt;
    running = true;
  }

  /** Returns the time on the clock. Any thread may ask. */
  synchronized double seconds() {
    return (running ? nanos.getAsLong() - excluded : stoppedAt) / 1e9;
  }

  @Override
  public void onIterate(long iteration, Supplier<double[]> point) {
    iterations = iteration;
    if (iteration >= nextMeasured) {
      nextMeasured = iteration + 1 + iteration / SPACING;
      stopAndMeasure(point);
      start();
    }
  }

  /** Stops the clock and adds this point to the trace. */
  void stopAndMeasure(Supplier<double[]> point) {
    synchronized (this) {
      stoppedAt = nanos.getAsLong() - excluded;
      running = false;
    }
    trace.add(new TracePoint(iterations, seconds(), distance.applyAsDouble(point.get())));
  }

  /** Returns the points that were measured by this time. */
  List<TracePoint> trace(double seconds) {
    return trace.stream().filter(point -> point.seconds() <= seconds).toList();
  }
}
