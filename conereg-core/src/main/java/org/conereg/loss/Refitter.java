package org.conereg.loss;

import org.conereg.Fit;
import org.conereg.data.Projector;

/**
 * A model as the loops of the losses see it: the minimiser of {@code Σ w(y - f)²}, plus any
 * penalty, over one convex set. The penalty does not change with the weights.
 *
 * @param <M> the kind of model
 */
@FunctionalInterface
public interface Refitter<M> {
  /** Returns the fit with its certificate. The values at rows of weight zero mean nothing. */
  Refit<M> project(double[] y, double[] weights);

  /** Returns the same fit under positive weights, sooner if its proof can be left out. */
  default Refit<M> draft(double[] y, double[] weights) {
    return project(y, weights);
  }

  /** Returns the refitter of an estimator that has no penalty. */
  static <F extends Fit> Refitter<F> of(Projector<F> projector) {
    return (y, weights) -> {
      F fit = projector.project(y, weights);
      return new Refit<>(fit, fit.fitted(), fit.certificate());
    };
  }
}
