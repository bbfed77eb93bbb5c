package org.conereg.cone.engine;

import org.conereg.cone.proof.Certifier;
import org.jspecify.annotations.Nullable;

/**
 * What a solve has found out about a program.
 *
 * @param judged the best witness, with its certificate
 * @param farkas weights of the rows that have been checked to prove them infeasible, if any
 */
public record Finding(Certifier judged, double @Nullable [] farkas) {}
