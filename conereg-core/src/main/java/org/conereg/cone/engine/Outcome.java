package org.conereg.cone.engine;

import org.jspecify.annotations.Nullable;

/**
 * Where an algorithm ended. It makes no claim: the caller checks it against the data.
 *
 * @param point the best x found
 * @param multipliers its λ, one for each row
 * @param farkas weights of the rows that show them to be contradictory, if some were found
 * @param face the factor of the rows that it ended with at equality, if it keeps one
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record Outcome(
    double[] point, double[] multipliers, double @Nullable [] farkas, @Nullable FaceSolver face) {
  /** An outcome without a factor or a claim of infeasibility. */
  public Outcome(double[] point, double[] multipliers) {
    this(point, multipliers, null, null);
  }

  /** An outcome without a factor. */
  public Outcome(double[] point, double[] multipliers, double @Nullable [] farkas) {
    this(point, multipliers, farkas, null);
  }
}
