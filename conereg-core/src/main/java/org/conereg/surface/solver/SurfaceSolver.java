package org.conereg.surface.solver;

import org.conereg.internal.Controls;

/** A way to fit a surface. It offers evidence, and leaves the verdict to the certifier. */
interface SurfaceSolver {
  /** The values that a solve ended with, and the dimension of the face that they lie on. */
  record Attempt(SurfaceEvidence evidence, int degreesOfFreedom) {}

  /** Returns the name that its fits report. */
  String name();

  /**
   * Refuses a number of distinct points that it cannot fit, before anything is allocated.
   *
   * @throws IllegalArgumentException if they are too many
   */
  void requireRoom(int points);

  /** Returns the optimum, or values that have the shape if a limit ends the solve first. */
  Attempt solve(Responses responses, Controls controls);
}
