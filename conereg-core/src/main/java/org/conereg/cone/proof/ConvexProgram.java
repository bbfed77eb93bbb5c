package org.conereg.cone.proof;

import org.conereg.cone.metric.Hessian;
import org.conereg.linalg.TripleVector;
import org.jspecify.annotations.Nullable;

/**
 * Minimise {@code ½xᵀQx + cᵀx} over a polyhedron, where Q need only be semidefinite.
 *
 * @param unit what x, c and b are multiplied by to give the user's
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record ConvexProgram(Hessian hessian, double[] linear, Polyhedron polyhedron, double unit) {
  /** Returns the number of unknowns. */
  public int unknowns() {
    return linear.length;
  }

  /**
   * Returns the program with the bounds that are {@link Residue} at a witness as zeros, or null if
   * there are none. With a definite Q there never are, as the distance from the optimum is proved.
   */
  public @Nullable ConvexProgram withoutResidue(Witness witness) {
    Polyhedron cleaned =
        hessian.metric() != null ? polyhedron : polyhedron.withZeros(Residue.of(this, witness));
    return cleaned == polyhedron ? null : new ConvexProgram(hessian, linear, cleaned, unit);
  }

  /** Returns the gradient of the Lagrangian, {@code Qx + c + Aᵀλ}: zero at an optimum. */
  public TripleVector imbalance(Witness witness) {
    TripleVector gradient = hessian.times(witness.point());
    for (int j = 0; j < linear.length; j++) {
      gradient.add(j, linear[j]);
    }
    return polyhedron.addCombination(gradient, witness.multipliers());
  }
}
