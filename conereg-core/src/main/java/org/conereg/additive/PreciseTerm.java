package org.conereg.additive;

import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.linalg.Vectors;

/**
 * A {@link TermColumns} with more digits. Its loadings and the gaps between its abscissae are
 * worked out afresh from differences of the predictor and the knots, so each is right to its own
 * last digits.
 */
final class PreciseTerm {
  final Precise zero;
  final Precise one;

  private final TermColumns term;
  private final int start;
  private final Precision precision;

  /** That of a spline. A polygon is a spline of degree 1, whose knots are its abscissae. */
  private final int degree;

  /** Coefficient k stands at the mean of {@link #degree} knots, from knot k + 1 on. */
  private final double[] knots;

  /** A power of two that keeps differences of x within the range of double-double numbers. */
  private final double perLength;

  /** Entry [d][i] is 1 over the distance from knot i to the dth after it, where that is not 0. */
  private final Precise[][] perWidth;

  PreciseTerm(TermColumns term, int start, Precision precision) {
    this.term = term;
    this.start = start;
    this.precision = precision;
    zero = precision.of(0);
    one = precision.of(1);
    if (term.nodeLoadings instanceof Loadings.Pieces pieces) {
      degree = pieces.basis().degree();
      knots = pieces.basis().paddedKnots();
    } else {
      degree = 1;
      knots = new double[term.size() + 1];
      System.arraycopy(term.abscissae.values(), 0, knots, 1, term.size());
    }
    double length = term.holdsConstants ? Vectors.largest(knots) : term.unit();
    perLength = Math.scalb(1.0, -Math.getExponent(length));
    perWidth = new Precise[degree + 1][degree == 1 ? 0 : knots.length];
    for (int d = 1; d <= degree; d++) {
      for (int i = 0; i + d < perWidth[d].length; i++) {
        perWidth[d][i] = knots[i + d] > knots[i] ? one.over(between(knots[i], knots[i + d])) : zero;
      }
    }
  }

  private Precise between(double from, double to) {
    return precision.difference(to * perLength, from * perLength);
  }

  /** Returns the distance between two coefficients of the model, in a unit of this term's own. */
  Precise gap(int first, int second) {
    int left = Math.min(first, second) - start;
    int right = Math.max(first, second) - start;
    Precise sum = between(knots[left + 1], knots[right + 1]);
    for (int j = 2; j <= degree; j++) {
      sum = sum.plus(between(knots[left + j], knots[right + j]));
    }
    return sum;
  }

  /**
   * Writes a row's coefficients and their loadings from an index on, and returns the next index.
   */
  int load(int row, int[] columns, Precise[] loadings, int at) {
    for (int j = 0; j < term.width; j++) {
      columns[at + j] = start + term.first[row] + j;
    }
    loadings[at] = term.holdsConstants ? one : between(knots[1], term.predictor[row]);
    if (degree > 1) {
      raiseDegree(term.first[row] + degree, term.predictor[row], loadings, at);
    }
    return at + term.width;
  }

  /** Turns the B-spline of degree 0 after a knot into those of full degree, by Cox's recurrence. */
  private void raiseDegree(int knot, double x, Precise[] values, int at) {
    for (int d = 1; d <= degree; d++) {
      Precise carried = zero;
      for (int j = 0; j < d; j++) {
        int left = knot + 1 + j - d;
        Precise share = values[at + j].times(perWidth[d][left]);
        values[at + j] = carried.plus(share.times(between(x, knots[left + d])));
        carried = share.times(between(knots[left], x));
      }
      values[at + d] = carried;
    }
  }
}
