package org.conereg.curve;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Finds places on a curve that is straight between its knots. */
record Landmarks(double[] knots, double[] values) {
  /** Slopes are equal if they differ by no more than so many ulps of their values can make them. */
  private static final int ULPS = 8;

  /** Returns the highest point for 1 and the lowest for -1: the middle of it, if it is flat. */
  CurvePoint extreme(int sign) {
    int first = best(knots.length, k -> sign * values[k]);
    int last = extent(first, 1, knots.length, k -> values[k] == values[first]);
    return new CurvePoint(knots[first] / 2 + knots[last] / 2, values[first]);
  }

  /** Returns the middle of the straight stretch that rises (1) or falls (-1) fastest. */
  CurvePoint steepest(int sign) {
    if (knots.length == 1) {
      return new CurvePoint(knots[0], values[0]);
    }
    int segments = knots.length - 1;
    int best = best(segments, k -> sign * slope(k) - rounding(k));
    IntPredicate asSteep = k -> Math.abs(slope(k) - slope(best)) <= rounding(k) + rounding(best);
    int first = extent(best, -1, segments, asSteep);
    int last = extent(best, 1, segments, asSteep) + 1;
    return new CurvePoint(knots[first] / 2 + knots[last] / 2, values[first] / 2 + values[last] / 2);
  }

  private double slope(int k) {
    return (values[k + 1] / 2 - values[k] / 2) / (knots[k + 1] / 2 - knots[k] / 2);
  }

  private double rounding(int k) {
    return ULPS * (Math.ulp(values[k]) + Math.ulp(values[k + 1])) / (knots[k + 1] - knots[k]);
  }

  private static int best(int count, IntToDoubleFunction score) {
    int best = 0;
    for (int k = 1; k < count; k++) {
      best = score.applyAsDouble(k) > score.applyAsDouble(best) ? k : best;
    }
    return best;
  }

  private static int extent(int from, int step, int count, IntPredicate same) {
    int k = from;
    while (k + step >= 0 && k + step < count && same.test(k + step)) {
      k += step;
    }
    return k;
  }

  /** Returns 1 if the values never fall, -1 if they never rise, and else 0. */
  int direction() {
    boolean rises = false;
    boolean falls = false;
    for (int k = 1; k < values.length; k++) {
      rises |= values[k] > values[k - 1];
      falls |= values[k] < values[k - 1];
    }
    return rises && falls ? 0 : falls ? -1 : 1;
  }

  /** Returns the least or the greatest x at which a monotone curve has a value in its range. */
  double crossing(double y, int direction, boolean greatest) {
    int low = -1;
    int high = knots.length;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (direction * values[middle] < direction * y || (greatest && values[middle] == y)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    int near = greatest ? low : high;
    return values[near] == y
        ? knots[near]
        : Curve.line(values[low], knots[low], values[high], knots[high], y);
  }
}
