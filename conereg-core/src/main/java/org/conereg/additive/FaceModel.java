package org.conereg.additive;

import java.util.SplittableRandom;

/**
 * The linear model that a face spans, with its rank, covariance and degrees of freedom. Not
 * thread-safe.
 */
final class FaceModel {
  /** An entry of a null vector below this, against entries of about 1, is rounding. */
  private static final double NOISE = 1e-5;

  final FaceBasis face;
  final FaceSystem system;

  private final PenalisedDesign problem;

  FaceModel(PenalisedDesign problem, Cone[] cones, boolean[] open) {
    this.problem = problem;
    face = FaceBasis.of(cones, open);
    system = FaceSystem.of(problem, face);
  }

  int dimension() {
    return system.rank();
  }

  /** Returns T(TᵀGT)⁻Tᵀf: the covariance of the coefficients with the estimate fᵀc, over σ². */
  double[] covariance(double[] functional) {
    double[] parameters = new double[face.size()];
    face.restrict(functional, parameters);
    system.solve(parameters);
    double[] covariance = new double[functional.length];
    face.expand(parameters, covariance);
    return covariance;
  }

  /** Returns the trace of the hat matrix: the dimension, less what the penalties take. */
  double freedom() {
    double trace = dimension();
    for (PenaltyRow row : problem.roughness) {
      double[] functional = new double[problem.design.size()];
      System.arraycopy(row.factors(), 0, functional, row.first(), row.factors().length);
      double[] covariance = covariance(functional);
      for (int j = 0; j < row.factors().length; j++) {
        trace -= row.factors()[j] * covariance[row.first() + j];
      }
    }
    return trace;
  }

  /**
   * Returns which terms can change, by more than a constant, while the fitted values stay. Solving
   * for a generic point recovers it up to a generic null vector, which moves every such term.
   */
  boolean[] dependentTerms() {
    double[] point = new double[problem.design.size()];
    face.expand(new SplittableRandom(1).doubles(face.size(), -1, 1).toArray(), point);
    double[] image = new double[point.length];
    problem.gram.multiply(point, image);
    double[] recovered = covariance(image);
    Design design = problem.design;
    boolean[] dependent = new boolean[design.terms()];
    for (int term = 0; term < dependent.length; term++) {
      int start = design.starts[term + 1];
      double shift = design.term(term).holdsConstants ? point[start] - recovered[start] : 0;
      for (int i = start; i < design.starts[term + 2]; i++) {
        dependent[term] |= !(Math.abs(point[i] - recovered[i] - shift) <= NOISE);
      }
    }
    return dependent;
  }
}
