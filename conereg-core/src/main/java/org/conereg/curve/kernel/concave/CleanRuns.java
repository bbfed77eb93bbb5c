package org.conereg.curve.kernel.concave;

import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Finds long runs in which the data are concave already. With little noise nearly all of those
 * points are knots, and starting from them saves finding each by a scan.
 */
public final class CleanRuns {
  /** The shortest run that counts. Noise is almost never concave over so many points. */
  private static final int SHORTEST = 16;

  /** The distance between the points tested for a run, so that noisy data cost almost nothing. */
  private static final int SKIP = 2048;

  private CleanRuns() {}

  /** Returns the data as their own fit if they meet every constraint strictly, and else null. */
  public static @Nullable Polyline ownFit(Points points, int direction, Bounds bounds) {
    int last = points.size() - 1;
    for (int i = 1; i < last; i++) {
      if (!bends(points, i)) {
        return null;
      }
    }
    int high = direction > 0 ? last : 0;
    if (direction != 0 && !(points.y(high) > points.y(high - direction))) {
      return null;
    }
    double[] knots = new double[last + 1];
    double[] values = new double[last + 1];
    for (int i = 0; i <= last; i++) {
      knots[i] = points.x(i);
      values[i] = points.unscale(points.high(i), bounds);
      if (bounds.touches(values[i])) {
        return null;
      }
    }
    return new Polyline(knots, values, last + 1);
  }

  /** Returns the inner points of such runs, ascending. */
  static int[] of(Points points) {
    IntList found = new IntList();
    int last = points.size() - 1;
    int done = 1;
    for (long probe = 1; probe < last; probe = (long) done + SKIP) {
      int to = (int) probe;
      while (to < last && bends(points, to)) {
        to++;
      }
      if (to - probe >= SHORTEST) {
        int from = (int) probe;
        while (from > done && bends(points, from - 1)) {
          from--;
        }
        for (int i = from; i < to; i++) {
          found.add(i);
        }
      }
      done = to;
    }
    return found.toArray();
  }

  private static boolean bends(Points points, int i) {
    return (points.y(i) - points.y(i - 1)) * (points.z(i + 1) - points.z(i))
        > (points.y(i + 1) - points.y(i)) * (points.z(i) - points.z(i - 1));
  }
}
