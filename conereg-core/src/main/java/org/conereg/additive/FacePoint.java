package org.conereg.additive;

import java.util.Arrays;

/**
 * Coefficients, with the face that they claim to lie on. The arrays are never changed.
 *
 * @param cones the cone of each term
 * @param open the edges that span the face
 */
record FacePoint(Cone[] cones, double[] coefficients, boolean[] open) {
  FaceBasis face() {
    return FaceBasis.of(cones, open);
  }

  /** Returns the same point and edges in other cones of the same union. */
  FacePoint in(Cone[] others) {
    return new FacePoint(others, coefficients, open);
  }

  /** Returns the height of each open edge, which is negative if it breaks the shape. */
  double[] heights() {
    double[] amount = new double[open.length];
    double[] height = new double[open.length];
    for (Cone cone : cones) {
      cone.measure(open, coefficients, amount, height);
    }
    return height;
  }

  /** Returns whether every open edge goes the way that its cone allows. */
  boolean hasShape() {
    return Arrays.stream(heights()).allMatch(height -> height >= 0);
  }

  /** Returns a bound on how far a fitted value must move for every term to have its shape. */
  double infeasibility() {
    double sum = 0;
    for (Cone cone : cones) {
      sum += cone.distance(coefficients);
    }
    return sum;
  }

  /**
   * Returns the gain of each closed edge over its reach, which with masses for a scale is the mean
   * residual along it. It is positive where opening the edge would help, zero where the edge has no
   * reach, and negative infinity at an index that is no closed edge.
   */
  double[] relativeGains(double[] gradient, double[] scale) {
    double[] gain = new double[open.length];
    double[] reach = new double[open.length];
    for (Cone cone : cones) {
      cone.price(open, gradient, scale, gain, reach);
    }
    return relative(gain, reach);
  }

  /** Overwrites gains with {@link #relativeGains}, and returns them. */
  double[] relative(double[] gain, double[] reach) {
    for (Cone cone : cones) {
      for (int k = cone.start; k < cone.end; k++) {
        if (k == cone.start || open[k] || !cone.isEdge(k)) {
          gain[k] = Double.NEGATIVE_INFINITY;
        } else if (gain[k] != 0) {
          gain[k] /= reach[k];
        }
      }
    }
    return gain;
  }
}
