package org.conereg.surface.solver;

/** The equations of a Newton step on a surface's rows. */
interface StepEquations {
  /** Solves {@code Hx + Aᵀλ = f} and {@code Ax - Eλ = g}. Overwrites f with x and g with λ. */
  void solve(double[] f, double[] g);

  /** Returns how many more solves are worth spending to lengthen a step. */
  int correctors();
}
