/**
 * Observations as the solvers take them: sorted, pooled, scaled and bounded. Start with {@link
 * org.conereg.data.Projector}, which every regression goes through. Not exported.
 */
@NullMarked
package org.conereg.data;

import org.jspecify.annotations.NullMarked;
