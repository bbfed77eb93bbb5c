package org.conereg.curve.proof;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.data.Yardstick;
import org.conereg.internal.Workers;

/**
 * Bounds the distance of a step function from the best fit that rises up to a turn and then falls.
 *
 * <p>The best increasing fit of one step's points runs from their lowest leading mean to their
 * highest trailing mean (the means of their prefixes and of their suffixes). If the steps ascend
 * and those two means lie within d of each step, then the best fit of all the points lies within d
 * of the steps, however light a point is. For a step on a bound, means beyond that bound do not
 * count. Multipliers exist only inside steps, so complementarity is zero.
 */
public final class StepCertifier {
  /** A running sum is off by at most this times the sum of the magnitudes of its partial sums. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private final Points points;
  private final Bounds bounds;
  private final Yardstick yardstick;
  private double stationarity;
  private double multiplierSign;

  // Mean residuals of the current step: of all points, the lowest prefix and the highest suffix.
  private double mean;
  private double lowest;
  private double highest;

  private StepCertifier(Points points, Bounds bounds, Yardstick yardstick) {
    this.points = points;
    this.bounds = bounds;
    this.yardstick = yardstick;
  }

  /**
   * Certifies a {@linkplain Vertices#isStepFunction step function}.
   *
   * @param turn the number of points over which the fit rises
   * @param bounds in the caller's units
   */
  public static Certificate certify(
      Points points,
      Vertices steps,
      int turn,
      Bounds bounds,
      Yardstick yardstick,
      Workers workers) {
    Bounds scaled = bounds.times(points.factor());
    StepCertifier[] parts = new StepCertifier[Chunks.count(points.size())];
    Chunks.run(
        points.size(),
        workers,
        (chunk, from, to) -> {
          parts[chunk] = new StepCertifier(points, scaled, yardstick);
          parts[chunk].checkStepsStartingIn(from, to, steps, turn);
        });
    double stationarity = yardstick.suitsDoubles() ? 0 : Double.NaN;
    double multiplierSign = 0;
    for (StepCertifier part : parts) {
      stationarity = Math.max(stationarity, part.stationarity);
      multiplierSign = Math.max(multiplierSign, part.multiplierSign);
    }
    double feasibility = feasibility(steps, turn, scaled, yardstick);
    return new Certificate(feasibility, stationarity, multiplierSign, 0);
  }

  /** Returns the breach of the worst crossed bound, or of a fall on the way in from either end. */
  private static double feasibility(Vertices steps, int turn, Bounds bounds, Yardstick yardstick) {
    int[] points = steps.points();
    double[] values = steps.values();
    double worst = 0;
    for (int side = 1; side >= -1; side -= 2) {
      double top = bounds.lower();
      for (int k = side > 0 ? 0 : points.length - 1; k >= 0 && k < points.length; k += side) {
        if (points[k] < turn != side > 0) {
          break;
        }
        double beyond = Math.max(top - values[k], values[k] - bounds.upper());
        worst = beyond <= 0 ? worst : Math.max(worst, yardstick.breach(beyond, values[k]));
        top = Math.max(top, values[k]);
      }
    }
    return worst;
  }

  private void checkStepsStartingIn(int from, int to, Vertices steps, int turn) {
    int[] at = steps.points();
    double[] values = steps.values();
    int found = Arrays.binarySearch(at, from);
    for (int k = found >= 0 ? found : -found - 1; k < at.length && at[k] < to; k++) {
      if (k > 0 && values[k] == values[k - 1]) {
        continue;
      }
      int last = k;
      while (last + 1 < at.length && values[last + 1] == values[k]) {
        last++;
      }
      int end = at[last] + 1;
      if (at[k] < turn) {
        checkStep(at[k], Math.min(end, turn) - 1, 1, values[k]);
      }
      if (end > turn) {
        checkStep(end - 1, Math.max(at[k], turn), -1, values[k]);
      }
    }
  }

  /** Checks the points from a first to a last, taken in the direction in which the fit rises. */
  private void checkStep(int first, int last, int stride, double value) {
    if (first == last) {
      mean = points.above(first, value);
      stationarity = Math.max(stationarity, breachOfPull(mean, mean, value));
      return;
    }
    measure(first, last, stride, value);
    if (!(breachOfPull(lowest, highest, value) <= Certificate.TOLERANCE / 2)) {
      measureExactly(first, last, stride, value);
    }
    stationarity = Math.max(stationarity, breachOfPull(mean, mean, value));
    multiplierSign = Math.max(multiplierSign, breachOfPull(lowest, highest, value));
  }

  /**
   * Returns the breach of the lowest and highest mean residual, ignoring one that a bound blocks.
   */
  private double breachOfPull(double down, double up, double value) {
    double distance =
        Math.max(value <= bounds.lower() ? 0 : -down, value >= bounds.upper() ? 0 : up);
    return distance <= 0 ? 0 : yardstick.breach(distance, value);
  }

  /** Sums from both ends, so that the rounding of each mean is small beside its own points. */
  private void measure(int first, int last, int stride, double value) {
    double leading = 0;
    double leadingWeight = 0;
    double leadingSize = 0;
    double trailing = 0;
    double trailingWeight = 0;
    double trailingSize = 0;
    double low = 0;
    double high = 0;
    for (int n = 0, count = (last - first) * stride + 1; n < count; n++) {
      int i = first + n * stride;
      int j = last - n * stride;
      leading += points.w(i) * points.above(i, value);
      leadingWeight += points.w(i);
      leadingSize += Math.abs(leading);
      trailing += points.w(j) * points.above(j, value);
      trailingWeight += points.w(j);
      trailingSize += Math.abs(trailing);
      if (!(leading - ROUNDING * leadingSize >= low * leadingWeight)) {
        low = (leading - ROUNDING * leadingSize) / leadingWeight;
      }
      if (!(trailing + ROUNDING * trailingSize <= high * trailingWeight)) {
        high = (trailing + ROUNDING * trailingSize) / trailingWeight;
      }
    }
    mean = leading / leadingWeight;
    lowest = low;
    highest = high;
  }

  /** The same in double-double numbers, for a step in which an outlier's rounding is too large. */
  private void measureExactly(int first, int last, int stride, double value) {
    lowest = extremeMean(first, last, stride, value, -1);
    highest = extremeMean(last, first, -stride, value, 1);
  }

  private double extremeMean(int first, int last, int stride, double value, int sign) {
    DD sum = DD.ZERO;
    double weight = 0;
    double extreme = 0;
    for (int i = first; i != last + stride; i += stride) {
      DD residual = DD.ofDifference(points.high(i), value).add(points.low(i));
      sum = sum.add(residual.multiply(points.w(i)));
      weight += points.w(i);
      mean = sum.hi() / weight;
      extreme = Math.max(extreme, sign * mean);
    }
    return sign * extreme;
  }
}
