/**
 * Splines through given points, within bounds or with limits on their slope, and smooth sigmoids.
 * Start at {@link org.conereg.spline.conditions.ConditionedSpline}.
 */
@NullMarked
package org.conereg.spline.conditions;

import org.jspecify.annotations.NullMarked;
