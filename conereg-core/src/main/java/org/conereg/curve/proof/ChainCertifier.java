package org.conereg.curve.proof;

import java.util.BitSet;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.data.Bounds;

/**
 * Bounds the distance of a curve from the best fit under limits on each slope, bounds and pins.
 *
 * <p>That fit rises with every y, and by no more than it. So if the curve is the exact optimum of
 * data that each differ from ours by at most d, it is within d of ours. It is optimal if the
 * running sum of weighted residuals is never negative on a link at its least slope, never positive
 * on one at its greatest, and zero on any other; a pin or a bound may add a load. One pass follows
 * the range of sums that such data can reach. A limit that the curve misses by rounding moves the
 * optimum by no more than the miss.
 */
public final class ChainCertifier {
  /** A curve touches a limit if it is within this share of the size of its values. */
  public static final double TOUCHING = 0x1p-45;

  private static final double EPSILON = Math.ulp(1.0);

  /** The first d that is tried, as a share of the spread, and the factor to the next. */
  private static final double FIRST_SHIFT = 0x1p-42;

  private static final double GROWTH = 32;

  /** Sums restart after so many points, so that their rounding stays that of a few residuals. */
  private static final int RUN = 128;

  private final Setting setting;
  private final Points points;
  private final Region region;
  private final Bounds bounds;
  private final double[] z;
  private final double[] values;

  /** By how much each vertex and its segment miss the limits that they touch. */
  private final double[] misses;

  /** The segments that have no point inside. */
  private final BitSet single = new BitSet();

  // The range of the running sum, rounded inwards.
  private double highest;
  private double lowest;

  private double shift;
  private int freedom;
  private boolean held;

  private double error;

  /** A number that lies no further than this below an estimate, and no further than that above. */
  public record Enclosure(DD estimate, double below, double above) {}

  private ChainCertifier(Setting setting, Region region, Sketch curve) {
    this.setting = setting;
    this.region = region;
    points = setting.points();
    bounds = setting.centredBounds();
    z = curve.z();
    values = curve.values();
    misses = new double[z.length];
  }

  /** Checks a curve that has a vertex at each pin, and at each end of the region's free part. */
  public static ChainCertifier certify(Setting setting, Region region, Sketch curve) {
    ChainCertifier certifier = new ChainCertifier(setting, region, curve);
    certifier.prove();
    return certifier;
  }

  /** Returns a bound on the distance at any node, in the points' units. It may be infinite. */
  public double error() {
    return error;
  }

  /** Returns the number of rigid stretches that no pin or bound holds. */
  public int degreesOfFreedom() {
    return freedom;
  }

  /** Returns whether the segment from a vertex is one link, at neither limit in the optimum. */
  public boolean isCertainlyFree(int k) {
    double gap = setting.gap(z[k], z[k + 1]);
    double rise = values[k + 1] - values[k];
    return rise - region.leastSlope(setting, z[k + 1]) * gap > 4 * error
        && region.mostSlope(setting, z[k]) * gap - rise > 4 * error
        && single.get(k);
  }

  /**
   * Returns a range that holds the optimum's weighted sum of squares. That differs from the curve's
   * by each miss times its multiplier, and may be less by a term of second order in the error.
   * Between two free links, no multiplier need exceed the sum of the sizes of the weighted
   * residuals.
   *
   * @param precisely whether to work out the curve's own sum in double-double
   */
  public Enclosure squares(boolean precisely) {
    double roundoff = precisely ? 16 * EPSILON * EPSILON : EPSILON;
    DD total = DD.ZERO;
    double radius = 0;
    double mass = 0;
    double loads = 0;
    double missed = 0;
    for (int k = 0, i = 0; k < z.length; k++) {
      boolean last = k + 1 == z.length;
      int end = last ? points.size() : setting.pointFrom(z[k + 1], i);
      double rise = last ? 0 : values[k + 1] - values[k];
      double slope = last ? 0 : rise / setting.gap(z[k], z[k + 1]);
      DD exactly = precisely ? squares(k, i, end) : null;
      Sum squares = Sum.create();
      double weight = 0;
      double own = 0;
      for (; i < end; i++) {
        double residual = points.y(i) - values[k] - slope * setting.gap(z[k], points.z(i));
        squares.add(points.w(i) * residual * residual);
        own += points.w(i) * Math.abs(residual);
        weight += points.w(i);
      }
      total = exactly != null ? total.add(exactly) : total.add(squares.getAsDouble());
      // Beyond its relative error, a residual is off by roundings of y and of the rise.
      double off = roundoff * (Math.abs(values[k]) + 5 * Math.abs(rise));
      radius += off * (2 * own + 3 * error * weight);
      mass += weight;
      loads += own + 2 * weight * error;
      missed += misses[k];
      if (last || isCertainlyFree(k)) {
        radius += 2 * missed * loads;
        loads = 0;
        missed = 0;
      }
    }
    double ofSums = 8 * roundoff + 16 * EPSILON * EPSILON * points.size();
    radius += EPSILON * points.size() * radius + ofSums * total.hi();
    return new Enclosure(total, Math.min(total.hi(), radius + 3 * mass * error * error), radius);
  }

  private DD squares(int k, int from, int to) {
    int next = Math.min(k + 1, z.length - 1);
    DD rise = DD.ofDifference(values[next], values[k]);
    DD slope = next == k ? DD.ZERO : rise.divide(gap(z[k], z[next]));
    DD sum = DD.ZERO;
    for (int i = from; i < to; i++) {
      DD y = DD.ofDifference(points.high(i), points.offset()).add(points.low(i));
      DD residual = y.subtract(values[k]).subtract(slope.multiply(gap(z[k], points.z(i))));
      sum = sum.add(residual.square().multiply(points.w(i)));
    }
    return sum;
  }

  private DD gap(double from, double to) {
    return DD.ofDifference(to * setting.perLength(), from * setting.perLength());
  }

  private void prove() {
    double size = points.largestY();
    for (double value : values) {
      size = Math.max(size, Math.abs(value));
    }
    double rounding = 8 * EPSILON * size;
    shift = FIRST_SHIFT * points.spread() + 8 * rounding;
    // A failure takes a larger shift back to the last free link, where the sum is zero.
    int restart = 0;
    int restartPoint = 0;
    int point = 0;
    for (int k = 0; k < z.length && shift < Double.MAX_VALUE; ) {
      int end = k + 1 < z.length ? setting.pointFrom(z[k + 1], point) : points.size();
      if (!follow(k, point, end)) {
        shift *= GROWTH;
        highest = 0;
        lowest = 0;
        held = false;
        k = restart;
        point = restartPoint;
        continue;
      }
      k++;
      point = end;
      if (highest == 0 && lowest == 0) {
        restart = k;
        restartPoint = point;
      }
    }
    boolean safe = points.yardstick().suitsDoubles() && shift < Double.MAX_VALUE;
    error = safe ? shift + Sum.of(misses).getAsDouble() + rounding : Double.POSITIVE_INFINITY;
  }

  /** Follows the sums over a vertex and its segment, and returns whether they stay in range. */
  private boolean follow(int k, int from, int to) {
    touch(k);
    single.set(k, from == to || points.z(to - 1) == z[k]);
    double least = 0;
    double most = 0;
    double slope = 0;
    if (k + 1 < z.length) {
      double gap = setting.gap(z[k], z[k + 1]);
      double rise = values[k + 1] - values[k];
      double size = Math.abs(values[k]) + Math.abs(values[k + 1]);
      slope = rise / gap;
      if (touches(k, rise - region.leastSlope(setting, z[k + 1]) * gap, size, rise)) {
        most = Double.POSITIVE_INFINITY;
      }
      if (touches(k, region.mostSlope(setting, z[k]) * gap - rise, size, rise)) {
        least = Double.NEGATIVE_INFINITY;
      }
    }
    if (from == points.size() || points.z(from) != z[k]) { // A pin between the points.
      highest = most;
      lowest = least;
    }
    for (int start = from; start < to; start += RUN) {
      if (!sum(k, slope, start, Math.min(start + RUN, to), least, most)) {
        return false;
      }
    }
    if (least == most) {
      freedom += held ? 0 : 1;
      held = false;
      highest = 0;
      lowest = 0;
    }
    return true;
  }

  /** Lets a pin or a bound that holds a vertex add any load of its sign. */
  private void touch(int k) {
    int pin = setting.pinAt(z[k]);
    double size = Math.abs(values[k]);
    // Taking out the offset may have rounded a pin or a bound.
    double centred = points.offset() == 0 ? 0 : values[k];
    misses[k] = 0;
    if (pin >= 0) {
      double miss = values[k] - (setting.pinValue(pin) - points.offset());
      misses[k] = Math.abs(miss) + EPSILON * Math.abs(centred);
    }
    if (touches(k, values[k] - bounds.lower(), size, centred) || pin >= 0) {
      highest = Double.POSITIVE_INFINITY;
      held = true;
    }
    if (touches(k, bounds.upper() - values[k], size, centred) || pin >= 0) {
      lowest = Double.NEGATIVE_INFINITY;
      held = true;
    }
  }

  /**
   * Returns whether a limit with this slack counts as tight, and notes by how much it is missed.
   *
   * @param rounded the size of the terms that were rounded on the way to the slack
   */
  private boolean touches(int k, double slack, double size, double rounded) {
    if (slack > TOUCHING * (size + points.spread())) {
      return false;
    }
    misses[k] += Math.abs(slack) + 2 * EPSILON * (Math.abs(rounded) + Math.abs(slack));
    return true;
  }

  private boolean sum(int k, double slope, int from, int to, double least, double most) {
    double place = z[k];
    double value = values[k];
    double perLength = setting.perLength();
    double upBase = highest;
    double downBase = lowest;
    double up = 0;
    double down = 0;
    double size = 0;
    for (int i = from; i < to; i++) {
      double load = points.w(i) * (points.y(i) - value - (points.z(i) - place) * perLength * slope);
      double room = points.w(i) * shift;
      size += Math.abs(load) + room;
      room -= 2 * EPSILON * size;
      up += load + room;
      down += load - room;
      if (!(upBase + up >= least && downBase + down <= most)) {
        return false;
      }
      if (upBase + up > most) {
        upBase = 0;
        up = 0;
      }
      if (downBase + down < least) {
        downBase = 0;
        down = 0;
      }
    }
    highest = up == 0 ? upBase : Math.nextDown(upBase + up);
    lowest = down == 0 ? downBase : Math.nextUp(downBase + down);
    return true;
  }
}
