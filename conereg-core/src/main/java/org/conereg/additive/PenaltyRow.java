package org.conereg.additive;

import java.util.ArrayList;
import java.util.List;

/** A multiple of the second difference of three neighbouring coefficients: a row of a penalty. */
final class PenaltyRow {
  private final int first;
  private final double[] factors;

  private PenaltyRow(int first, double[] factors) {
    this.first = first;
    this.factors = factors;
  }

  /**
   * Returns the rows whose squares sum to a term's roughness times a weight. On even abscissae they
   * are the (1, -2, 1) of P-splines; on uneven ones they still vanish on straight lines.
   */
  static List<PenaltyRow> of(Abscissae abscissae, int start, double weight) {
    List<PenaltyRow> rows = new ArrayList<>();
    double twice = 2 * Math.sqrt(weight);
    for (int k = 1; k + 1 < abscissae.values().length; k++) {
      double width = abscissae.gap(k - 1, k + 1);
      double before = twice * (abscissae.gap(k - 1, k) / width);
      double after = twice * (abscissae.gap(k, k + 1) / width);
      rows.add(new PenaltyRow(start + k - 1, new double[] {after, -twice, before}));
    }
    return rows;
  }

  int first() {
    return first;
  }

  double[] factors() {
    return factors;
  }

  /** Subtracts this row's part of the penalty's gradient, and returns its part of the penalty. */
  double subtractPull(double[] coefficients, CompensatedSums gradient) {
    double value = part(coefficients, 0) + part(coefficients, 2);
    for (int j = 0; j < factors.length; j++) {
      gradient.add(first + j, -factors[j] * value, Math.abs(factors[j] * value));
    }
    return value * value;
  }

  /** Returns a bound on the rounding error of this row times the coefficients. */
  double error(double[] coefficients) {
    return FaceBasis.ROUNDING * (Math.abs(part(coefficients, 0)) + Math.abs(part(coefficients, 2)));
  }

  /** The factors sum to zero, so the row needs only the steps from its middle, which round less. */
  private double part(double[] coefficients, int end) {
    return factors[end] * (coefficients[first + end] - coefficients[first + 1]);
  }
}
