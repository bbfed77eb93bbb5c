package org.conereg.surface.solver;

import java.util.List;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.WideVector;

/**
 * The values of a surface, with the planes and multipliers that a {@link SurfaceCertifier} checks.
 *
 * @param witness the unknowns of the {@link Responses}, and a multiplier for each interpolation
 * @param slopes of each point's plane, for standard heights
 */
record SurfaceEvidence(Witness witness, List<Interpolation> interpolations, WideVector[] slopes) {}
