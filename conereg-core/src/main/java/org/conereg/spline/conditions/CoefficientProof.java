package org.conereg.spline.conditions;

import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.linalg.Precise;
import org.conereg.spline.conditions.CoefficientSearch.Binding;
import org.conereg.spline.conditions.SplineRows.Restriction;

/**
 * How near some coefficients are to the optimum, from their multipliers. If they leave a gradient ρ
 * unbalanced, the weighted distance of the fitted values from the optimum is at most √(ρᵀG⁻¹ρ).
 *
 * @param distance a bound on the error of any fitted value
 * @param ofSquares a bound on the error of the quadratic's value
 */
record CoefficientProof(double distance, double ofSquares) {
  /** Rows are met only to rounding. That may move the optimum by so many times as much. */
  private static final double LEVERAGE = 1e6;

  /** G⁻¹ is trusted only if the rounding of G changes it by less than this share. */
  private static final double SOUND = 1e-3;

  static CoefficientProof of(
      Points points,
      SplineSquares squares,
      Precise[][] inverse,
      List<Restriction> rows,
      CoefficientSearch search) {
    Precise[] coefficients = search.coefficients();
    double roundoff =
        squares.basis.precision.roundoff().rounded() * PrecisePoints.roundings(points.size());
    Precise[] gradient = squares.times(coefficients);
    double[] sizes = new double[gradient.length];
    double largest = points.largestY();
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = gradient[i].minus(squares.loads[i]);
      largest = Math.max(largest, Math.abs(coefficients[i].rounded()));
    }
    double missed = 0;
    double work = 0;
    for (Binding binding : search.active()) {
      Restriction row = binding.row;
      double excess = Math.abs(row.excess(coefficients).rounded());
      missed = Math.max(missed, excess / row.length());
      work += Math.abs(binding.multiplier.rounded()) * (excess + roundoff * row.length() * largest);
      for (int j = 0; binding.multiplier.signum() > 0 && j < row.factors().length; j++) {
        Precise term = binding.multiplier.times(row.factors()[j]);
        gradient[row.first() + j] = gradient[row.first() + j].plus(term);
        sizes[row.first() + j] += Math.abs(term.rounded());
      }
    }
    for (Restriction row : rows) {
      missed = Math.max(missed, row.excess(coefficients).rounded() / row.length());
    }
    double norm = 0;
    double condition = 0;
    for (int i = 0; i < gradient.length; i++) {
      double mass = 0;
      for (int j = squares.bandStart(i); j < squares.bandEnd(i); j++) {
        mass += Math.abs(squares.matrix[i][j].rounded());
      }
      double unbalanced =
          Math.abs(gradient[i].rounded()) + roundoff * (sizes[i] + 2 * mass * largest);
      norm += 2 * unbalanced * Math.sqrt(inverse[i][i].rounded());
      condition += mass * inverse[i][i].rounded();
      work += roundoff * mass * largest * largest;
    }
    double distance =
        norm / Math.sqrt(points.lightest()) + LEVERAGE * (missed + roundoff * largest);
    return condition * roundoff <= SOUND && distance < Double.MAX_VALUE
        ? new CoefficientProof(distance, 4 * work + norm * norm)
        : new CoefficientProof(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}
