package org.conereg.curve.kernel;

/**
 * A fit with a proof of how close it is to the optimum.
 *
 * @param line the fit
 * @param error a bound on the error of each value beyond its rounding, as a share of the spread
 */
public record ProvenFit(Polyline line, double error) {}
