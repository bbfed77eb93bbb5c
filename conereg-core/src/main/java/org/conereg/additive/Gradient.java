package org.conereg.additive;

import org.conereg.data.Sample;

/**
 * The fitted values, objective and gradient at some coefficients, computed from the rows. It uses
 * neither AᵀWA nor any factor, so it is independent of the solver.
 */
final class Gradient {
  final double[] fitted;
  final double rss;

  /** The sum of squares plus the penalties. */
  final double objective;

  /** AᵀW times the residuals, less the penalties' part: the negated half of the gradient. */
  final double[] values;

  /** A bound on the rounding of each value, given the residuals as they were computed. */
  final double[] errors;

  Gradient(Sample sample, PenalisedDesign problem, double[] coefficients) {
    Design design = problem.design;
    fitted = design.multiply(coefficients);
    double[] weighted = new double[fitted.length];
    double squares = 0;
    for (int row = 0; row < fitted.length; row++) {
      double residual = sample.response()[row] - fitted[row];
      weighted[row] = sample.weights()[row] * residual;
      squares += weighted[row] * residual;
    }
    rss = squares;
    CompensatedSums sums = new CompensatedSums(coefficients.length);
    sums.addAll(0, weighted);
    for (int b = 1; b < design.termColumns.size(); b++) {
      design.termColumns.get(b).addTransposeProduct(weighted, sums, design.starts[b]);
    }
    for (PenaltyRow row : problem.roughness) {
      squares += row.subtractPull(coefficients, sums);
    }
    objective = squares;
    values = sums.values();
    errors = sums.errors(design.rounding);
  }
}
