package org.conereg.surface;

import java.util.Objects;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.curve.Shape;
import org.conereg.data.Projector;
import org.conereg.data.Residuals;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;
import org.conereg.surface.solver.SurfacePoints;
import org.conereg.surface.solver.SurfaceSolution;

/**
 * Least-squares fit of a concave or convex function of several predictors, known as convex
 * nonparametric least squares. Immutable and thread-safe.
 *
 * <pre>{@code
 * SurfaceFit fit = SurfaceRegression.of(Shape.INCREASING_CONCAVE).fit(inputs, output);
 * double[][] marginalProducts = fit.slopes();
 * }</pre>
 *
 * <p>Time grows about as the cube of the number of distinct points, and memory as its square. A
 * predictor that is a linear function of the others to ten digits is taken to be exactly that.
 */
public final class SurfaceRegression {
  private final Shape shape;
  private final Controls controls;

  private SurfaceRegression(Shape shape, Controls controls) {
    this.shape = shape;
    this.controls = controls;
  }

  /**
   * Returns the regression for a shape. Its direction, if it has one, holds in every predictor.
   *
   * @throws IllegalArgumentException if the shape is neither concave nor convex
   */
  public static SurfaceRegression of(Shape shape) {
    return new SurfaceRegression(Surface.requireCurved(shape), Controls.defaults());
  }

  /**
   * Returns a copy with these limits. An iteration brings in one inequality. A fit that is cut
   * short still has the shape.
   */
  public SurfaceRegression withLimits(Limits limits) {
    return new SurfaceRegression(shape, controls.withLimits(limits));
  }

  /** Returns a copy that reports its progress. */
  public SurfaceRegression withProgress(Progress progress) {
    return new SurfaceRegression(shape, controls.withProgress(progress));
  }

  /**
   * Returns a copy that uses at most this many threads. Their number does not change the result.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public SurfaceRegression withThreads(int threads) {
    return new SurfaceRegression(shape, controls.withThreads(threads));
  }

  /** Fits the surface with equal weights. */
  public SurfaceFit fit(double[][] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the surface. Observations with equal x share one fitted value.
   *
   * @param x {@code x[i]} holds the predictors of observation i
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or all are zero, or the distinct points are over 50,000 or too many for the heap
   */
  public SurfaceFit fit(double[][] x, double[] y, double[] weights) {
    return prepare(x).project(y, Objects.requireNonNull(weights, "weights"));
  }

  Projector<SurfaceFit> prepare(double[][] x) {
    Checks.matrix("x", x);
    SupportCache<SurfacePoints> cache = new SupportCache<>();
    return (y, given) -> {
      Checks.responses("x", x.length, y, given);
      double[] weights = given == null ? Vectors.ones(y.length) : given;
      SurfacePoints points = cache.get(given, () -> new SurfacePoints(shape, x, weights));
      SurfaceSolution solution = points.solve(y, weights, controls);
      Surface surface = new Surface(shape, points.extend(solution.values()));
      double[] fitted = new double[x.length];
      double[][] slopes = new double[x.length][];
      for (int row = 0; row < x.length; row++) {
        int point = points.pointOf(row);
        fitted[row] = weights[row] > 0 ? solution.values()[point] : surface.predict(x[row]);
        slopes[row] = weights[row] > 0 ? solution.slopes()[point] : surface.slopes(x[row]);
      }
      return new SurfaceFit(surface, Residuals.of(y, fitted, weights), slopes, solution);
    };
  }
}
