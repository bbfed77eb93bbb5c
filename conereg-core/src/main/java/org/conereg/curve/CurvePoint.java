package org.conereg.curve;

/**
 * A notable place on a fitted curve, such as its peak.
 *
 * @param x where it is
 * @param y the curve's value there
 */
public record CurvePoint(double x, double y) {}
