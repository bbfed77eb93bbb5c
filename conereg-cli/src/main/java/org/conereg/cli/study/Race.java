package org.conereg.cli.study;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cli.study.RaceResult.Ending;
import org.conereg.curve.CurveFit;
import org.conereg.curve.ShapeRegression;

/**
 * Runs entrants, one at a time, against a budget of CPU time. They solve on a thread of their own,
 * which is interrupted when its time is spent, so other work on the machine does not cut them
 * short.
 */
final class Race implements AutoCloseable {
  private static final long POLL_MILLIS = 5;

  /**
   * A short run mostly measures JIT compilation, so it is repeated within this share of the budget.
   */
  private static final double REPEAT_SHARE = 0.1;

  private static final int MOST_REPEATS = 20;

  private final ExecutorService executor = Executors.newSingleThreadExecutor();
  private final Thread solving =
      CompletableFuture.supplyAsync(Thread::currentThread, executor).join();
  private final LongSupplier clock;
  private final Consumer<String> warnings;

  Race(Consumer<String> warnings) {
    this.warnings = warnings;
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    if (threads.isThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()) {
      clock = () -> threads.getThreadCpuTime(solving.getId());
    } else {
      warnings.accept("this Java cannot measure CPU time, so the times are elapsed times");
      clock = System::nanoTime;
    }
  }

  /** Returns the fastest of as many runs as fit. Progress is the share of the budget spent. */
  RaceResult run(Course course, Entrant entrant, double budget, DoubleConsumer progress) {
    RaceResult best = once(course, entrant, budget, progress);
    double spent = best.last().seconds();
    for (int k = 0; k < MOST_REPEATS && best.isSolved() && spent < REPEAT_SHARE * budget; k++) {
      RaceResult again = once(course, entrant, budget, share -> {});
      spent += again.last().seconds();
      if (again.isSolved() && again.last().seconds() < best.last().seconds()) {
        best = again;
      }
    }
    return best;
  }

  private RaceResult once(Course course, Entrant entrant, double budget, DoubleConsumer progress) {
    Recorder recorder = new Recorder(clock, course::distance);
    ShapeRegression regression =
        entrant
            .regression(course.shape)
            .withLimits(Limits.defaults().withIterations(Long.MAX_VALUE))
            .withListener(recorder);
    CompletableFuture<Status> solve =
        CompletableFuture.supplyAsync(() -> solve(course, regression, recorder), executor);
    try {
      while (solve.copy().completeOnTimeout(null, POLL_MILLIS, TimeUnit.MILLISECONDS).join()
          == null) {
        progress.accept(Math.min(1, recorder.seconds() / budget));
        if (recorder.seconds() > budget) {
          solving.interrupt();
        }
      }
    } catch (CompletionException e) {
      if (!(e.getCause() instanceof IllegalArgumentException refusal)) {
        throw e;
      }
      warnings.accept(
          entrant.name(course) + " sits out " + course.title() + ": " + refusal.getMessage());
      return new RaceResult(course, entrant, Ending.REFUSED, List.of());
    }
    Ending ending =
        recorder.seconds() > budget
            ? Ending.OUT_OF_TIME
            : solve.join() == Status.OPTIMAL ? Ending.OPTIMAL : Ending.NOT_CONVERGED;
    return new RaceResult(course, entrant, ending, recorder.trace(budget));
  }

  private static Status solve(Course course, ShapeRegression regression, Recorder recorder) {
    recorder.start();
    CurveFit fit = course.fit(regression);
    Status status = fit.status();
    recorder.stopAndMeasure(fit::fitted);
    return status;
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
