package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.kernel.steps.Pava;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The fit whose slope has a limit on one side only. Less a line of that slope it is monotone, and
 * between two pins it is PAVA's levels, clipped to them.
 */
final class ShearedLevels {
  private final Setting setting;
  private final Points points;
  private final int sign;
  private final double slope;
  private final double middle;
  private double[] z = new double[16];
  private double[] values = new double[16];
  private int size;

  // The levels of the last two vertices, and whether the last is a pin.
  private double level = Double.NaN;
  private double earlierLevel = Double.NaN;
  private boolean pinned;

  private ShearedLevels(Setting setting, int sign, double slope) {
    this.setting = setting;
    this.sign = sign;
    this.slope = slope;
    points = setting.points();
    middle = points.z(points.size() / 2);
  }

  /** Returns whether a region is monotone, with a limit on one side of its slope only. */
  static boolean isOneSided(Setting setting, Region region) {
    return !region.curved()
        && (region.from() == setting.last()
            ? setting.mostSlope() == Double.POSITIVE_INFINITY
            : region.to() == setting.first() && setting.leastSlope() == Double.NEGATIVE_INFINITY);
  }

  /**
   * Fits a feasible region that {@linkplain #isOneSided is one-sided}, or a peak without limits on
   * the slope whose two sides meet in it when fitted apart. Returns null for any other.
   */
  static @Nullable Sketch fit(Setting setting, Region region, Workers workers) {
    double first = setting.first();
    double last = setting.last();
    double peak = region.from();
    if (isOneSided(setting, region)) {
      int sign = peak == last ? 1 : -1;
      double slope =
          sign > 0 ? Math.max(setting.leastSlope(), 0) : Math.min(setting.mostSlope(), 0);
      return new ShearedLevels(setting, sign, slope).solve(first, last, workers);
    } else if (peak < region.to() || !setting.conditions().slopes().equals(Bounds.NONE)) {
      return null;
    }
    for (double end : new double[] {peak, setting.nodeBefore(peak)}) {
      Sketch rising = new ShearedLevels(setting, 1, 0).solve(first, end, workers);
      Sketch falling =
          new ShearedLevels(setting, -1, 0).solve(setting.nodeAfter(end), last, workers);
      double rise = falling.values()[0] - rising.values()[rising.values().length - 1];
      if (end == peak ? rise <= 0 : rise >= 0) {
        return rising.then(falling);
      }
    }
    return null;
  }

  private double sheared(double place, double value) {
    return sign * (value - slope * setting.gap(middle, place));
  }

  private Points shearedPoints(Workers workers) {
    if (slope == 0) {
      return sign > 0 ? points : points.upsideDown();
    }
    double[] y = new double[points.size()];
    Chunks.run(
        y.length,
        workers,
        (chunk, from, to) -> {
          for (int i = from; i < to; i++) {
            y[i] = sheared(points.z(i), points.y(i));
          }
        });
    return points.withValues(y, points.largestY() + 2 * Math.abs(slope));
  }

  /** Fits the nodes from one z to another. */
  private Sketch solve(double start, double end, Workers workers) {
    Points data = shearedPoints(workers);
    Bounds bounds = setting.centredBounds();
    double low = sheared(start, sign > 0 ? bounds.lower() : bounds.upper());
    int from = setting.pointFrom(start, 0);
    boolean last = false;
    for (int pin = 0; !last; pin++) {
      last = pin == setting.pinCount() || setting.pinPlace(pin) > end;
      double place = last ? end : setting.pinPlace(pin);
      if (place < start) {
        continue;
      }
      double bound = sign > 0 ? bounds.upper() : bounds.lower();
      double value = last ? bound : setting.pinValue(pin) - points.offset();
      double high = sheared(place, value);
      int to = setting.pointFrom(last ? Math.nextUp(end) : place, from);
      Pava levels = Pava.of(data, from, to, workers);
      for (int k = 0; k < levels.size(); k++) {
        addLevel(levels.start(k), levels.end(k) - 1, levels.mean(k), low, high);
      }
      if (!last) {
        add(place, high, value);
        pinned = true;
        from = setting.pointFrom(Math.nextUp(place), to);
        low = high;
      }
    }
    return new Sketch(Arrays.copyOf(z, size), Arrays.copyOf(values, size));
  }

  private void addLevel(int first, int last, double mean, double low, double high) {
    double clipped = Math.max(low, Math.min(mean, high));
    boolean ownFit = first == last && clipped == mean;
    add(points.z(first), clipped, ownFit ? points.y(first) : unsheared(points.z(first), clipped));
    if (last > first) {
      add(points.z(last), clipped, unsheared(points.z(last), clipped));
    }
  }

  private double unsheared(double place, double height) {
    return sign * height + slope * setting.gap(middle, place);
  }

  /** Adds a vertex, in place of the last if the level runs straight through that. */
  private void add(double place, double height, double value) {
    if (height == level && level == earlierLevel && !pinned) {
      size--;
    } else if (size == z.length) {
      z = Arrays.copyOf(z, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    z[size] = place + 0.0;
    values[size++] = value;
    earlierLevel = level;
    level = height;
    pinned = false;
  }
}
