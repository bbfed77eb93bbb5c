package org.conereg.curve.proof;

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

  // The range of the running sum, rounded inwards.
  private double highest;
  private double lowest;

  private double shift;
  private double missed;
  private int freedom;
  private boolean held;

  /**
   * What was proved.
   *
   * @param error a bound on the distance at any node, in the points' units
   * @param degreesOfFreedom the number of rigid stretches that no pin or bound holds
   */
  public record ChainProof(double error, int degreesOfFreedom) {}

  private ChainCertifier(Setting setting, Region region, Sketch curve) {
    this.setting = setting;
    this.region = region;
    points = setting.points();
    bounds = setting.centredBounds();
    z = curve.z();
    values = curve.values();
  }

  /** Checks a curve that has a vertex at each pin, and at each end of the region's free part. */
  public static ChainProof certify(Setting setting, Region region, Sketch curve) {
    return new ChainCertifier(setting, region, curve).prove();
  }

  private ChainProof prove() {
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
    return new ChainProof(safe ? shift + missed + rounding : Double.POSITIVE_INFINITY, freedom);
  }

  /** Follows the sums over a vertex and its segment, and returns whether they stay in range. */
  private boolean follow(int k, int from, int to) {
    touch(k);
    double least = 0;
    double most = 0;
    double slope = 0;
    if (k + 1 < z.length) {
      double gap = setting.gap(z[k], z[k + 1]);
      double rise = values[k + 1] - values[k];
      double size = Math.abs(values[k]) + Math.abs(values[k + 1]);
      slope = rise / gap;
      if (touches(rise - region.leastSlope(setting, z[k + 1]) * gap, size)) {
        most = Double.POSITIVE_INFINITY;
      }
      if (touches(region.mostSlope(setting, z[k]) * gap - rise, size)) {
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
    if (pin >= 0) {
      missed += Math.abs(values[k] - (setting.pinValue(pin) - points.offset()));
    }
    if (touches(values[k] - bounds.lower(), size) || pin >= 0) {
      highest = Double.POSITIVE_INFINITY;
      held = true;
    }
    if (touches(bounds.upper() - values[k], size) || pin >= 0) {
      lowest = Double.NEGATIVE_INFINITY;
      held = true;
    }
  }

  /**
   * Returns whether a limit with this slack counts as tight, and notes by how much it is missed.
   */
  private boolean touches(double slack, double size) {
    if (slack > TOUCHING * (size + points.spread())) {
      return false;
    }
    missed += Math.abs(slack) + 2 * EPSILON * size;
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
