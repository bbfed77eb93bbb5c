package org.conereg.curve.kernel;

/**
 * A kernel's answer, in the caller's units. It claims nothing until it is certified.
 *
 * @param knots the x of the vertices, ascending
 * @param values the fit at each
 * @param degreesOfFreedom the dimension of the fit's face
 */
public record Polyline(double[] knots, double[] values, int degreesOfFreedom) {}
