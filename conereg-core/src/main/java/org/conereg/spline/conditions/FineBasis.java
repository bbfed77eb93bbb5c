package org.conereg.spline.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;

/** B-splines in {@link Precise} numbers, with lengths in units of {@link Setting#gap}. */
final class FineBasis {
  final int degree;
  final Precision precision;
  final Precise zero;

  private final Setting setting;
  private final double[] knots;

  /** Entry [d][i] is 1 over the distance from padded knot i to the dth after it. */
  private final Precise[][] perWidth;

  /** Takes the z of the knots, both ends included. */
  FineBasis(Setting setting, int degree, double[] knots, Precision precision) {
    this.setting = setting;
    this.degree = degree;
    this.knots = knots;
    this.precision = precision;
    zero = precision.of(0);
    perWidth = new Precise[degree + 1][knots.length + 2 * degree];
    for (int d = 1; d <= degree; d++) {
      for (int i = 0; i < perWidth[d].length; i++) {
        boolean empty = padded(i + d) == padded(i);
        perWidth[d][i] = empty ? zero : precision.of(1).over(gap(padded(i), padded(i + d)));
      }
    }
  }

  int size() {
    return knots.length + degree - 1;
  }

  /** Returns the z of the knots. Not a copy. */
  double[] knots() {
    return knots;
  }

  /** Returns a knot of the sequence in which each end comes {@link #degree} more times. */
  double padded(int i) {
    return knots[Math.max(0, Math.min(knots.length - 1, i - degree))];
  }

  Precise gap(double from, double to) {
    return precision.difference(to * setting.perLength(), from * setting.perLength());
  }

  /** Returns the piece that holds a z, which is also the first B-spline that is not zero there. */
  int piece(double z) {
    int after = Points.firstAtOrAfter(Math.nextUp(z), knots, 0, knots.length);
    return Math.min(after, knots.length - 1) - 1;
  }

  /** Returns a derivative of the B-splines of a piece at a z. */
  Precise[] at(int piece, double z, int order) {
    return at(piece, z, zero, order);
  }

  /** The same at some distance beyond a z, by the recurrence of Cox and de Boor. */
  Precise[] at(int piece, double z, Precise beyond, int order) {
    Precise[] values = new Precise[degree + 1];
    Arrays.fill(values, zero);
    values[0] = order > degree ? zero : precision.of(1);
    for (int d = 1; d <= degree; d++) {
      Precise carried = zero;
      for (int j = 0; j < d; j++) {
        int left = piece + degree - d + 1 + j;
        Precise share = values[j].times(perWidth[d][left]);
        boolean differentiated = d > degree - order;
        Precise up = differentiated ? precision.of(d) : gap(padded(left), z).plus(beyond);
        Precise down = differentiated ? up.negated() : gap(z, padded(left + d)).minus(beyond);
        values[j] = carried.plus(down.times(share));
        carried = up.times(share);
      }
      values[d] = carried;
    }
    return values;
  }

  /** Returns the product of some factors with the entries of a vector from one on. */
  static Precise dot(Precise[] factors, Precise[] vector, int first) {
    Precise sum = factors[0].times(vector[first]);
    for (int j = 1; j < factors.length; j++) {
      sum = sum.plus(factors[j].times(vector[first + j]));
    }
    return sum;
  }

  Precise[] zeros() {
    Precise[] zeros = new Precise[size()];
    Arrays.fill(zeros, zero);
    return zeros;
  }
}
