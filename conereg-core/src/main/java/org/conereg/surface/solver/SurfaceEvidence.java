package org.conereg.surface.solver;

import java.util.List;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.WideVector;

/**
 * The values of a surface, with the planes and multipliers that a {@link SurfaceCertifier} checks.
 *
 * @param witness the unknowns of the {@link Responses}, and a multiplier for each interpolation
 * @param coefficients those of the covariates, which decide the responses
 * @param slopes of each point's plane, for standard heights; the points of a facet may share one
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record SurfaceEvidence(
    Witness witness,
    TripleVector coefficients,
    List<Interpolation> interpolations,
    WideVector[] slopes) {}
