package org.conereg.inference;

import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Nodes;
import org.conereg.data.Sample;

/**
 * Turns the covariance of a fit's {@link Nodes} into standard errors in the user's units.
 * Immutable.
 */
final class Errors {
  private final Sample sample;
  private final double[] covariance;
  private final double deviation;
  private final double degreesOfFreedom;

  Errors(AdditiveSolution fit, double[] covariance) {
    this.covariance = covariance;
    sample = fit.sample();
    deviation = standardDeviation(fit);
    degreesOfFreedom = Variance.of(fit).degreesOfFreedom();
  }

  /** Returns σ in the sample's standard units, or NaN if the fit leaves no residual. */
  static double standardDeviation(AdditiveSolution fit) {
    double freedom = Variance.of(fit).degreesOfFreedom();
    return freedom > 0 ? Math.sqrt(fit.standardRss() / freedom) : Double.NaN;
  }

  double degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns the standard error of an estimate. */
  double of(Nodes.Combination estimate) {
    return sample.difference(deviation * Math.sqrt(estimate.variance(covariance)));
  }

  /** Returns the standard deviation of a new observation. */
  double ofObservation(double weight) {
    return sample.difference(deviation / Math.sqrt(sample.standardWeight(weight)));
  }
}
