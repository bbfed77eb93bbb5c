package org.conereg.curve.kernel;

/**
 * A curve in the units of a {@link Setting}, as a solver in doubles proposes it.
 *
 * @param z its vertices: ascending nodes, the first and the last among them
 * @param values its centred values there
 */
public record Sketch(double[] z, double[] values) {}
