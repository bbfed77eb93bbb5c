package org.conereg.spline;

import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.conereg.curve.Crossing;
import org.conereg.curve.CurvePoint;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Points;

/**
 * Finds places on a {@link Spline}. Its shape makes each the boundary of a range, so it bisects.
 */
final class SplineLandmarks {
  /** A derivative is zero if so many ulps of the coefficients could make it so. */
  private static final int ULPS = 64;

  private final Spline spline;
  private final double[] knots;
  private final double[] coefficients;
  private final double[] atKnots;
  private final int direction;

  SplineLandmarks(Spline spline) {
    this.spline = spline;
    knots = spline.knots();
    coefficients = spline.coefficients();
    atKnots = spline.predict(knots);
    direction = direction(spline.shape(), coefficients);
  }

  /** Returns 1 if the spline never falls, -1 if it never rises, and else 0. */
  int direction() {
    return direction;
  }

  private static int direction(Shape shape, double[] coefficients) {
    if (shape.direction() != 0) {
      return shape.direction();
    }
    boolean rises = false;
    boolean falls = false;
    for (int j = 1; j < coefficients.length; j++) {
      rises |= coefficients[j] > coefficients[j - 1];
      falls |= coefficients[j] < coefficients[j - 1];
    }
    return rises && falls ? 0 : falls ? -1 : 1;
  }

  /** Returns where a monotone spline has a value in its range. It is flat only between knots. */
  Crossing crossing(double y) {
    double[] level =
        IntStream.range(0, knots.length)
            .filter(k -> atKnots[k] == y)
            .mapToDouble(k -> knots[k])
            .toArray();
    if (level.length > 0) {
      return new Crossing(level[0], level[level.length - 1], false);
    }
    double x =
        endOf(
            at -> direction * spline.predict(at) < direction * y,
            knots[0],
            knots[knots.length - 1]);
    return new Crossing(x, x, false);
  }

  /**
   * Returns the highest point for 1 and the lowest for -1. A spline may be flat on its way there.
   */
  CurvePoint extreme(int sign) {
    int best = 0;
    for (int j = 1; j < coefficients.length; j++) {
      best = sign * coefficients[j] > sign * coefficients[best] ? j : best;
    }
    if (spline.degree() > 2) {
      return turn(1, sign, knots[0], knots[knots.length - 1]);
    }
    int last = best;
    while (last + 1 < coefficients.length && coefficients[last + 1] == coefficients[best]) {
      last++;
    }
    // A quadratic's slope at knot k has the sign of the step from coefficient k to the next.
    return turn(1, sign, knots[Math.max(best - 1, 0)], knots[Math.min(last, knots.length - 1)]);
  }

  /** Returns where a sigmoid is steepest. It may be straight on its way there. */
  CurvePoint inflection() {
    int sign = spline.shape().direction();
    int first = 0;
    int last = knots.length - 1;
    for (int k = 0; k < knots.length; k++) {
      double bend = sign * spline.derivative(knots[k], 2);
      first = bend > rounding(knots[k], 2) ? k : first;
      last = bend < -rounding(knots[k], 2) ? Math.min(last, k) : last;
    }
    return turn(2, sign, knots[Math.min(first, last)], knots[last]);
  }

  /**
   * Returns where in a range a derivative changes from one sign to the other: the middle of the
   * stretch on which it is zero, or an end if it keeps its sign.
   */
  private CurvePoint turn(int order, int firstSign, double low, double high) {
    double from =
        endOf(x -> firstSign * spline.derivative(x, order) > rounding(x, order), low, high);
    double to =
        endOf(x -> firstSign * spline.derivative(x, order) >= -rounding(x, order), low, high);
    double x = from / 2 + to / 2;
    return new CurvePoint(x, spline.predict(x));
  }

  /** Returns the size under which a derivative at an x is rounding. */
  double rounding(double x, int order) {
    int piece =
        Math.min(Points.firstAtOrAfter(Math.nextUp(x), knots, 0, knots.length), knots.length - 1)
            - 1;
    double rounding = 0;
    for (int j = piece; j <= piece + spline.degree(); j++) {
      rounding = Math.max(rounding, ULPS * Math.ulp(coefficients[j]));
    }
    for (int k = 0; k < order; k++) {
      rounding /= knots[piece + 1] - knots[piece];
    }
    return rounding;
  }

  /** Returns the first x at which something that holds from the start stops, or the range's end. */
  private double endOf(DoublePredicate holds, double low, double high) {
    if (!holds.test(low)) {
      return low;
    }
    for (double middle = low / 2 + high / 2;
        middle > low && middle < high;
        middle = low / 2 + high / 2) {
      if (holds.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }
}
