/**
 * Isotonic regression on partial orders. Start with {@link org.conereg.order.OrderRegression} for
 * an order that you build, or {@link org.conereg.order.MonotoneRegression} for a function of
 * several predictors.
 */
@NullMarked
package org.conereg.order;

import org.jspecify.annotations.NullMarked;
