/**
 * A problem in the user's own terms, and the proofs that an answer to it is optimal or that it has
 * none. This package comes before the solvers, so a proof cannot read their state. Start with
 * {@link org.conereg.cone.proof.Certifier}. Not exported.
 */
@NullMarked
package org.conereg.cone.proof;

import org.jspecify.annotations.NullMarked;
