package org.conereg.data;

import org.conereg.Fit;
import org.jspecify.annotations.Nullable;

/**
 * An estimator that is prepared for one set of predictors, and fits any number of responses to
 * them. It keeps what depends on the predictors alone: their checks, their order, their distinct
 * points, a basis. Every {@code fit} is one projection; a simulation or a reweighting loop is many.
 *
 * <p>A projection gives what {@code fit} gives for the same data, to the bit. A projector is
 * thread-safe. It does not copy the predictors, so they must not change while it is in use.
 *
 * @param <F> the kind of result
 */
@FunctionalInterface
public interface Projector<F extends Fit> {
  /**
   * Returns the weighted least-squares fit of a response for each row.
   *
   * @param weights a weight for each row, or null if each is one
   * @throws IllegalArgumentException as the estimator's {@code fit} does
   */
  F project(double[] y, double @Nullable [] weights);
}
