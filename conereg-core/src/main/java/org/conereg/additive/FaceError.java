package org.conereg.additive;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * A rigorous bound, in doubles, on how far a point lies from the least-squares fit on its face.
 *
 * <p>Let M be the face's normal matrix and σ the roots of the diagonal of its inverse. A gradient f
 * in the parameters, a <em>force</em>, moves the fit by {@code √(fᵀM⁻¹f)} in the weighted norm, and
 * an unknown one below η by at most {@code Σση}. A move ρ in that norm changes parameter p by at
 * most {@code σρ}, which bounds the error even at a row of little weight. If the move cannot change
 * the sign of any height or gain, the fit on the face meets the Karush-Kuhn-Tucker conditions, and
 * is the optimum.
 */
final class FaceError {
  private final PenalisedDesign problem;
  private final Gradient gradient;
  private final FaceBasis face;

  /** The bound in the weighted norm, penalties included. */
  private final double move;

  /** The bound on every fitted value, and on the sum of the terms' own errors. May be NaN. */
  final double distance;

  /**
   * Works out the bound, which is infinite unless the face has a sound factor of full rank.
   *
   * @param enough a distance that is not worth improving on
   */
  FaceError(
      PenalisedDesign problem, FaceModel model, Gradient gradient, Slack slack, double enough) {
    this.problem = problem;
    this.gradient = gradient;
    face = model.face;
    int fullRank = face.size() - problem.design.copiesOfIntercept();
    if (!(model.system instanceof DenseSystem factor) || factor.rank() < fullRank) {
      move = Double.POSITIVE_INFINITY;
      distance = Double.POSITIVE_INFINITY;
      return;
    }
    double[] deviations = factor.deviations();
    double distortion = distortion(deviations);
    double margin = 1 / Math.sqrt(Math.max(0, 1 - distortion));
    CompensatedSums sums = restrict();
    double[] force = sums.values();
    double[] step = force.clone();
    factor.solve(step);
    double known = Math.sqrt(Math.abs(Vectors.dot(force, step, face.size())));
    double unknown = Vectors.dot(deviations, sums.errors(1), face.size());
    move = margin * (known + unknown) + slack.length();
    double normwise = margin * move * largestRow(deviations);
    double bound = normwise;
    // The inverse that the factor gives is not quite M⁻¹, so a share of the first bound remains.
    if (normwise > enough && distortion * normwise < enough) {
      bound =
          Math.min(
              normwise, largestRow(componentwise(factor, sums, slack)) + distortion * normwise);
    }
    distance = bound + slack.largest();
  }

  /** Returns the most that changes of these sizes in the parameters can change a row. */
  private double largestRow(double[] byParameter) {
    double[] byCoefficient = new double[problem.design.size()];
    face.expand(byParameter, byCoefficient);
    return problem.design.largestRow(byCoefficient);
  }

  /**
   * Returns |M⁻¹| times a bound on the force (Skeel's bound). It costs a solve for each parameter,
   * but does not charge a parameter of light rows for the rounding of the heavy ones.
   */
  private double[] componentwise(DenseSystem factor, CompensatedSums sums, Slack slack) {
    double[] bound = new double[face.size()];
    face.restrict(pullOf(slack.largest(), slack.length()), bound);
    Vectors.add(bound, 1, sums.errors(1), 0, bound.length);
    Vectors.add(bound, 1, Arrays.stream(sums.values()).map(Math::abs).toArray(), 0, bound.length);
    double[] changes = new double[bound.length];
    for (int p = 0; p < changes.length; p++) {
      double[] column = new double[bound.length];
      column[p] = 1;
      factor.solve(column);
      Arrays.setAll(column, q -> Math.abs(column[q]));
      changes[p] = Vectors.dot(column, bound, bound.length);
    }
    return changes;
  }

  /**
   * Bounds the change in the gradient, given that of any row and the norm of those of penalties.
   */
  private double[] pullOf(double ofRows, double ofPenalties) {
    double[] mass = problem.design.mass;
    double[] pull = new double[mass.length];
    Arrays.setAll(
        pull,
        i ->
            mass[i] * ofRows
                + Math.sqrt(PenalisedDesign.OVERLAP * (problem.mass[i] - mass[i])) * ofPenalties);
    return pull;
  }

  /** Returns the force on each parameter. The size kept with each sum is a bound on its error. */
  private CompensatedSums restrict() {
    CompensatedSums sums = new CompensatedSums(face.size());
    for (int i = 0; i < gradient.values.length; i++) {
      double value = gradient.values[i];
      double error = gradient.errors[i] + FaceBasis.ROUNDING * Math.abs(value);
      sums.add(face.parameter[i], (1 - face.share[i]) * value, error);
      if (face.share[i] != 0) {
        sums.add(face.parameter[i] + 1, face.share[i] * value, error);
      }
    }
    return sums;
  }

  /**
   * Returns the largest share by which a squared length from the factor can be wrong. Summing and
   * factoring err in cell (p, q) by a multiple of the root of the masses of p and q; rounded
   * loadings and shares do the rest.
   */
  private double distortion(double[] deviations) {
    Design design = problem.design;
    double ofRows = (double) design.weights.length + problem.gram.entries + face.size();
    // The cells of M sum a product for each pair of entries in a row of a penalty.
    double ofPenalties =
        problem.roughness.stream().mapToDouble(row -> Math.pow(row.factors().length, 2)).sum()
            + face.size();
    double[] roundings = new double[design.size()];
    Arrays.setAll(
        roundings, i -> ofRows * design.mass[i] + ofPenalties * (problem.mass[i] - design.mass[i]));
    double[] byParameter = new double[face.size()];
    face.restrict(roundings, byParameter);
    Arrays.setAll(
        byParameter, p -> Math.sqrt(PenalisedDesign.OVERLAP * Vectors.EPSILON * byParameter[p]));
    double ofSums = Vectors.dot(deviations, byParameter, face.size());
    double ofLoadings =
        design.rounding
            * Math.sqrt(PenalisedDesign.OVERLAP * Arrays.stream(problem.mass).sum())
            * Arrays.stream(deviations).sum();
    // The factor errs once as it is made, and no more than that again as it is used.
    return 2 * ofSums * ofSums + ofLoadings * (2 + ofLoadings);
  }

  /** Returns whether the fit on the face is sure to be the optimum of the point's cones. */
  boolean keepsSigns(FacePoint point) {
    double[] heights = point.heights();
    for (int k = 0; k < heights.length; k++) {
      if (point.open()[k] && !(heights[k] > 2 * distance)) {
        return false;
      }
    }
    Design design = problem.design;
    double ofPricing = design.rounding + design.size() * Vectors.EPSILON;
    double[] doubt = pullOf(distance, move);
    for (int i = 0; i < doubt.length; i++) {
      doubt[i] += gradient.errors[i] + ofPricing * Math.abs(gradient.values[i]);
    }
    return Arrays.stream(point.relativeGains(gradient.values, doubt)).allMatch(gain -> gain < -1);
  }
}
