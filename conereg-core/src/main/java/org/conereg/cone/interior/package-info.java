/**
 * The engine of quadratic programs whose Q is sparse or only semidefinite: an interior-point method
 * on {@code [Q + ρI, Aᵀ; A, -D]}, finished on its active set. Start with {@link
 * org.conereg.cone.interior.InteriorPoint}. Not exported.
 */
@NullMarked
package org.conereg.cone.interior;

import org.jspecify.annotations.NullMarked;
