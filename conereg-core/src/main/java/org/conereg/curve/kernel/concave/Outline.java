package org.conereg.curve.kernel.concave;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;

/**
 * Turns the knots of a concave solver into a {@link Polyline}.
 *
 * <p>A constraint can be tight with a multiplier of zero, as often happens with whole numbers.
 * Rounding then decides whether the solver holds it. Here every constraint that is tight to
 * rounding is made tight, so that knots and degrees of freedom depend on the data alone.
 */
final class Outline {
  /** Fitted values are equal if they differ by less than this share of the values near them. */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** The size of the nearby values is capped at this many spreads, lest an outlier move the fit. */
  private static final double MOST_SPREADS = 1e4;

  /** That size is at least the spread, scaled down where a knot spans more points than this. */
  private static final double FEW_POINTS = 64;

  /**
   * A knot close to a neighbour lies near the chord however sharply it bends. The tolerance shrinks
   * in proportion once the gap is under this share of the chord.
   */
  private static final double CLOSE = 1.0 / 64;

  private final Points points;
  private final int direction;
  private final Bounds bounds;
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
    knots = new int[capacity];
    centred = new double[capacity];
    values = new double[capacity];
  }

  /** Returns the most that this class moves a fitted value, as a share of the spread. */
  static double mostMoved(Points points) {
    return 2 * ROUNDING * Math.min(1 + points.largestY() / points.spread(), MOST_SPREADS);
  }

  /** Returns the rounding error allowed in a knot's value. */
  private double tolerance(int k) {
    int left = Math.max(k - 1, 0);
    int right = Math.min(k + 1, size - 1);
    double beside = Points.larger(Math.abs(centred[left]), Math.abs(centred[right]));
    double near = Points.larger(beside, Math.abs(centred[k]));
    int span = knots[right] - knots[left];
    double least = points.spread() * (span > FEW_POINTS ? FEW_POINTS / span : 1);
    return ROUNDING * Points.larger(least, Math.min(near, MOST_SPREADS * points.spread()));
  }

  /** Adds the next knot, with its fitted {@link Points#y} and that value in the caller's units. */
  void add(int point, double y, double value) {
    knots[size] = point;
    centred[size] = y;
    values[size++] = value;
    if (size >= 3 && isStraight(size - 2)) {
      size--;
      knots[size - 1] = point;
      centred[size - 1] = y;
      values[size - 1] = value;
    }
  }

  private boolean isStraight(int k) {
    double left = points.z(knots[k]) - points.z(knots[k - 1]);
    double right = points.z(knots[k + 1]) - points.z(knots[k]);
    double t = left / (left + right);
    double s = right / (left + right);
    double bend = Math.abs(s * (centred[k] - centred[k - 1]) + t * (centred[k] - centred[k + 1]));
    double tolerance = tolerance(k);
    boolean straight =
        drift + bend <= tolerance
            && bend * CLOSE <= tolerance * Math.min(s, t)
            && Math.ulp(centred[k]) <= tolerance;
    drift = straight ? drift + bend : 0;
    return straight;
  }

  Polyline polyline() {
    int end = direction > 0 ? size - 1 : 0;
    int beside = end - direction;
    boolean flat =
        direction != 0
            && points.agree(
                centred[end], values[end], centred[beside], values[beside], tolerance(end));
    if (flat) {
      centred[end] = centred[beside];
      values[end] = values[beside];
    }
    double[] x = new double[size];
    int free = 0;
    for (int k = 0; k < size; k++) {
      x[k] = points.x(knots[k]);
      double bound = points.boundAt(centred[k], values[k], bounds, tolerance(k));
      if (!Double.isNaN(bound)) {
        values[k] = bound;
      } else if (!flat || k != end) {
        free++;
      }
    }
    return new Polyline(x, Arrays.copyOf(values, size), free);
  }
}
