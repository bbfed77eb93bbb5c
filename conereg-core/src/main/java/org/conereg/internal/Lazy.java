package org.conereg.internal;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value made on first use, so that a chain of {@code with…} calls pays for one. Thread-safe. */
public final class Lazy<T> {
  private final Supplier<T> recipe;
  private volatile @Nullable T value;

  public Lazy(Supplier<T> recipe) {
    this.recipe = recipe;
  }

  /** Returns the value, which the first call computes. */
  public T get() {
    T known = value;
    return known != null ? known : make();
  }

  private synchronized T make() {
    T known = value;
    if (known == null) {
      known = recipe.get();
      value = known;
    }
    return known;
  }
}
