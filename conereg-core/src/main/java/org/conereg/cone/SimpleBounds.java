package org.conereg.cone;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * The rows that involve one unknown only. A change of metric leaves rounding in x, but users expect
 * a share that is held at zero to be zero, not -1e-17.
 */
final class SimpleBounds {
  /** A value is snapped to its bound from within this share of itself, a few ulps, plus NEAR. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /**
   * The share of an unknown's error scale that snapping may add: far inside the certificate's 1e-9.
   */
  private static final double NEAR = 1e-13;

  private final Constraints constraints;
  private final int[] rows;

  SimpleBounds(Constraints constraints) {
    this.constraints = constraints;
    rows =
        IntStream.range(0, constraints.rows())
            .filter(i -> constraints.rowList().get(i).onlyEntry() >= 0)
            .toArray();
  }

  /** Puts each unknown that rounding keeps off an active bound, or just outside any, on it. */
  void snap(double[] x, double[] multipliers, IntToDoubleFunction yardsticks) {
    for (int i : rows) {
      Row row = constraints.rowList().get(i);
      int k = row.onlyEntry();
      int j = row.column(k);
      double bound = constraints.boundArray()[i] / row.value(k) + 0.0; // Never -0.0.
      boolean held =
          multipliers[i] != 0 || constraints.isEquality(i) || (x[j] > bound) == (row.value(k) > 0);
      double near = ROUNDING * Math.abs(x[j]) + NEAR * yardsticks.applyAsDouble(j);
      if (held && Math.abs(x[j] - bound) <= near) {
        x[j] = bound;
      }
    }
  }
}
