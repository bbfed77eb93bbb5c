package org.conereg.additive;

import java.util.Arrays;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;

/**
 * The B-splines of one degree on given knots. Immutable.
 *
 * <p>A quadratic spline is monotone, and a cubic one convex, everywhere exactly when its control
 * polygon is: the derivative in question is then piecewise linear, and its values at the knots are
 * positive multiples of the polygon's steps or bends.
 */
public final class SplineBasis {
  /** The degree of a spline that has no shape. */
  public static final int CUBIC = 3;

  private final int degree;
  private final double[] knots;

  /** The knots with each end repeated {@code degree} more times. */
  private final double[] padded;

  /** Entry [d][i] is 1 over the distance from padded knot i to the dth after it. */
  private final double[][] perWidth;

  /** Takes a degree of 2 or 3, and increasing knots with both ends included. */
  public SplineBasis(int degree, double[] knots) {
    this.degree = degree;
    this.knots = knots.clone();
    padded = new double[knots.length + 2 * degree];
    Arrays.setAll(padded, i -> knots[Math.max(0, Math.min(knots.length - 1, i - degree))]);
    perWidth = new double[degree + 1][padded.length];
    for (int d = 1; d <= degree; d++) {
      for (int i = 0; i + d < padded.length; i++) {
        perWidth[d][i] = 1 / (padded[i + d] - padded[i]);
      }
    }
  }

  /** Returns the highest degree for which linear constraints hold the shape everywhere. */
  public static int degreeFor(Shape shape) {
    return shape.curvature() == 0 && !shape.hasInflection() ? 2 : 3;
  }

  /** Returns the degree of the polynomial pieces. */
  public int degree() {
    return degree;
  }

  /** Returns the knots, both ends included. */
  public double[] knots() {
    return knots.clone();
  }

  /** Returns the number of B-splines. */
  public int size() {
    return knots.length + degree - 1;
  }

  /** Returns the knots with each end repeated {@link #degree} more times. */
  double[] paddedKnots() {
    return padded.clone();
  }

  /** Returns the piece that holds x, which is also the first B-spline that is not zero there. */
  public int piece(double x) {
    return Vectors.lastAtOrBefore(knots, knots.length - 1, x);
  }

  /**
   * Writes the {@code degree + 1} B-splines of a piece at x, by the recurrence of Cox, unrolled.
   */
  public void values(int piece, double x, double[] out, int at) {
    int span = piece + degree;
    double left1 = x - padded[span];
    double left2 = x - padded[span - 1];
    double right1 = padded[span + 1] - x;
    double right2 = padded[span + 2] - x;
    double a = right1 * perWidth[1][span] * perWidth[2][span - 1];
    double b = left1 * perWidth[1][span] * perWidth[2][span];
    double first = right1 * a;
    double second = left2 * a + right2 * b;
    double third = left1 * b;
    if (degree == 2) {
      out[at] = first;
      out[at + 1] = second;
      out[at + 2] = third;
      return;
    }
    first *= perWidth[3][span - 2];
    second *= perWidth[3][span - 1];
    third *= perWidth[3][span];
    out[at] = right1 * first;
    out[at + 1] = (x - padded[span - 2]) * first + right2 * second;
    out[at + 2] = left2 * second + (padded[span + 3] - x) * third;
    out[at + 3] = left1 * third;
  }

  /**
   * Returns a derivative, of order 0 to the degree, of the spline with these coefficients. De
   * Boor's algorithm takes only steps between neighbours, so a flat stretch comes out exactly flat.
   * Each step is from the nearer neighbour, so a huge coefficient rounds only in its own share.
   */
  public double derivative(double[] coefficients, double x, int order) {
    int piece = piece(x);
    double[] c = Arrays.copyOfRange(coefficients, piece, piece + degree + 1);
    for (int round = 1; round <= degree; round++) {
      for (int j = degree; j >= round; j--) {
        double left = padded[piece + j];
        double right = padded[piece + j + degree + 1 - round];
        double step = c[j] - c[j - 1];
        if (round <= order) {
          c[j] = (degree + 1 - round) * step / (right - left);
        } else if (x - left <= right - x) {
          c[j] = c[j - 1] + step * ((x - left) / (right - left));
        } else {
          c[j] -= step * ((right - x) / (right - left));
        }
      }
    }
    return c[degree];
  }
}
