package org.conereg.data;

import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a {@link Projector} has prepared from the support: the rows of positive weight. The
 * other rows must have no influence, even on knots or scales, so it is prepared anew if the support
 * changes. Thread-safe; a race only prepares twice.
 *
 * @param <P> what is prepared, which must be immutable
 */
public final class SupportCache<P> {
  private record ForSupport<P>(BitSet weightless, P value) {}

  private volatile @Nullable ForSupport<P> last;

  /** Returns what was prepared for the support of these weights, preparing it if need be. */
  public P get(double @Nullable [] weights, Supplier<P> preparation) {
    BitSet weightless = new BitSet();
    for (int row = 0; weights != null && row < weights.length; row++) {
      if (weights[row] == 0) {
        weightless.set(row);
      }
    }
    ForSupport<P> known = last;
    if (known == null || !known.weightless.equals(weightless)) {
      known = new ForSupport<>(weightless, preparation.get());
      last = known;
    }
    return known.value;
  }
}
