/**
 * Losses other than squared error, for any model that has a weighted least-squares fit. Not
 * exported.
 *
 * <p>Start with {@link org.conereg.loss.LossProblem}. It takes a {@link org.conereg.loss.Refitter}
 * through Newton's method or, for a quantile, along a central path, and proves the answer by one
 * more projection.
 */
@NullMarked
package org.conereg.loss;

import org.jspecify.annotations.NullMarked;
