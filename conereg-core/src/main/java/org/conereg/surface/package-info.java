/**
 * Convex and concave regression in several predictors. Start with {@link
 * org.conereg.surface.SurfaceRegression}.
 */
@NullMarked
package org.conereg.surface;

import org.jspecify.annotations.NullMarked;
