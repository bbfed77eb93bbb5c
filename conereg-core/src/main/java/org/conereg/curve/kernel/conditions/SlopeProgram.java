package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/**
 * The fit with limits on each slope and no curvature, by dynamic programming in O(n log n) time. A
 * pass to the right finds the best value at each node given the points up to it, and a pass back
 * keeps each as near to that as the next value allows.
 */
final class SlopeProgram {
  /** A link is at a limit if the best value is within this share of being so. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Setting setting;
  private final Points points;
  private final Region region;
  private final Bounds bounds;
  private final double[] z;
  private final double[] y;
  private final double[] w;
  private final double[] values;

  /** The slope that the link from each node is held at, or NaN. */
  private final double[] held;

  private SlopeProgram(Setting setting, Region region) {
    this.setting = setting;
    this.region = region;
    points = setting.points();
    bounds = setting.centredBounds();
    z = setting.nodes(setting.first(), setting.last());
    y = new double[z.length];
    w = new double[z.length];
    values = new double[z.length];
    held = new double[z.length];
    for (int i = 0, point = 0; i < z.length; i++) {
      int pin = setting.pinAt(z[i]);
      y[i] = pin >= 0 ? setting.pinValue(pin) - points.offset() : points.y(point);
      w[i] = pin >= 0 ? 0 : points.w(point);
      point += point < points.size() && points.z(point) == z[i] ? 1 : 0;
    }
  }

  /** Returns whether a region's slopes have a limit on one side only, so that PAVA fits it. */
  static boolean isOneSided(Setting setting, Region region) {
    return region.from() == setting.last()
        ? setting.mostSlope() == Double.POSITIVE_INFINITY
        : region.to() == setting.first() && setting.leastSlope() == Double.NEGATIVE_INFINITY;
  }

  /** Fits a region that is feasible and not curved. */
  static Sketch fit(Setting setting, Region region, Workers workers) {
    if (isOneSided(setting, region)) {
      return region.from() == setting.last()
          ? ShearedLevels.fit(setting, 1, Math.max(setting.leastSlope(), 0), workers)
          : ShearedLevels.fit(setting, -1, Math.min(setting.mostSlope(), 0), workers);
    }
    SlopeProgram program = new SlopeProgram(setting, region);
    program.forwards();
    program.backwards();
    for (int from = 0, to = 0; to < program.z.length; to++) {
      if (Double.isNaN(program.held[to])) {
        program.polish(from, to);
        from = to + 1;
      }
    }
    return program.sketch();
  }

  private boolean isPin(int node) {
    return w[node] == 0;
  }

  /** The walls are the least and the greatest value that the conditions so far allow. */
  private void forwards() {
    // Each point splits one piece, and each link adds one more unless its slope is unlimited.
    boolean limited = !setting.conditions().slopes().equals(Bounds.NONE);
    CostSlope cost = new CostSlope(limited ? 2 * z.length : z.length + z.length / 8);
    double low = bounds.lower();
    double high = bounds.upper();
    double best = bounds.clip(y[0]);
    for (int i = 0; i < z.length; i++) {
      if (i > 0) {
        double gap = setting.gap(z[i - 1], z[i]);
        double least = region.leastSlope(setting, z[i]) * gap;
        double most = region.mostSlope(setting, z[i - 1]) * gap;
        double rise = Math.max(least, Math.min(0, most));
        cost.widen(0, rise - least);
        cost.widen(1, most - rise);
        best += rise;
        // A curve that must rise can meet the ceiling only at its end, and likewise the floor.
        low = most < 0 ? low + least : Math.max(low + least, bounds.lower());
        high = least > 0 ? high + most : Math.min(high + most, bounds.upper());
        low = most < 0 && i == 1 && !isPin(0) ? Double.NEGATIVE_INFINITY : low;
        high = least > 0 && i == 1 && !isPin(0) ? Double.POSITIVE_INFINITY : high;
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
