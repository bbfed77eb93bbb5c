package org.conereg.additive;

/**
 * The fit of a linear model that a test compares with.
 *
 * @param rss the residual sum of squares, in the sample's standard units
 * @param dimension the rank of the model
 */
public record LinearFit(double rss, int dimension) {}
