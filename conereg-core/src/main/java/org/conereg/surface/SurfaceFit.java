package org.conereg.surface;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;
import org.conereg.data.Residuals;
import org.conereg.linalg.Matrices;
import org.conereg.surface.solver.SurfaceSolution;

/** The result of a {@link SurfaceRegression}. Immutable and thread-safe. */
public final class SurfaceFit implements Fit {
  private final Surface surface;
  private final Residuals rows;
  private final double[] weights;
  private final double[][] slopes;
  private final Map<String, Double> coefficients;
  private final Set<String> undetermined;
  private final int degreesOfFreedom;
  private final Certificate certificate;
  private final String solver;

  SurfaceFit(
      Surface surface,
      Residuals rows,
      double[] weights,
      double[][] slopes,
      SurfaceSolution solution,
      CovariateColumns covariates) {
    this.surface = surface;
    this.rows = rows;
    this.weights = weights;
    this.slopes = slopes;
    coefficients = Collections.unmodifiableMap(covariates.coefficients(solution));
    undetermined = Collections.unmodifiableSet(covariates.undetermined(solution));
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
   * value lies above it if the shape is concave, or below it if convex. Covariates have no part in
   * it, and no slope here.
   *
   * <p>Where the surface has a crease or an edge, many planes support it. This is then the one
   * whose slopes are nearest to those of the least-squares plane through the surface's values, each
   * predictor being measured by its range. A row of weight zero gets {@link Surface#slopes}. Under
   * a link, the plane supports the surface on the link's scale, and these are the slopes of the
   * mean that follow from it.
   */
  public double[][] slopes() {
    return Matrices.copy(slopes);
  }

  /**
   * Returns the coefficients of the covariates in order: a linear term's slope by its name, and a
   * level's difference from the first by one like {@code region=north}.
   */
  public Map<String, Double> coefficients() {
    return coefficients;
  }

  /**
   * Returns the names of the {@link #coefficients} that the data may not determine, because the
   * surface or other covariates can make up for a change in them. The fitted values are unique
   * anyway.
   */
  public Set<String> undetermined() {
    return undetermined;
  }

  /**
   * Splits the residuals into noise and inefficiency, by their moments.
   *
   * @throws IllegalStateException if the surface is homogeneous. The mean response lies a constant
   *     inside the frontier, so it is not homogeneous where the frontier is. Also under any loss
   *     but squared error, whose residuals are not those of a mean.
   */
  public Efficiency efficiency(Orientation orientation) {
    Objects.requireNonNull(orientation, "orientation");
    if (surface.isHomogeneous()) {
      throw new IllegalStateException(Surface.NO_FRONTIER);
    } else if (!loss().equals(Loss.squared())) {
      throw new IllegalStateException(
          "efficiency rests on the residuals of least squares, but the loss is " + loss());
    }
    return new Efficiency(surface, orientation, fitted(), residuals(), weights);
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

  @Override
  public Loss loss() {
    return rows.loss();
  }

  @Override
  public double objective() {
    return rows.objective();
  }

  /**
   * Returns the number of distinct points and coefficients, less that of the independent
   * inequalities that bind. For a homogeneous surface, the points on one ray count as one. An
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
