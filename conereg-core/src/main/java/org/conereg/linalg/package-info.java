/**
 * Rows, and the dense and sparse factors that solvers keep of them. "Wide" means double-double,
 * twice the precision of a double, and "triple" three times. Start with {@link
 * org.conereg.linalg.Row} and {@link org.conereg.linalg.OrthogonalFactor}; for the sparse factor,
 * with {@link org.conereg.linalg.Elimination} and {@link org.conereg.linalg.Cholesky}. Not
 * exported.
 */
@NullMarked
package org.conereg.linalg;

import org.jspecify.annotations.NullMarked;
