package org.conereg.benchmarks.harness;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.conereg.benchmarks.peer.Entry;

/** One problem: the way to time conereg on it, and the peers that can solve it too. */
public record Contest(Supplier<Timed> ours, List<Entry> peers) {
  /** An answer of conereg's, and the time that it took. */
  public record Timed(double seconds, Answer answer) {}

  /** Returns a contest in which our time is the median of warm runs. */
  public static Contest warm(Supplier<Answer> solve, List<Entry> peers) {
    return new Contest(() -> time(solve, Meter::seconds), peers);
  }

  /** Returns a problem that has no peer, and is slow enough to be timed by one run. */
  public static Contest once(Supplier<Answer> solve) {
    return new Contest(() -> time(solve, Meter::once), List.of());
  }

  private static Timed time(Supplier<Answer> solve, ToDoubleFunction<Supplier<?>> meter) {
    AtomicReference<Answer> last = new AtomicReference<>();
    double seconds = meter.applyAsDouble(() -> last.getAndSet(solve.get()));
    return new Timed(seconds, Objects.requireNonNull(last.get()));
  }
}
