/**
 * Isotonic regression on an order. The method is in {@code RecursivePartition}, and each kind of
 * {@link org.conereg.order.solver.Relation} brings its own {@code Cut}. Start with {@link
 * org.conereg.order.solver.OrderSolution}. Not exported.
 */
@NullMarked
package org.conereg.order.solver;

import org.jspecify.annotations.NullMarked;
