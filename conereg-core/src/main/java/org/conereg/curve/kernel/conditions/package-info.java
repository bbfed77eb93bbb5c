/**
 * Curves through given points or with limits on their slope, and sigmoids. Start at {@link
 * org.conereg.curve.kernel.conditions.TurnSearch}, which finds the best cone of a shape; {@code
 * RegionFit} solves one, and {@code PeakSearch} and {@code InflectionSearch} rule out the rest.
 */
@NullMarked
package org.conereg.curve.kernel.conditions;

import org.jspecify.annotations.NullMarked;
