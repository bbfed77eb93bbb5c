package org.conereg.surface.solver;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.conereg.data.Box;

/**
 * Gives each point a place and a length, so that a surface is its length times a concave or convex
 * function of its place. Immutable.
 *
 * <p>For most surfaces the place is the point, and the length is one. A homogeneous surface is
 * known along a whole ray once it is known anywhere on it. With each predictor measured by its
 * greatest value, the length is then their sum, and the place is the share of each but the last in
 * that sum.
 */
final class Chart {
  /** The square of a shorter length, times a weight, could underflow. */
  private static final double SHORTEST = 0x1p-200;

  /** What each predictor is measured by; none unless the surface is homogeneous. */
  private final double[] units;

  /** Takes points that are finite and of one length. */
  Chart(SurfaceForm form, double[][] points) {
    Box box = new Box(points);
    units = new double[form.homogeneous() ? points[0].length : 0];
    Arrays.setAll(units, k -> box.greatest(k) > 0 ? box.greatest(k) : 1);
  }

  /**
   * Refuses a point that a homogeneous surface has no value at.
   *
   * @param name what the point is called in the message
   */
  void check(String name, double[] x) {
    for (int k = 0; k < units.length; k++) {
      if (x[k] < 0) {
        throw new IllegalArgumentException(
            name
                + "["
                + k
                + "] is "
                + x[k]
                + "; a homogeneous surface takes no negative predictor");
      }
    }
  }

  /** Returns the length of a checked point, which is zero for one that is all but the origin. */
  double length(double[] x) {
    double length = units.length == 0 ? 1 : wideLength(x).hi();
    return length < SHORTEST ? 0 : length;
  }

  /** Returns the place of a point whose length is positive. Exact multiples get the same place. */
  double[] place(double[] x) {
    if (units.length == 0) {
      return x;
    }
    DD length = wideLength(x);
    // A lone predictor keeps one coordinate, which is always zero.
    double[] place = new double[Math.max(1, units.length - 1)];
    for (int k = 0; k < units.length - 1; k++) {
      place[k] = scaled(x, k).divide(length).hi();
    }
    return place;
  }

  double[][] places(double[][] points) {
    return Arrays.stream(points).map(this::place).toArray(double[][]::new);
  }

  /**
   * Returns the slopes for the predictors themselves, given those for their multiples of a unit.
   */
  double[] slopes(double[] measured) {
    double[] slopes = measured.clone();
    for (int k = 0; k < units.length; k++) {
      slopes[k] /= units[k];
    }
    return slopes;
  }

  private DD wideLength(double[] x) {
    DD length = DD.ZERO;
    for (int k = 0; k < units.length; k++) {
      length = length.add(scaled(x, k));
    }
    return length;
  }

  private DD scaled(double[] x, int k) {
    int exponent = -Math.getExponent(units[k]);
    return DD.of(Math.scalb(x[k], exponent)).divide(Math.scalb(units[k], exponent));
  }
}
