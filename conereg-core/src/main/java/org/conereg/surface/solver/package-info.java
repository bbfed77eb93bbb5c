/**
 * The solver and the geometry of surfaces. Every shape is mirrored to a concave one that may have
 * to increase. Start with {@link org.conereg.surface.solver.SurfacePoints}; {@code RowGeneration}
 * is the method, and {@code PlaneSearch} its kernel. Not exported.
 */
@NullMarked
package org.conereg.surface.solver;

import org.jspecify.annotations.NullMarked;
