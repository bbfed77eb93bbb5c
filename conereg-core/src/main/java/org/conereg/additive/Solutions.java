package org.conereg.additive;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.conereg.Fit;

/**
 * Lets inference reach the {@link AdditiveSolution} inside a public fit, which no public method may
 * show. Each class of fit registers its accessor as it is initialised, so before it has any
 * instance.
 */
public final class Solutions {
  private static final Map<Class<?>, Function<Fit, AdditiveSolution>> ACCESSORS =
      new ConcurrentHashMap<>();

  private Solutions() {}

  /** Registers how to open the fits of a final class. */
  public static <F extends Fit> void register(
      Class<F> type, Function<F, AdditiveSolution> accessor) {
    ACCESSORS.put(type, fit -> accessor.apply(type.cast(fit)));
  }

  /** Returns the solution inside a fit of a registered class. */
  public static AdditiveSolution of(Fit fit) {
    return Objects.requireNonNull(ACCESSORS.get(fit.getClass())).apply(fit);
  }
}
