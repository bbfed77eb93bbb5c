package org.conereg.additive;

import org.conereg.curve.Shape;
import org.conereg.linalg.Precise;

/**
 * Coefficients that form a concave or convex polygon, which may have a direction as well.
 *
 * <p>Mirrors in both axes turn every such shape into a concave one, or an increasing concave one.
 * Edge k is a knot at point k of the mirrored polygon. With a direction, the last point's edge lets
 * the last segment rise; while it is closed that segment is flat. A face has the values at its
 * knots for parameters, a basis that stays well conditioned however close the knots are.
 */
final class HingeCone extends Cone {
  private final int sign;
  private final boolean directed;
  private final boolean mirrored;
  private final int last;
  private final Abscissae z;

  HingeCone(int start, Abscissae abscissae, Shape shape) {
    super(start, abscissae.values().length);
    sign = -shape.curvature();
    directed = shape.direction() != 0;
    mirrored = sign * shape.direction() < 0;
    last = end - start - 1;
    z = abscissae.standardised(mirrored);
  }

  /** Returns the coefficient that is point k of the mirrored polygon. */
  private int at(int k) {
    return start + (mirrored ? last - k : k);
  }

  private int nextKnot(boolean[] open, int knot) {
    int next = knot + 1;
    while (next < last && !open[start + next]) {
      next++;
    }
    return next;
  }

  private boolean endsFlat(boolean[] open, int right) {
    return right == last && directed && !open[start + last];
  }

  @Override
  boolean isEdge(int index) {
    return directed || index < end - 1;
  }

  @Override
  boolean isVertex(boolean[] open, int coefficient) {
    return open[edgeAt(coefficient)];
  }

  @Override
  int edgeAt(int coefficient) {
    return at(coefficient - start);
  }

  /** Measures against the least concave majorant, held level from its top if it must not fall. */
  @Override
  double distance(double[] coefficients) {
    double[] y = new double[last + 1];
    int[] hull = new int[last + 1];
    int top = -1;
    for (int k = 0; k <= last; k++) {
      y[k] = sign * coefficients[at(k)];
      y[k] = directed && k > 0 ? Math.max(y[k], y[k - 1]) : y[k];
      while (top > 0 && slope(y, hull[top - 1], hull[top]) <= slope(y, hull[top], k)) {
        top--;
      }
      hull[++top] = k;
    }
    double deepest = 0;
    for (int j = 0; j < top; j++) {
      double slope = slope(y, hull[j], hull[j + 1]);
      for (int k = hull[j] + 1; k <= hull[j + 1]; k++) {
        double majorant = y[hull[j]] + slope * z.gap(hull[j], k);
        deepest = Math.max(deepest, majorant - sign * coefficients[at(k)]);
      }
    }
    return deepest;
  }

  private double slope(double[] y, int left, int right) {
    return (y[right] - y[left]) / z.gap(left, right);
  }

  @Override
  void parametrize(boolean[] open, FaceBasis face) {
    face.addParameter(at(0));
    int left = 0;
    while (left < last) {
      int right = nextKnot(open, left);
      boolean flat = endsFlat(open, right);
      double perWidth = flat ? 0 : 1 / z.gap(left, right);
      for (int k = left + 1; k < right; k++) {
        face.tie(at(k), z.gap(left, k) * perWidth);
      }
      if (flat) {
        face.tie(at(right), 0);
      } else {
        face.addParameter(at(right));
      }
      left = right;
    }
  }

  @Override
  void measure(boolean[] open, double[] coefficients, double[] amount, double[] height) {
    int left = 0;
    int knot = nextKnot(open, left);
    while (knot <= last && open[start + knot]) {
      int right = nextKnot(open, knot);
      double before = z.gap(left, knot);
      double bend = sign * (coefficients[at(knot)] - coefficients[at(left)]) / before;
      double lever = before;
      // The height is how far the knot's value would drop without it: to the chord of its
      // neighbours, or before a flat end, by the whole rise of its segment.
      if (knot < last && !endsFlat(open, right)) {
        double after = z.gap(knot, right);
        bend -= sign * (coefficients[at(right)] - coefficients[at(knot)]) / after;
        lever *= after / (before + after);
      }
      amount[start + knot] = bend;
      height[start + knot] = bend * lever;
      left = knot;
      knot = right;
    }
  }

  @Override
  void measure(boolean[] open, PreciseTerm term, Precise[] coefficients, double[] amount) {
    Precise range = gap(term, 0, last);
    Precise slopeAfter = term.zero;
    for (int right = last, left = last - 1; right > 0; left--) {
      if (left == 0 || open[start + left]) {
        Precise slope =
            coefficients[at(right)].minus(coefficients[at(left)]).over(gap(term, left, right));
        amount[start + right] = sign * slope.minus(slopeAfter).times(range).rounded();
        slopeAfter = slope;
        right = left;
      }
    }
  }

  private Precise gap(PreciseTerm term, int left, int right) {
    return term.gap(at(left), at(right));
  }

  @Override
  void price(boolean[] open, double[] gradient, double[] mass, double[] gain, double[] reach) {
    int left = 0;
    while (left < last) {
      int right = nextKnot(open, left);
      priceSegment(left, right, endsFlat(open, right), gradient, mass, gain, reach);
      left = right;
    }
  }

  @Override
  void price(boolean[] open, PreciseTerm term, Precise[] gradient, double[] mass, double[] gain) {
    for (int left = 0, right; left < last; left = right) {
      right = nextKnot(open, left);
      boolean flat = endsFlat(open, right);
      int top = flat ? right : right - 1;
      Precise perWidth = term.one.over(gap(term, left, right));
      Precise[] falling = new Precise[top - left + 1];
      Precise[] beyond = new Precise[falling.length];
      Precise sum = term.zero;
      for (int k = top; k > left; k--) {
        falling[k - left] = flat ? term.one : gap(term, k, right).times(perWidth);
        beyond[k - left] = sum;
        sum = sum.plus(falling[k - left].times(gradient[at(k)]));
      }
      sum = term.zero;
      for (int k = left + 1; k <= top; k++) {
        Precise rising = gap(term, left, k).times(perWidth);
        sum = sum.plus(rising.times(gradient[at(k)]));
        Precise load = falling[k - left].times(sum).plus(rising.times(beyond[k - left]));
        gain[start + k] = sign * load.rounded();
      }
    }
  }

  /** A knot acts like a tent on its segment or, on a flat end, like a ramp that stays up. */
  private void priceSegment(
      int left,
      int right,
      boolean flat,
      double[] gradient,
      double[] mass,
      double[] gain,
      double[] reach) {
    double perWidth = 1 / z.gap(left, right);
    int top = flat ? right : right - 1;
    double sum = 0;
    double sumOfMass = 0;
    for (int k = top; k > left; k--) {
      gain[start + k] = sum;
      reach[start + k] = sumOfMass;
      double falling = flat ? 1 : z.gap(k, right) * perWidth;
      sum += falling * gradient[at(k)];
      sumOfMass += falling * mass[at(k)];
    }
    sum = 0;
    sumOfMass = 0;
    for (int k = left + 1; k <= top; k++) {
      double rising = z.gap(left, k) * perWidth;
      double falling = flat ? 1 : z.gap(k, right) * perWidth;
      sum += rising * gradient[at(k)];
      sumOfMass += rising * mass[at(k)];
      gain[start + k] = sign * (falling * sum + rising * gain[start + k]);
      reach[start + k] = falling * sumOfMass + rising * reach[start + k];
    }
  }
}
