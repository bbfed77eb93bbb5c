package org.conereg.curve.proof;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Yardstick;
import org.jspecify.annotations.Nullable;

/**
 * A curve restricted to the data: its values at some of the {@link Points}, the first and the last
 * among them, between which it is straight.
 *
 * @param points the numbers of those points, ascending
 * @param values the curve there, in the units of the points and with their offset
 */
public record Vertices(int[] points, double[] values) {
  /** Takes a curve in the caller's units, or returns null unless its knots are such points. */
  public static @Nullable Vertices of(Points data, double[] knots, double[] values) {
    int[] points = new int[knots.length];
    int next = 0;
    for (int k = 0; k < knots.length; k++) {
      next = data.firstAtOrAfter(data.zOf(knots[k]), next, data.size());
      if (next == data.size() || data.x(next) != knots[k]) {
        return null;
      }
      points[k] = next++;
    }
    return points[0] == 0 && next == data.size() ? scaled(data, points, values) : null;
  }

  /** Takes a curve's value at every point, in the caller's units. */
  public static Vertices everywhere(Points data, double[] values) {
    int[] points = new int[values.length];
    Arrays.setAll(points, i -> i);
    return scaled(data, points, values);
  }

  private static Vertices scaled(Points data, int[] points, double[] values) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = values[k] * data.factor();
    }
    return new Vertices(points, scaled);
  }

  /** Returns whether every point lies on a vertex or on a flat segment. */
  public boolean isStepFunction() {
    for (int k = 1; k < points.length; k++) {
      if (values[k] != values[k - 1] && points[k] > points[k - 1] + 1) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value of a step function at a point. */
  public double stepAt(int point) {
    int found = Arrays.binarySearch(points, point);
    return values[found >= 0 ? found : -found - 1];
  }

  /**
   * Returns the largest distance to another curve, as a breach. It occurs at a vertex of either.
   */
  public double distanceTo(Vertices other, Points data) {
    return Math.max(distanceOfVertices(other, data), other.distanceOfVertices(this, data));
  }

  private double distanceOfVertices(Vertices line, Points data) {
    Yardstick yardstick = data.yardstick();
    double worst = 0;
    int right = 0;
    for (int k = 0; k < points.length; k++) {
      while (line.points[right] < points[k]) {
        right++;
      }
      double distance = values[k] - line.values[right];
      double magnitude = Math.abs(line.values[right]);
      if (line.points[right] > points[k]) {
        double end = data.z(line.points[right]);
        double s = (end - data.z(points[k])) / (end - data.z(line.points[right - 1]));
        distance -= s * (line.values[right - 1] - line.values[right]);
        magnitude = Math.max(magnitude, Math.abs(line.values[right - 1]));
      }
      worst = Math.max(worst, yardstick.breach(Math.abs(distance), magnitude));
    }
    return worst;
  }
}
