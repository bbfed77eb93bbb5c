package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.data.Bounds;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the knots of a curved fit, so that the search has few moves left. The multi-scale solver
 * fits each part of the curve with a heavy point for each pin, and a distant one for each limit on
 * the slope.
 */
final class Sketcher {
  /** Fewer points than this are searched from scratch as quickly. */
  private static final int FEWEST = 64;

  /** A pin weighs so many times all the points; more would cost the solver too many digits. */
  private static final double HEAVY = 1e4;

  /** A point that limits a slope lies this far away, in units of {@link Setting#gap}. */
  private static final double DISTANT = 0x1p17;

  private final Setting setting;
  private final Points points;
  private final Budget budget;
  private final Workers workers;

  Sketcher(Workshop shop) {
    setting = shop.setting();
    budget = shop.budget();
    workers = shop.workers();
    points = setting.points();
  }

  /** Returns a sketch of the best fit in a curved cone. */
  Sketch of(Region region) {
    if (points.size() < FEWEST) {
      return Sketch.blank(setting.first(), setting.last());
    } else if (region.equals(Region.CONCAVE)) {
      return part(setting.first(), setting.last(), 1);
    }
    Sketch convex = part(setting.first(), region.from(), -1);
    return convex.then(part(region.to(), setting.last(), 1));
  }

  /** Sketches the nodes from one z to another: a concave part for 1, and a convex one for -1. */
  private Sketch part(double from, double to, int sign) {
    double firstSlope = sign > 0 ? setting.mostSlope() : -setting.leastSlope();
    double lastSlope = sign > 0 ? setting.leastSlope() : -setting.mostSlope();
    int direction = lastSlope == 0 ? 1 : firstSlope == 0 ? -1 : 0;
    boolean before = Double.isFinite(firstSlope) && direction >= 0;
    boolean after = Double.isFinite(lastSlope) && direction <= 0;
    int start = setting.pointFrom(from, 0);
    int end = setting.pointFrom(Math.nextUp(to), start);
    Points data =
        end - start < FEWEST
            ? null
            : new Padded(start, end, sign)
                .with(from, to, before ? firstSlope : Double.NaN, after ? lastSlope : Double.NaN);
    if (data == null) {
      return Sketch.blank(from, to);
    }
    Bounds range = setting.centredBounds().times(sign);
    boolean above = (before && firstSlope < 0) || (after && lastSlope > 0);
    Bounds bounds =
        new Bounds(
            before || after ? Double.NEGATIVE_INFINITY : range.lower(),
            above ? Double.POSITIVE_INFINITY : range.upper());
    if (bounds.lower() == bounds.upper()
        || Math.abs(data.centred(bounds).clip(0)) > data.largestY()) {
      return Sketch.blank(from, to);
    }
    ConcaveSolver solver = ConcaveSolver.of(data, direction, bounds, new int[0], workers);
    solver.solve(() -> !budget.isOutOfTime(), () -> {});
    return between(solver.polyline(), from, to, sign);
  }

  private static Sketch between(Polyline line, double from, double to, int sign) {
    double[] knots = line.knots();
    double[] z =
        Setting.union(
            Arrays.stream(knots).filter(place -> place > from && place < to).toArray(),
            Sketch.blank(from, to).z());
    double[] values = new double[z.length];
    for (int i = 0, k = 0; i < z.length; i++) {
      k = Points.firstAtOrAfter(z[i], knots, k, knots.length);
      double value = line.values()[k];
      if (knots[k] != z[i]) {
        value += (knots[k] - z[i]) / (knots[k] - knots[k - 1]) * (line.values()[k - 1] - value);
      }
      values[i] = sign * value;
    }
    return new Sketch(z, values);
  }

  /** A range of the points, with those that stand for the conditions among them. */
  private final class Padded {
    private final int start;
    private final int end;
    private final int sign;
    private double[] z = {};
    private double[] y = {};
    private double[] w = {};
    private int size;

    Padded(int start, int end, int sign) {
      this.start = start;
      this.end = end;
      this.sign = sign;
    }

    /** Returns the points, or null if they are out of range. A slope of NaN is no limit. */
    @Nullable Points with(double from, double to, double firstSlope, double lastSlope) {
      double[] pins =
          Arrays.stream(setting.anchors())
              .filter(place -> setting.pinAt(place) >= 0 && place >= from && place <= to)
              .toArray();
      int count =
          end - start + (Double.isNaN(firstSlope) ? 0 : 1) + (Double.isNaN(lastSlope) ? 0 : 1);
      for (double place : pins) {
        count += 1 - (setting.pointFrom(Math.nextUp(place), 0) - setting.pointFrom(place, 0));
      }
      allocate(count);
      double total = points.heaviest() * (end - start);
      double median = sign * (points.median() - points.offset());
      if (!Double.isNaN(firstSlope)) {
        add(from - DISTANT / setting.perLength(), median - DISTANT * firstSlope, total);
      }
      int next = start;
      for (double place : pins) {
        copy(next, setting.pointFrom(place, next));
        add(
            place,
            sign * (setting.pinValue(setting.pinAt(place)) - points.offset()),
            HEAVY * total);
        next = setting.pointFrom(Math.nextUp(place), next);
      }
      copy(next, end);
      if (!Double.isNaN(lastSlope)) {
        add(to + DISTANT / setting.perLength(), median + DISTANT * lastSlope, total);
      }
      return Points.viewIfReady(z, y, w, workers);
    }

    private void allocate(int count) {
      double[][] fresh = new double[3][];
      Chunks.threadsFor(count, workers).run(3, i -> fresh[i] = new double[count]);
      z = fresh[0];
      y = fresh[1];
      w = fresh[2];
    }

    private void add(double place, double value, double weight) {
      z[size] = place;
      y[size] = value;
      w[size++] = weight;
    }

    private void copy(int first, int stop) {
      int at = size;
      Chunks.run(
          stop - first,
          workers,
          (chunk, low, high) -> {
            for (int i = low; i < high; i++) {
              z[at + i] = points.z(first + i);
              y[at + i] = sign * points.y(first + i);
              w[at + i] = points.w(first + i);
            }
          });
      size += stop - first;
    }
  }
}
