package org.conereg.curve.proof;

import java.io.Serializable;

/**
 * What each run of points must know of all the others to bound its {@linkplain ResidualBlocks#gains
 * gains}. Every figure errs towards larger gains.
 *
 * @param least for each knot, a lower bound on the shift from its value to the best fit with these
 *     knots
 * @param before for each run, Σet over the earlier points of its first segment, for e the weighted
 *     residuals of that fit
 * @param after for each run, Σes over the later points of its last segment
 * @param plateau the segment that is held flat, or -1
 * @param rise the gain from raising its right end against its left
 * @param fall the gain from lowering its right end against its left
 */
public record Correction(
    double[] least, double[] before, double[] after, int plateau, double rise, double fall)
    implements Serializable {}
