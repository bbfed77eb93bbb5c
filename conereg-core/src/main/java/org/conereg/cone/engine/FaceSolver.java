package org.conereg.cone.engine;

import java.util.Arrays;

/** The factor of the rows that a solve ended with at equality. Not thread-safe. */
@FunctionalInterface
public interface FaceSolver {
  /** The factor of no rows. */
  FaceSolver NO_ROWS =
      (f, g) -> {
        Arrays.fill(g, 0);
        return 0;
      };

  /**
   * Solves {@code x + Nλ = f} and {@code Nᵀx = g}, where N holds those rows. Overwrites f with x
   * and g with λ, and returns the largest entry of g that it read. The array g has an entry for
   * every row of the problem; that of a row outside N is ignored, and becomes zero.
   */
  double solve(double[] f, double[] g);
}
