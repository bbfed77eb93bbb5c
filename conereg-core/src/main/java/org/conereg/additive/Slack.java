package org.conereg.additive;

import org.conereg.linalg.Vectors;

/**
 * Bounds on how far a point's computed residuals are from the true ones of a point that lies
 * exactly on its face. Such an error acts as one in the response would, and projection does not
 * expand, so it moves the optimum by no more than its own length.
 *
 * @param offFace how far a row moves if the coefficients are put on the face, as measured
 * @param largest the error of any one row of the sample
 * @param length the weighted norm of the errors, the rows of the penalties included
 */
record Slack(double offFace, double largest, double length) {
  static Slack of(PenalisedDesign problem, FaceBasis face, double[] coefficients) {
    Design design = problem.design;
    double[] offFace = Vectors.difference(coefficients, face.project(coefficients));
    double[] ofCoefficients = new double[coefficients.length];
    double[] ofRows = new double[coefficients.length];
    for (int i = 0; i < coefficients.length; i++) {
      ofCoefficients[i] = Math.abs(offFace[i]);
      if (face.share[i] != 0) {
        int p = face.parameter[i];
        double rise = coefficients[face.node[p + 1]] - coefficients[face.node[p]];
        ofCoefficients[i] +=
            Vectors.EPSILON * Math.abs(coefficients[i]) + FaceBasis.ROUNDING * Math.abs(rise);
      }
      ofRows[i] = design.rounding * Math.abs(coefficients[i]);
    }
    double[] ofPenalties =
        problem.roughness.stream().mapToDouble(row -> row.error(coefficients)).toArray();
    return new Slack(
        design.largestRow(offFace),
        design.largestRow(ofCoefficients) + design.largestRow(ofRows),
        length(design, problem.mass, ofCoefficients)
            + length(design, design.mass, ofRows)
            + Vectors.norm(ofPenalties));
  }

  /** Returns a bound on the weighted norm of the change that such changes of coefficients make. */
  private static double length(Design design, double[] mass, double[] changes) {
    double sum = 0;
    for (int b = 0; b < design.termColumns.size(); b++) {
      double squares = 0;
      for (int i = design.starts[b]; i < design.starts[b + 1]; i++) {
        squares += mass[i] * changes[i] * changes[i];
      }
      sum += Math.sqrt(PenalisedDesign.OVERLAP * squares);
    }
    return sum;
  }
}
