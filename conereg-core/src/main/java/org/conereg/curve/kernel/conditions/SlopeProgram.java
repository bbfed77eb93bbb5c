package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.data.Bounds;

/**
 * The fit with limits on each slope and no curvature, by dynamic programming in O(n log n) time. A
 * pass to the right finds the best value at each node given the points up to it, and a pass back
 * keeps each as near to that as the next value allows.
 */
final class SlopeProgram {
  /** A link is at a limit if the best value is within this share of being so. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Setting setting;
  private final Region region;
  private final Bounds bounds;
  private final double[] z;
  private final double[] y;
  private final double[] w;
  private final double[] values;

  /** The slope that the link from each node is held at, or NaN. */
  private double[] held = {};

  private SlopeProgram(Setting setting, Chain chain, Region region) {
    this.setting = setting;
    this.region = region;
    bounds = setting.centredBounds();
    z = chain.z();
    y = chain.y();
    w = chain.w();
    values = new double[z.length];
  }

  /** Fits a region that is feasible and not curved. */
  static Sketch fit(Workshop shop, Region region) {
    Setting setting = shop.setting();
    Sketch pooled = ShearedLevels.fit(setting, region, shop.workers());
    if (pooled != null) {
      return pooled;
    }
    SlopeProgram program = new SlopeProgram(setting, shop.chain().get(), region);
    program.forwards(0, program.z.length - 1);
    program.backwards();
    program.polish();
    return program.sketch();
  }

  /**
   * Returns the best value at each node from one end up to a last one, given the nodes before it,
   * for a fit that rises away from that end.
   */
  static double[] bestEnds(Setting setting, Chain chain, boolean fromRight, int last) {
    double peak = fromRight ? setting.first() : setting.last();
    SlopeProgram program = new SlopeProgram(setting, chain, new Region(false, peak, peak));
    program.forwards(fromRight ? program.z.length - 1 : 0, last);
    return program.values;
  }

  private boolean isPin(int node) {
    return w[node] == 0;
  }

  /** The walls are the least and the greatest value that the conditions so far allow. */
  private void forwards(int first, int last) {
    int step = first <= last ? 1 : -1;
    int count = Math.abs(last - first) + 1;
    // Each point splits one piece, and each link adds one more unless its slope is unlimited.
    boolean limited = !setting.conditions().slopes().equals(Bounds.NONE);
    CostSlope cost = new CostSlope(limited ? 2 * count : count + count / 8);
    double low = bounds.lower();
    double high = bounds.upper();
    double best = bounds.clip(y[first]);
    for (int i = first; i != last + step; i += step) {
      if (i != first) {
        int link = Math.min(i, i - step);
        double gap = setting.gap(z[i - step], z[i]);
        double one = region.leastSlope(setting, z[link + 1]) * gap;
        double other = region.mostSlope(setting, z[link]) * gap;
        double least = step > 0 ? one : other;
        double most = step > 0 ? other : one;
        double rise = Math.max(least, Math.min(0, most));
        cost.widen(0, rise - least);
        cost.widen(1, most - rise);
        best += rise;
        // A curve that must rise can meet the ceiling only at its end, and likewise the floor.
        low = most < 0 ? low + least : Math.max(low + least, bounds.lower());
        high = least > 0 ? high + most : Math.min(high + most, bounds.upper());
        low = most < 0 && i == first + step && !isPin(first) ? Double.NEGATIVE_INFINITY : low;
        high = least > 0 && i == first + step && !isPin(first) ? Double.POSITIVE_INFINITY : high;
      }
      if (isPin(i)) {
        cost.clear();
        best = y[i];
        low = best;
        high = best;
      } else if (y[i] > best) {
        best = Math.min(best + cost.add(w[i], 1, w[i] * (y[i] - best), high - best), high);
      } else {
        best = Math.max(best - cost.add(w[i], 0, w[i] * (best - y[i]), best - low), low);
      }
      values[i] = best;
    }
  }

  private void backwards() {
    int last = z.length - 1;
    values[last] = bounds.clip(values[last]);
    held = new double[z.length];
    held[last] = Double.NaN;
    for (int i = last - 1; i >= 0; i--) {
      double gap = setting.gap(z[i], z[i + 1]);
      double least = region.leastSlope(setting, z[i + 1]);
      double most = region.mostSlope(setting, z[i]);
      double highest = values[i + 1] - least * gap;
      double lowest = values[i + 1] - most * gap;
      double near = ROUNDING * (Math.abs(values[i]) + Math.abs(values[i + 1]));
      held[i] =
          values[i] >= highest - near ? least : values[i] <= lowest + near ? most : Double.NaN;
      values[i] = isPin(i) ? y[i] : Math.max(lowest, Math.min(values[i], highest));
    }
  }

  /** Polishes each rigid block, after joining those that only rounding has parted. */
  private void polish() {
    int from = 0;
    for (int to = 0; to < z.length; ) {
      int link = Double.isNaN(held[to]) ? missedLink(from, to) : -1;
      if (link >= 0) {
        held[link] = nearestLimit(link);
        while (from > 0 && !Double.isNaN(held[from - 1])) {
          from--;
        }
      } else if (Double.isNaN(held[to++])) {
        polish(from, to - 1);
        from = to;
      }
    }
  }

  /**
   * Returns a link at the end of a block that is held though it seemed free, or -1. Along a rigid
   * run from a pin the values drift by a rounding at each node, so a limit can be missed by that
   * much. It shows in a block whose residuals do not balance.
   */
  private int missedLink(int from, int to) {
    int link = slack(from - 1) < slack(to) ? from - 1 : to;
    double drift = Math.ulp(Math.abs(values[to]) + setting.points().spread()) * z.length;
    if (!(slack(link) <= drift)) {
      return -1;
    }
    double pull = 0;
    double weight = 0;
    for (int i = from; i <= to; i++) {
      pull += w[i] * (y[i] - values[i]);
      weight += isPin(i) ? Double.POSITIVE_INFINITY : w[i];
    }
    return Math.abs(pull) > drift * weight ? link : -1;
  }

  private double slack(int link) {
    if (link < 0 || link + 1 == z.length) {
      return Double.POSITIVE_INFINITY;
    }
    double rise = values[link + 1] - values[link];
    return Math.abs(rise - nearestLimit(link) * setting.gap(z[link], z[link + 1]));
  }

  private double nearestLimit(int link) {
    double slope = (values[link + 1] - values[link]) / setting.gap(z[link], z[link + 1]);
    double least = region.leastSlope(setting, z[link + 1]);
    double most = region.mostSlope(setting, z[link]);
    return slope - least <= most - slope ? least : most;
  }

  /**
   * Works out a rigid block afresh, without the rounding that the passes gathered: its form from
   * the held slopes, and its height from its pins, or else from its mean residual.
   */
  private void polish(int from, int to) {
    int pin = -1;
    double sum = 0;
    double weight = 0;
    double least = 0;
    double most = 0;
    double start = values[from];
    values[from] = 0;
    for (int i = from, corner = from; i <= to; i++) {
      values[i] = i == from ? 0 : values[corner] + held[corner] * setting.gap(z[corner], z[i]);
      corner = held[i] == held[corner] ? corner : i;
      pin = pin < 0 && isPin(i) ? i : pin;
      sum += w[i] * (y[i] - values[i] - start);
      weight += w[i];
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    double height =
        pin >= 0
            ? y[pin] - values[pin]
            : Math.max(
                bounds.lower() - least, Math.min(start + sum / weight, bounds.upper() - most));
    for (int i = from; i <= to; i++) {
      height = isPin(i) ? y[i] - values[i] : height;
      values[i] = isPin(i) ? y[i] : values[i] + height;
    }
  }

  private Sketch sketch() {
    IntList kept = new IntList();
    for (int i = 0; i < z.length; i++) {
      boolean turn = z[i] == region.from() || z[i] == region.to();
      if (i == 0 || held[i] != held[i - 1] || isPin(i) || turn) {
        kept.add(i);
      }
    }
    return new Sketch(
        Arrays.stream(kept.toArray()).mapToDouble(i -> z[i]).toArray(),
        Arrays.stream(kept.toArray()).mapToDouble(i -> values[i]).toArray());
  }
}
