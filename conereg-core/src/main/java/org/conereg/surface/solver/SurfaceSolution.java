package org.conereg.surface.solver;

import java.util.Set;
import org.conereg.Certificate;

/**
 * A certified fit at the distinct points, in the user's units.
 *
 * @param fitted for each row of positive weight, with its covariates
 * @param slopes those of a supporting plane at each point
 * @param coefficients those of the covariates
 * @param undetermined the coefficients that can change without changing a fitted value
 * @param solver the name of the algorithm
 */
@SuppressWarnings("ArrayRecordComponent") // An unexported carrier; copies would be wasted.
public record SurfaceSolution(
    double[] values,
    double[] fitted,
    double[][] slopes,
    double[] coefficients,
    Set<Integer> undetermined,
    int degreesOfFreedom,
    Certificate certificate,
    String solver) {}
