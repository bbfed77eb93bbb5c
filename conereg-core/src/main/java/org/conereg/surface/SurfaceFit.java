package org.conereg.surface;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.data.Residuals;
import org.conereg.linalg.Matrices;
import org.conereg.surface.solver.SurfaceSolution;

/** The result of a {@link SurfaceRegression}. Immutable and thread-safe. */
public final class SurfaceFit implements Fit {
  private final Surface surface;
  private final Residuals rows;
  private final double[][] slopes;
  private final int degreesOfFreedom;
  private final Certificate certificate;
  private final String solver;

  SurfaceFit(Surface surface, Residuals rows, double[][] slopes, SurfaceSolution solution) {
    this.surface = surface;
    this.rows = rows;
    this.slopes = slopes;
    degreesOfFreedom = solution.degreesOfFreedom();
    certificate = solution.certificate();
    solver = solution.solver();
  }

  /** Returns the fitted surface, which predicts at new points. */
  public Surface surface() {
    return surface;
  }

  /**
   * Returns the slopes of a supporting plane at each row, which for a production function are its
   * marginal products. The plane of row i is {@code fitted[i] + slopes[i]·(x - x[i])}; no fitted
   * value lies above it if the shape is concave, or below it if convex.
   *
   * <p>Where the surface has a crease or an edge, many planes support it. This is then the one
   * whose slopes are nearest to those of the least-squares plane through the surface's values, each
   * predictor being measured by its range. A row of weight zero gets {@link Surface#slopes}.
   */
  public double[][] slopes() {
    return Matrices.copy(slopes);
  }

  @Override
  public double[] fitted() {
    return rows.fitted();
  }

  @Override
  public double[] residuals() {
    return rows.values();
  }

  @Override
  public double rss() {
    return rows.rss();
  }

  /**
   * Returns the number of distinct points less the number of independent inequalities that bind. An
   * inequality that the data meet with equality of their own accord does not count as binding.
   */
  @Override
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  /** Returns the certificate, which covers the inequalities between all pairs of points. */
  @Override
  public Certificate certificate() {
    return certificate;
  }

  @Override
  public String solver() {
    return solver;
  }
}
