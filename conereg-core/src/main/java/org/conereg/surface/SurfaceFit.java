package org.conereg.surface;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Pooled;
import org.conereg.linalg.Vectors;

/** The result of a {@link SurfaceRegression}. Immutable and thread-safe. */
public final class SurfaceFit implements Fit {
  private final Surface surface;
  private final double[] fitted;
  private final double[][] slopes;
  private final double[] residuals;
  private final double rss;
  private final int degreesOfFreedom;
  private final Certificate certificate;

  SurfaceFit(
      Surface surface,
      double[] fitted,
      double[][] slopes,
      double[] y,
      double[] weights,
      int degreesOfFreedom,
      Certificate certificate) {
    this.surface = surface;
    this.fitted = fitted;
    this.slopes = slopes;
    this.degreesOfFreedom = degreesOfFreedom;
    this.certificate = certificate;
    residuals = Vectors.difference(y, fitted);
    rss = Pooled.rss(residuals, weights);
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
    return DistinctPoints.copy(slopes);
  }

  @Override
  public double[] fitted() {
    return fitted.clone();
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  @Override
  public double rss() {
    return rss;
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
    return "row-generation";
  }
}
