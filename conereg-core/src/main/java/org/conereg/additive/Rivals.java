package org.conereg.additive;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.data.Sample;
import org.conereg.linalg.Vectors;

/**
 * Rules out the cones of a union that are clearly worse than the best. Not thread-safe.
 *
 * <p>Each cone's answer gives a bound on the most that the cone can explain: what the answer does,
 * plus rounding, plus what its {@link Imbalance} leaves to gain. So a cone that was solved badly,
 * or not at all, stays a rival. The sums come from AᵀWA and AᵀWy, since a pass over the rows for
 * each cone would cost far more than its solve.
 */
final class Rivals {
  private final Sample sample;
  private final PenalisedDesign problem;
  private final double[] b;
  private final double[] mass;

  /** No point of each cone explains more. */
  private final double[] ceilings;

  /** The relative error of a product, which has been summed over the rows. */
  private final double rounding;

  /** A bound on the weighted mean of |y| over the rows that each coefficient loads on. */
  private final double[] responses;

  /** Takes b = AᵀWy, and yᵀWy. */
  Rivals(Sample sample, PenalisedDesign problem, double[] b, double totalSquares) {
    this.sample = sample;
    this.problem = problem;
    this.b = b;
    mass = problem.massOfRows(sample.yardstick().lightest());
    rounding = problem.design.rounding + Sample.roundings(sample.size()) * Vectors.EPSILON;
    responses =
        Arrays.stream(mass)
            .map(
                m ->
                    Math.min(
                        Sample.LARGEST, Math.sqrt(TermColumns.LARGEST_LOADING * totalSquares / m)))
            .toArray();
    ceilings = new double[problem.design.cones()];
    Arrays.fill(ceilings, Double.POSITIVE_INFINITY);
  }

  /** Bounds a cone by a point on one of its faces. */
  void bound(int cone, FacePoint point) {
    Explained at = explain(point.coefficients());
    double imbalance = Imbalance.of(point, point.face(), at.gradient, mass).worst() + at.unseen;
    // What is left to gain is at most twice the gradient times the distance to the optimum. That is
    // short if the imbalance is small, and in any case no longer than the data are wide.
    double distance = AdditiveProof.CANCELLATION * Imbalance.distance(imbalance, sample);
    double ifNear = sample.yardstick().lightest() * distance * distance;
    double ifFar =
        AdditiveProof.CANCELLATION * imbalance * problem.design.totalWeight() * at.magnitude;
    ceilings[cone] = at.value + at.error + 2 * Math.min(ifNear, ifFar);
  }

  /** Returns the cones that may hold a point as good as this feasible one, its own included. */
  int[] of(FacePoint best) {
    Explained at = explain(best.coefficients());
    return IntStream.range(0, ceilings.length)
        .filter(cone -> !(ceilings[cone] < at.value - at.error))
        .toArray();
  }

  /**
   * The sum of squares that a point explains, 2bᵀc - cᵀGc.
   *
   * @param error a bound on its rounding
   * @param gradient b - Gc
   * @param unseen a bound on the rounding of the gradient, as a mean residual
   * @param magnitude a bound on the size of a row's response plus that of its terms
   */
  private record Explained(
      double value, double error, double[] gradient, double unseen, double magnitude) {}

  private Explained explain(double[] coefficients) {
    Design design = problem.design;
    double[] gradient = new double[b.length];
    problem.gram.multiply(coefficients, gradient);
    double terms = design.largestRow(coefficients);
    double value = 0;
    double error = 0;
    double unseen = 0;
    for (int i = 0; i < b.length; i++) {
      gradient[i] = b[i] - gradient[i];
      double ofPenalties =
          PenalisedDesign.OVERLAP * design.rounding * (problem.mass[i] - design.mass[i]);
      double doubt = (responses[i] + terms) * rounding * design.mass[i] + terms * ofPenalties;
      value += coefficients[i] * (b[i] + gradient[i]);
      error += 2 * Math.abs(coefficients[i]) * doubt;
      unseen = doubt > unseen * mass[i] ? doubt / mass[i] : unseen;
    }
    return new Explained(value, error, gradient, unseen, Sample.LARGEST + terms);
  }
}
