package org.conereg.surface.solver;

import java.util.List;
import org.conereg.Certificate;
import org.conereg.internal.Controls;

/** Fits by one solver, whichever the library would choose, and with no other to fall back on. */
public final class OneSolver {
  /** What a solver found for rows that all have weight. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Outcome(double[] fitted, int degreesOfFreedom, Certificate certificate) {}

  private OneSolver() {}

  /** Fits by the interior-point solver. */
  public static Outcome sparse(SurfaceForm form, double[][] x, double[] y, double[] w) {
    return fit(new SparseSurfaceSolver(), form, x, y, w);
  }

  /** Fits by the active-set solver. */
  public static Outcome dense(SurfaceForm form, double[][] x, double[] y, double[] w) {
    return fit(new DenseSurfaceSolver(x.length), form, x, y, w);
  }

  private static Outcome fit(
      SurfaceSolver solver, SurfaceForm form, double[][] x, double[] y, double[] w) {
    SurfacePoints points = new SurfacePoints(form, x, w, List.of(), 0);
    SurfaceSolution solution = points.solve(data -> List.of(solver), y, w, Controls.defaults());
    return new Outcome(solution.fitted(), solution.degreesOfFreedom(), solution.certificate());
  }
}
