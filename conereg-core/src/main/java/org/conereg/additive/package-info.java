/**
 * The solver behind splines and additive models. Not exported.
 *
 * <p>Every term, a {@code TermColumns}, has coefficients that form a polygon of the term's shape:
 * its values at the distinct x if it is plain, its control polygon if it is a spline. One
 * active-set method therefore fits any mix of terms. Start with {@code AdditiveSolver}, and then
 * {@code AdditiveProof}, which certifies its answer from the rows or finds a better one with more
 * digits.
 */
@NullMarked
package org.conereg.additive;

import org.jspecify.annotations.NullMarked;
