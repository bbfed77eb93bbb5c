package org.conereg.curve;

import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Ranking;
import org.conereg.internal.Checks;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The part of a curve fit that depends on x alone: its check and its order. Both wait until they
 * are needed, because rows that need no sorting or pooling are checked together with y in one pass.
 * Thread-safe.
 */
final class RowOrder {
  /** The rows in the order of x, or null if they came in that order; and x in that order. */
  private record SortedX(int @Nullable [] order, double[] values) {}

  private final double[] x;
  private final Workers workers;
  private volatile @Nullable SortedX sortedX;

  RowOrder(double[] x, Workers workers) {
    this.x = x;
    this.workers = workers;
  }

  /** Checks a response for each row, and pools them. No weights mean a weight of one each. */
  Observations observe(double[] y, double @Nullable [] weights) {
    Checks.sameLength("x", x.length, "y", y.length);
    if (weights != null) {
      Checks.sameLength("x", x.length, "weights", weights.length);
    }
    Checks.notEmpty("x", x.length);
    SortedX known = sortedX;
    if (known == null || known.order == null) {
      Points asGiven = Points.viewIfReady(x, y, weights, workers);
      if (asGiven != null) {
        return new Observations(y, weights, null, x, asGiven, workers);
      }
    }
    SortedX by = known == null ? sort() : known;
    Checks.responses(y, weights);
    double[] sortedY = sorted(y, by.order);
    double[] sortedWeights = weights == null ? null : sorted(weights, by.order);
    Points points =
        by.order == null ? null : Points.viewIfReady(by.values, sortedY, sortedWeights, workers);
    if (points == null) {
      points = Points.pool(by.values, sortedY, sortedWeights, Units.of(x, y, weights)).centre();
    }
    return new Observations(y, weights, by.order, by.values, points, workers);
  }

  private SortedX sort() {
    Checks.finite("x", x);
    int[] order = isSorted(x) ? null : Ranking.order(x);
    SortedX result = new SortedX(order, sorted(x, order));
    sortedX = result;
    return result;
  }

  private double[] sorted(double[] values, int @Nullable [] rows) {
    if (rows == null) {
      return values;
    }
    double[] sorted = new double[values.length];
    Chunks.run(
        values.length,
        workers,
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            sorted[i] = values[rows[i]];
          }
        });
    return sorted;
  }

  static boolean isSorted(double[] x) {
    for (int i = 1; i < x.length; i++) {
      if (x[i] < x[i - 1]) {
        return false;
      }
    }
    return true;
  }
}
