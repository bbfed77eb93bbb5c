package org.conereg.surface.solver;

import org.conereg.Certificate;

/**
 * A certified fit at the distinct points, in the user's units.
 *
 * @param slopes those of a supporting plane at each point
 * @param solver the name of the algorithm
 */
@SuppressWarnings("ArrayRecordComponent") // An unexported carrier; copies would be wasted.
public record SurfaceSolution(
    double[] values,
    double[][] slopes,
    int degreesOfFreedom,
    Certificate certificate,
    String solver) {}
