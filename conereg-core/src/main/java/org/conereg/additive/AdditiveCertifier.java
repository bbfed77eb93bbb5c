package org.conereg.additive;

import java.util.List;
import org.conereg.Certificate;
import org.conereg.data.Sample;
import org.conereg.data.Yardstick;
import org.conereg.linalg.Vectors;

/**
 * Certifies a point in doubles, from the rows and the point alone. It tries three arguments.
 *
 * <ol>
 *   <li>A fit that leaves no residual is within its own residuals of the optimum.
 *   <li>A {@link FaceError} proves any fit whose face is small, of full rank and not degenerate.
 *   <li>Otherwise a Newton step gives the distance to the fit on the face, and the {@link
 *       Imbalance} that it leaves gives the rest. That assumes that terms do not cancel.
 * </ol>
 *
 * <p>Where an argument holds, the breaches are what was measured, not the wider bound.
 */
final class AdditiveCertifier {
  final FaceModel model;
  final Certificate certificate;

  /** Whether the first argument holds. It does for every cone of a union at once. */
  final boolean perfect;

  /** Whether one of the first two arguments holds, which assume nothing. */
  final boolean rigorous;

  private final Sample sample;

  /**
   * Certifies a point in its own cones, and in those of a union that share its face.
   *
   * @param sharing the same point in each of those other cones
   */
  AdditiveCertifier(
      Sample sample,
      PenalisedDesign problem,
      FacePoint point,
      Gradient gradient,
      List<FacePoint> sharing) {
    this.sample = sample;
    Yardstick yardstick = sample.yardstick();
    model = new FaceModel(problem, point.cones(), point.open());
    Slack slack = Slack.of(problem, model.face, point.coefficients());
    double infeasibility = point.infeasibility();
    double feasibility = yardstick.share(infeasibility);
    double complementarity = yardstick.share(slack.offFace());

    // The lightest row may bear all of an error that is known only in the weighted norm.
    double perLightest = 1 / Math.sqrt(yardstick.lightest());
    double rounding =
        perLightest * (slack.length() + infeasibility * Math.sqrt(problem.design.totalWeight()));
    perfect = isTolerable(perLightest * Math.sqrt(gradient.objective) + rounding);
    if (perfect) {
      double residual = Vectors.largest(Vectors.difference(sample.response(), gradient.fitted));
      certificate = new Certificate(feasibility, yardstick.share(residual), 0, complementarity);
      rigorous = true;
      return;
    }
    double[] step = model.covariance(gradient.values);
    double stationarity = yardstick.share(problem.design.largestValue(step));
    FaceError error =
        new FaceError(problem, model, gradient, slack, Certificate.TOLERANCE * yardstick.spread());
    rigorous =
        isTolerable(error.distance)
            && error.keepsSigns(point)
            && sharing.stream().allMatch(error::keepsSigns);
    if (rigorous) {
      certificate = new Certificate(feasibility, stationarity, 0, complementarity);
      return;
    }
    double[] left = new double[step.length];
    problem.gram.multiply(step, left);
    left = Vectors.difference(gradient.values, left);
    double[] mass = problem.massOfRows(yardstick.lightest());
    Imbalance imbalance = Imbalance.of(point, model.face, left, mass);
    double onEdges = imbalance.onEdges();
    for (FacePoint other : sharing) {
      onEdges = Math.max(onEdges, Imbalance.of(other, model.face, left, mass).onEdges());
    }
    double unseen = Imbalance.largestRatio(gradient.errors, mass);
    certificate =
        new Certificate(
            feasibility,
            stationarity
                + breach(imbalance.onFace(), Imbalance.distance(unseen, sample) + rounding),
            breach(onEdges, 0),
            complementarity);
  }

  private boolean isTolerable(double distance) {
    return sample.yardstick().share(distance) <= Certificate.TOLERANCE;
  }

  /**
   * Converts a mean residual to a breach. If the worst-case distance that it and rounding allow is
   * within the tolerance, the breach is the residual as measured; otherwise it is that distance.
   */
  private double breach(double meanResidual, double rounding) {
    double worst = Imbalance.distance(meanResidual, sample) + rounding;
    return sample.yardstick().share(isTolerable(worst) ? meanResidual : worst);
  }
}
