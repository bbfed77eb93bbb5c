package org.conereg.surface.solver;

import java.util.List;
import org.conereg.cone.proof.Certifier;
import org.conereg.linalg.TripleVector;
import org.jspecify.annotations.Nullable;

/** Finds the optimum under a growing list of inequalities, to far more digits than a double has. */
interface FaceProjection {
  /**
   * An optimum.
   *
   * @param responses what the covariates leave with those coefficients
   * @param judged the values and the multipliers, as a projection of those
   * @param noise how far rows that bind are from tight, since positions are rounded
   */
  record Projected(
      Responses responses, Certifier judged, TripleVector coefficients, double noise) {}

  /**
   * Returns the optimum under a list that begins with the last one, or null if it was not reached.
   *
   * @param subtle whether the new rows are violated by too little for a solve in doubles to see
   */
  @Nullable Projected project(List<Interpolation> interpolations, boolean subtle);
}
