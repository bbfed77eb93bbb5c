package org.conereg.curve.kernel;

import java.util.Arrays;

/**
 * Turns the knots of a concave solver into a {@link Polyline}.
 *
 * <p>A constraint can be tight with a multiplier of zero, as often happens with whole numbers.
 * Rounding then decides whether the solver holds it. Here every constraint that is tight to
 * rounding is made tight, so that knots and degrees of freedom depend on the data alone.
 */
final class Outline {
  /** Fitted values that differ by less than this share of the data's spread are equal. */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** A share of the largest value stands in for a smaller spread, up to this many spreads. */
  private static final double MOST_SPREADS = 1e4;

  /**
   * A knot close to a neighbour lies near the chord however sharply it bends. The tolerance shrinks
   * in proportion once the gap is under this share of the chord.
   */
  private static final double CLOSE = 1.0 / 64;

  private final Points points;
  private final int direction;
  private final Bounds bounds;
  private final double tolerance;
  private final int[] knots;
  private final double[] centred;
  private final double[] values;
  private int size;

  /** How far dropping knots may have moved the curve since the last knot that was kept. */
  private double drift;

  Outline(Points points, int direction, Bounds bounds, int capacity) {
    this.points = points;
    this.direction = direction;
    this.bounds = bounds;
    tolerance = tolerance(points) * points.spread();
    knots = new int[capacity];
    centred = new double[capacity];
    values = new double[capacity];
  }

  /** Returns the most that a value is moved, as a share of the spread. */
  static double tolerance(Points points) {
    return ROUNDING * Math.max(1, Math.min(points.largestY() / 8 / points.spread(), MOST_SPREADS));
  }

  /** Adds the next knot, with its fitted {@link Points#y} and that value in the caller's units. */
  void add(int point, double y, double value) {
    if (size >= 2) {
      dropLastIfStraight(points.z(point), y);
    }
    knots[size] = point;
    centred[size] = y;
    values[size++] = value;
  }

  private void dropLastIfStraight(double nextZ, double nextY) {
    double leftZ = points.z(knots[size - 2]);
    double z = points.z(knots[size - 1]);
    double t = (z - leftZ) / (nextZ - leftZ);
    double s = (nextZ - z) / (nextZ - leftZ);
    double y = centred[size - 1];
    double bend = Math.abs(s * (y - centred[size - 2]) + t * (y - nextY));
    boolean resolved = Math.ulp(y) <= tolerance;
    if (resolved && drift + bend <= tolerance && bend * CLOSE <= tolerance * Math.min(s, t)) {
      drift += bend;
      size--;
    } else {
      drift = 0;
    }
  }

  Polyline polyline() {
    int end = direction > 0 ? size - 1 : 0;
    int beside = end - direction;
    boolean flat =
        direction != 0
            && points.agree(centred[end], values[end], centred[beside], values[beside], tolerance);
    if (flat) {
      centred[end] = centred[beside];
      values[end] = values[beside];
    }
    double[] x = new double[size];
    int free = 0;
    for (int k = 0; k < size; k++) {
      x[k] = points.x(knots[k]);
      double bound = points.boundAt(centred[k], values[k], bounds, tolerance);
      if (!Double.isNaN(bound)) {
        values[k] = bound;
      } else if (!flat || k != end) {
        free++;
      }
    }
    return new Polyline(x, Arrays.copyOf(values, size), free);
  }
}
