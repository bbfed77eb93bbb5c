package org.conereg.additive;

import java.util.ArrayList;
import java.util.List;
import org.conereg.linalg.Vectors;

/**
 * A multiple of the second or third difference of neighbouring coefficients: a row of a penalty.
 *
 * <p>Its factors sum to zero, so it is held as multiples of the steps between the coefficients,
 * which round less.
 */
final class PenaltyRow {
  /** The length of (1, -3, 3, -1). */
  private static final double LENGTH_OF_A_THIRD_DIFFERENCE = Math.sqrt(20);

  private final int first;
  private final double[] factors;
  private final double[] ofSteps;

  private PenaltyRow(int first, double[] factors, double[] ofSteps) {
    this.first = first;
    this.factors = factors;
    this.ofSteps = ofSteps;
  }

  /** Returns the rows whose squares sum to a spline's roughness times a weight. */
  static List<PenaltyRow> of(TermColumns term, int start, double weight) {
    return term.profile == null
        ? secondDifferences(term.abscissae, start, weight)
        : thirdDifferences(term.basis(), term.profile, start, weight);
  }

  /**
   * On even abscissae these are the (1, -2, 1) of P-splines; on uneven ones they still vanish on
   * straight lines.
   */
  private static List<PenaltyRow> secondDifferences(Abscissae abscissae, int start, double weight) {
    List<PenaltyRow> rows = new ArrayList<>();
    double twice = 2 * Math.sqrt(weight);
    for (int k = 1; k + 1 < abscissae.values().length; k++) {
      double width = abscissae.gap(k - 1, k + 1);
      double before = twice * (abscissae.gap(k - 1, k) / width);
      double after = twice * (abscissae.gap(k, k + 1) / width);
      double[] factors = {after, -twice, before};
      rows.add(new PenaltyRow(start + k - 1, factors, new double[] {-after, before}));
    }
    return rows;
  }

  /**
   * Each is a change in the second derivative, so they vanish on parabolas. All have the length of
   * (1, -3, 3, -1), which lets the curve bend faster where the data, and so the knots, are dense.
   */
  private static List<PenaltyRow> thirdDifferences(
      SplineBasis basis, double[] profile, int start, double weight) {
    List<PenaltyRow> rows = new ArrayList<>();
    double[] t = basis.paddedKnots();
    int d = basis.degree();
    for (int k = 0; k + 3 < basis.size(); k++) {
      double middle = t[k + 2 + d] - t[k + 2];
      double left = t[k + 1 + d] - t[k + 2];
      double right = t[k + 2 + d] - t[k + 3];
      double before = middle / (t[k + 1 + d] - t[k + 1]) / (1 + left / right);
      double after = middle / (t[k + 3 + d] - t[k + 3]) / (1 + right / left);
      double length = Vectors.norm(new double[] {before, before + 1, after + 1, after});
      double scale = Math.sqrt(weight * profile[k]) * LENGTH_OF_A_THIRD_DIFFERENCE / length;
      double[] s = {scale * before, -scale, scale * after};
      rows.add(new PenaltyRow(start + k, new double[] {-s[0], s[0] - s[1], s[1] - s[2], s[2]}, s));
    }
    return rows;
  }

  int first() {
    return first;
  }

  double[] factors() {
    return factors;
  }

  /** Returns the multiple of each step. These doubles are what defines a third difference. */
  double[] ofSteps() {
    return ofSteps;
  }

  /** Returns what the row adds to a coefficient's mass; see {@link PenalisedDesign#OVERLAP}. */
  double mass(int j) {
    if (factors.length == PenalisedDesign.OVERLAP) {
      return factors[j] * factors[j];
    }
    // The square of the row is at most Σ|f| times Σ|f|c², and the factors alternate in sign.
    return Math.abs(factors[j] * (factors[1] + factors[3]));
  }

  /** Returns this row times the coefficients. */
  double times(double[] coefficients) {
    double value = part(coefficients, 0);
    for (int step = 1; step < ofSteps.length; step++) {
      value += part(coefficients, step);
    }
    return value;
  }

  /** Subtracts this row's part of the penalty's gradient, and returns its part of the penalty. */
  double subtractPull(double[] coefficients, CompensatedSums gradient) {
    double value = times(coefficients);
    for (int j = 0; j < factors.length; j++) {
      gradient.add(first + j, -factors[j] * value, Math.abs(factors[j] * value));
    }
    return value * value;
  }

  /** Returns a bound on the rounding error of this row times the coefficients. */
  double error(double[] coefficients) {
    double size = 0;
    for (int step = 0; step < ofSteps.length; step++) {
      size += Math.abs(part(coefficients, step));
    }
    return FaceBasis.ROUNDING * size;
  }

  private double part(double[] coefficients, int step) {
    return ofSteps[step] * (coefficients[first + step + 1] - coefficients[first + step]);
  }
}
