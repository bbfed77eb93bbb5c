package org.conereg.additive;

import java.util.Arrays;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the coefficients of a term stand on the axis of its predictor, in increasing order. Only
 * the ratios of their gaps matter, and each gap is right to two roundings of its own size.
 *
 * @param tails what rounding took from each value, or null if the values are exact
 */
record Abscissae(double[] values, double @Nullable [] tails) {
  static Abscissae exactly(double... values) {
    return new Abscissae(values, null);
  }

  /** Returns Greville's abscissae of a spline, each a multiple of the sum of a few knots. */
  static Abscissae ofSpline(SplineBasis basis) {
    double[] knots = basis.paddedKnots();
    double[] values = new double[basis.size()];
    double[] tails = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      for (int j = 1; j <= basis.degree(); j++) {
        double part = knots[k + j] / Loadings.WIDTH;
        double sum = values[k] + part;
        tails[k] += Vectors.sumError(values[k], part, sum);
        values[k] = sum;
      }
    }
    return new Abscissae(values, tails);
  }

  /** Returns the distance from one to a later one. */
  double gap(int from, int to) {
    double gap = values[to] - values[from];
    return tails == null ? gap : gap + (tails[to] - tails[from]);
  }

  /** Returns a copy of size about 1, whose gaps cannot overflow, and mirrored if that is asked. */
  Abscissae standardised(boolean mirrored) {
    int exponent = Math.getExponent(Vectors.largest(values));
    return new Abscissae(
        moved(values, exponent, mirrored), tails == null ? null : moved(tails, exponent, mirrored));
  }

  private static double[] moved(double[] from, int exponent, boolean mirrored) {
    double[] to = new double[from.length];
    Arrays.setAll(to, k -> Math.scalb(mirrored ? -from[from.length - 1 - k] : from[k], -exponent));
    return to;
  }
}
