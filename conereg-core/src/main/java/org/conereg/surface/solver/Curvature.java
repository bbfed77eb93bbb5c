package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * The Hessian H of half the sum of squares, in doubles. Its unknowns are the value at each point,
 * and then the coefficient of each covariate. Immutable.
 *
 * @param weights the diagonal for the points
 * @param border for each point, the weighted sum of its rows' covariates
 * @param corner the weighted products of the covariates
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record Curvature(double[] weights, double meanWeight, Row[] border, double[][] corner) {
  /**
   * Coefficients get this share of their own curvature on top, so that a step leaves alone any that
   * the data do not determine.
   */
  static final double RIDGE = 1e-14;

  int points() {
    return weights.length;
  }

  int size() {
    return weights.length + corner.length;
  }

  /** Returns the diagonal, with the {@link #RIDGE}. */
  double[] diagonal() {
    double[] diagonal = Arrays.copyOf(weights, size());
    for (int j = 0; j < corner.length; j++) {
      diagonal[points() + j] = (1 + RIDGE) * corner[j][j];
    }
    return diagonal;
  }

  /** Overwrites the product with Hx. */
  void times(double[] x, double[] product) {
    int n = points();
    for (int i = 0; i < n; i++) {
      product[i] = weights[i] * x[i];
    }
    if (corner.length == 0) {
      return;
    }
    double[] coefficients = Arrays.copyOfRange(x, n, x.length);
    double[] pull = new double[corner.length];
    Arrays.setAll(pull, j -> Vectors.dot(corner[j], coefficients, corner.length));
    for (int i = 0; i < n; i++) {
      product[i] += border[i].dot(coefficients);
      border[i].addTo(pull, x[i]);
    }
    System.arraycopy(pull, 0, product, n, pull.length);
  }
}
