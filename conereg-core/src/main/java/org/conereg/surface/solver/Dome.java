package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/** The start of a {@link BarrierPath}: heights that meet every inequality with room to spare. */
final class Dome {
  /** The paraboloid peaks in the middle of a predictor's range, or here if it must increase. */
  private static final double BEYOND = 1.2;

  /** The room that a homogeneous surface's slopes are given. */
  private static final double ROOM = 0.1;

  private Dome() {}

  /** Returns a paraboloid of curvature one, with the trend and the mean of some targets. */
  static double[] over(StandardCoordinates coordinates, double[] targets) {
    double[] trend = coordinates.trend(targets);
    double[] peak = new double[trend.length];
    Arrays.setAll(peak, k -> Arrays.stream(coordinates.column(k)).min().orElseThrow() + 0.5);
    for (int name : coordinates.isHomogeneous() ? new int[0] : coordinates.signs().names()) {
      trend[~name] = Math.max(0, trend[~name]);
      peak[~name] += BEYOND - 0.5;
    }
    double[] heights = new double[targets.length];
    for (int k = 0; k < trend.length; k++) {
      double[] column = coordinates.column(k);
      for (int i = 0; i < heights.length; i++) {
        heights[i] += trend[k] * column[i] - (column[i] - peak[k]) * (column[i] - peak[k]);
      }
    }
    double shift = Arrays.stream(Vectors.difference(targets, heights)).average().orElseThrow();
    Arrays.setAll(heights, i -> heights[i] + shift);
    for (int name : coordinates.isHomogeneous() ? coordinates.signs().names() : new int[0]) {
      tilt(coordinates, name, heights, trend, peak);
    }
    return heights;
  }

  /** Adds a multiple of one predictor's share, so that all tangents have the right slope in it. */
  private static void tilt(
      StandardCoordinates coordinates, int name, double[] heights, double[] trend, double[] peak) {
    double mass = coordinates.signs().mass(name);
    double least = ROOM;
    for (int i = 0; i < heights.length; i++) {
      double[] place = coordinates.point(i);
      double slope = mass * heights[i];
      for (int k = 0; k < place.length; k++) {
        slope += (trend[k] - 2 * (place[k] - peak[k])) * coordinates.step(place, name, k);
      }
      least = Math.min(least, slope);
    }
    Plane share = coordinates.signs().share(name);
    double multiple = mass * (ROOM - least);
    Arrays.setAll(heights, i -> heights[i] + multiple * share.heightAt(coordinates.point(i)));
    Vectors.add(trend, multiple, share.slopes(), 0, trend.length);
  }
}
