/**
 * The solver and the geometry of surfaces. Every shape is mirrored to a concave one that may have
 * to increase. Start with {@link org.conereg.surface.solver.SurfacePoints}; {@code RowGeneration}
 * is the method for small fits and {@code BarrierPath} for large ones, and {@code SurfaceFinish}
 * makes either exact. Not exported.
 */
@NullMarked
package org.conereg.surface.solver;

import org.jspecify.annotations.NullMarked;
