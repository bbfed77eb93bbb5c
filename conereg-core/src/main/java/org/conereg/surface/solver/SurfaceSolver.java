package org.conereg.surface.solver;

import java.util.Set;
import org.conereg.internal.Controls;
import org.jspecify.annotations.Nullable;

/** A way to fit a surface. It offers evidence, and leaves the verdict to the certifier. */
interface SurfaceSolver {
  /**
   * What a solve ended with.
   *
   * @param solver the name that the fit reports
   * @param degreesOfFreedom the dimension of the face that the fitted values lie on
   * @param undetermined the coefficients that can change without changing a fitted value
   * @param limited whether one of the user's limits ended it
   */
  record Attempt(
      String solver,
      SurfaceEvidence evidence,
      int degreesOfFreedom,
      Set<Integer> undetermined,
      boolean limited) {}

  /**
   * Returns the optimum, or values that have the shape if a limit ends the solve first; or null to
   * give way to another solver.
   *
   * @throws IllegalArgumentException if the work would not fit in memory
   */
  @Nullable Attempt solve(SurfaceData data, Controls controls);
}
