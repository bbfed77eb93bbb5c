package org.conereg.additive;

/**
 * The normal equations TᵀGT v = r of a face. They may be singular, since terms can share a
 * direction; any solution will do where r is consistent.
 */
interface FaceSystem {
  /** The most parameters for which a dense factor is ever made: 64 MB and a second or two. */
  int MOST_DENSE = 2000;

  /** Takes up the face as it now is. */
  void prepare();

  /** Overwrites r with a solution. */
  void solve(double[] r);

  /** Returns the dimension of the face. */
  int rank();

  /** Returns a prepared system for a face that will be asked many questions. */
  static FaceSystem of(PenalisedDesign problem, FaceBasis face) {
    FaceSystem system =
        face.size() <= MOST_DENSE
            ? new DenseSystem(problem, face)
            : new IterativeSystem(problem, face, IterativeSystem.MOST_STEPS);
    system.prepare();
    return system;
  }
}
