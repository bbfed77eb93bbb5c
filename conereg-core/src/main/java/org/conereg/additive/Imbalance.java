package org.conereg.additive;

import org.conereg.data.Sample;
import org.conereg.linalg.Vectors;

/**
 * The largest weighted mean residuals that a point leaves. Both vanish at the optimum, but small
 * ones prove nothing until {@link #distance} has allowed for light rows.
 *
 * @param onFace along a basis function of the face, either way
 * @param onEdges along a closed edge, the way that it could open
 */
record Imbalance(double onFace, double onEdges) {
  /** Measures a gradient against the mass of each coefficient. */
  static Imbalance of(FacePoint point, FaceBasis face, double[] gradient, double[] mass) {
    double[] force = new double[face.size()];
    double[] scale = new double[face.size()];
    face.restrict(gradient, force);
    face.restrict(mass, scale);
    double onEdges = 0;
    for (double gain : point.relativeGains(gradient, mass)) {
      onEdges = gain <= onEdges ? onEdges : Math.max(onEdges, gain);
    }
    return new Imbalance(largestRatio(force, scale), onEdges);
  }

  /** Returns the largest size of an entry over its scale. A zero needs no scale. */
  static double largestRatio(double[] values, double[] scale) {
    double[] ratios = new double[values.length];
    for (int i = 0; i < ratios.length; i++) {
      ratios[i] = values[i] == 0 ? 0 : values[i] / scale[i];
    }
    return Vectors.largest(ratios);
  }

  double worst() {
    return Math.max(onFace, onEdges);
  }

  /**
   * Returns how far a mean residual can leave a fitted value from the optimum, unless the terms of
   * the difference cancel each other. The worst case is that every row adds to the gradient with
   * the greatest weight, and only the lightest row moves.
   */
  static double distance(double meanResidual, Sample sample) {
    return meanResidual
        * Math.sqrt(sample.size())
        * (sample.heaviest() / sample.yardstick().lightest());
  }
}
