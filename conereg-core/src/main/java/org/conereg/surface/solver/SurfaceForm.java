package org.conereg.surface.solver;

import java.util.List;

/**
 * All that a surface must obey.
 *
 * @param curvature 1 if it is convex, -1 if it is concave
 * @param directions for each predictor, 1 if the surface may not fall, -1 if it may not rise, or 0
 * @param homogeneous whether each of its planes passes through the origin
 */
public record SurfaceForm(int curvature, List<Integer> directions, boolean homogeneous) {}
