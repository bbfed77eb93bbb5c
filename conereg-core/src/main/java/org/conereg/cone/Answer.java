package org.conereg.cone;

import org.conereg.Certificate;
import org.conereg.cone.proof.Certifier;
import org.jspecify.annotations.Nullable;

/**
 * A certified outcome in the user's terms, which each kind of result wraps.
 *
 * @param unit what the certifier's witness is multiplied by to give the point and the multipliers
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record Answer(
    Constraints constraints,
    Certifier certifier,
    double unit,
    double[] point,
    double[] multipliers,
    Certificate certificate,
    double @Nullable [] farkas,
    Solver solver,
    long iterations) {}
