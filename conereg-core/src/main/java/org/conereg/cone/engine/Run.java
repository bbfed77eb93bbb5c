package org.conereg.cone.engine;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.conereg.Limits;
import org.conereg.internal.Budget;
import org.jspecify.annotations.Nullable;

/** The budget and the listener of one solve. Not thread-safe. */
public final class Run {
  private final Budget budget;
  private final BooleanSupplier outOfTime;
  private final @Nullable Consumer<Supplier<double[]>> listener;
  private boolean spent;

  /** A run that no one listens to. */
  public Run(Budget budget) {
    this(budget, null);
  }

  /** A run whose listener is offered each iterate. */
  public Run(Budget budget, @Nullable Consumer<Supplier<double[]>> listener) {
    this(budget, budget::isOutOfTime, listener);
  }

  private Run(
      Budget budget, BooleanSupplier outOfTime, @Nullable Consumer<Supplier<double[]>> listener) {
    this.budget = budget;
    this.outOfTime = outOfTime;
    this.listener = listener;
  }

  /**
   * Returns a run with iterations of its own and no listener, which ends when this one's time does.
   */
  public Run aside(long iterations) {
    return new Run(new Budget(Limits.defaults(), iterations), outOfTime, null);
  }

  /** Counts one more iteration, or returns false if the solve must end instead. */
  public boolean tryIteration() {
    spent = isOutOfTime() || !budget.tryIteration();
    return !spent;
  }

  /** Returns whether an iteration has been refused. */
  public boolean isSpent() {
    return spent;
  }

  /** Returns whether the time is up or the thread is interrupted; for use within long steps. */
  public boolean isOutOfTime() {
    return outOfTime.getAsBoolean();
  }

  /** Returns the iterations counted so far. */
  public long iterations() {
    return budget.iterations();
  }

  /** Shows the listener the point that this iteration reached. It is not changed or kept. */
  public void report(double[] point) {
    if (listener != null) {
      listener.accept(() -> point);
    }
  }

  /** Shows the listener a point that is worked out only if it asks. */
  public void report(Supplier<double[]> point) {
    if (listener != null) {
      listener.accept(point);
    }
  }
}
