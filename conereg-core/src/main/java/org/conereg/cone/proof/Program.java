package org.conereg.cone.proof;

import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Objective;
import org.conereg.linalg.TripleVector;

/** All the data of a problem: minimise the objective over the polyhedron. */
public record Program(Objective objective, Polyhedron polyhedron) {
  /** Returns the number of unknowns. */
  public int unknowns() {
    return metric().roots().length;
  }

  /** Returns the Hessian of the objective. */
  public Metric metric() {
    return objective.metric();
  }

  /** Returns the gradient of the Lagrangian, {@code ∇f(x) + Aᵀλ}, which is zero at the optimum. */
  public TripleVector imbalance(Witness witness) {
    TripleVector gradient = objective.gradient(witness.point());
    return polyhedron.addCombination(gradient, witness.multipliers());
  }
}
