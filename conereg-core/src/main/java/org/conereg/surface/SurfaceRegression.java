package org.conereg.surface;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Progress;
import org.conereg.curve.Shape;
import org.conereg.data.Projector;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;
import org.conereg.model.Term;
import org.conereg.surface.solver.SurfaceForm;

/**
 * Least-squares fit of a concave or convex function of several predictors, known as convex
 * nonparametric least squares. Immutable and thread-safe.
 *
 * <pre>{@code
 * SurfaceFit fit = SurfaceRegression.of(Shape.INCREASING_CONCAVE).fit(inputs, output);
 * double[][] marginalProducts = fit.slopes();
 * double[] scores = fit.efficiency(Orientation.PRODUCTION).scores();
 * }</pre>
 *
 * <p>With two predictors, time and memory grow a little faster than the number of distinct points;
 * with more, faster still. A predictor that is a linear function of the others to ten digits is
 * taken to be exactly that.
 */
public final class SurfaceRegression {
  private final Shape shape;

  /** None unless they were given for each predictor. */
  private final List<Monotonicity> directions;

  private final boolean homogeneous;
  private final List<Term> covariates;
  private final Controls controls;
  private final Loss loss;

  private SurfaceRegression(
      Shape shape,
      List<Monotonicity> directions,
      boolean homogeneous,
      List<Term> covariates,
      Controls controls,
      Loss loss) {
    this.loss = loss;
    this.shape = shape;
    this.directions = directions;
    this.homogeneous = homogeneous;
    this.covariates = covariates;
    this.controls = controls;
  }

  /**
   * Returns the regression for a shape. Its direction, if it has one, holds in every predictor.
   *
   * @throws IllegalArgumentException if the shape is neither concave nor convex
   */
  public static SurfaceRegression of(Shape shape) {
    return new SurfaceRegression(
        Surface.requireCurved(shape),
        List.of(),
        false,
        List.of(),
        Controls.defaults(),
        Loss.squared());
  }

  /**
   * Returns a copy with a direction for each predictor.
   *
   * @throws IllegalArgumentException if there is none, or the shape has a direction of its own
   */
  public SurfaceRegression withDirections(Monotonicity... directions) {
    Checks.notEmpty("directions", directions.length);
    if (shape.direction() != 0) {
      throw new IllegalArgumentException(
          "the shape is "
              + shape.label()
              + "; one with directions must be concave or convex alone");
    }
    return new SurfaceRegression(
        shape, List.of(directions), homogeneous, covariates, controls, loss);
  }

  /**
   * Returns a copy whose surface is homogeneous of degree one: doubling every predictor doubles its
   * value, and each of its planes passes through the origin. For a production function these are
   * constant returns to scale. No predictor may then be negative.
   */
  public SurfaceRegression withHomogeneity() {
    return new SurfaceRegression(shape, directions, true, covariates, controls, loss);
  }

  /**
   * Returns a copy that adds free terms to the surface. Each row of x then ends with a value for
   * each of them, which for a category is the number of its level.
   *
   * @throws IllegalArgumentException unless each is {@linkplain Term#linear linear} or {@linkplain
   *     Term#categorical categorical}, and has a name of its own
   */
  public SurfaceRegression withCovariates(Term... covariates) {
    Set<String> names = new HashSet<>();
    for (Term term : covariates) {
      if (!term.isCovariate()) {
        throw new IllegalArgumentException(
            "the term "
                + term
                + " is no covariate; beside a surface it must be linear or categorical");
      } else if (!names.add(term.name())) {
        throw new IllegalArgumentException("two covariates are named " + term.name());
      }
    }
    return new SurfaceRegression(
        shape, directions, homogeneous, List.of(covariates), controls, loss);
  }

  /**
   * Returns a copy that minimises this loss. Under a link the shape holds on the link's scale. An
   * iteration is then one step of the loss's own loop, which is a whole least-squares fit.
   */
  public SurfaceRegression withLoss(Loss other) {
    return new SurfaceRegression(
        shape,
        directions,
        homogeneous,
        covariates,
        controls,
        Objects.requireNonNull(other, "loss"));
  }

  /**
   * Returns a copy with these limits. An iteration of the solver {@code row-generation} brings in
   * one inequality, and one of {@code interior-point} is a Newton step. A fit that is cut short
   * still has the shape.
   */
  public SurfaceRegression withLimits(Limits limits) {
    return with(controls.withLimits(limits));
  }

  /** Returns a copy that reports its progress. */
  public SurfaceRegression withProgress(Progress progress) {
    return with(controls.withProgress(progress));
  }

  /**
   * Returns a copy that uses at most this many threads. Their number does not change the result.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public SurfaceRegression withThreads(int threads) {
    return with(controls.withThreads(threads));
  }

  private SurfaceRegression with(Controls other) {
    return new SurfaceRegression(shape, directions, homogeneous, covariates, other, loss);
  }

  /** Fits the surface with equal weights. */
  public SurfaceFit fit(double[][] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the surface. Observations with equal x share one fitted value.
   *
   * @param x {@code x[i]} holds the predictors of observation i, and then any covariates
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or all are zero, a response lies outside the range of the loss, or the distinct points are
   *     too many for the heap
   */
  public SurfaceFit fit(double[][] x, double[] y, double[] weights) {
    return prepare(x).project(y, Objects.requireNonNull(weights, "weights"));
  }

  Projector<SurfaceFit> prepare(double[][] x) {
    int predictors = Checks.matrix("x", x) - covariates.size();
    SurfaceForm form = Surface.form(shape, directionsFor(predictors), homogeneous);
    CovariateColumns.check(covariates, x);
    SupportCache<PreparedSurface> cache = new SupportCache<>();
    return (y, given) -> {
      Checks.responses("x", x.length, y, given);
      double[] weights = given == null ? Vectors.ones(y.length) : given.clone();
      PreparedSurface prepared =
          cache.get(given, () -> new PreparedSurface(shape, form, covariates, x, weights));
      return loss.equals(Loss.squared())
          ? prepared.fit(y, weights, controls)
          : new LossSurfaces(prepared, loss, controls).fit(y, weights);
    };
  }

  private List<Monotonicity> directionsFor(int predictors) {
    if (predictors < 1) {
      throw new IllegalArgumentException(
          "each row of x must hold a predictor before its " + covariates.size() + " covariates");
    }
    if (!directions.isEmpty() && directions.size() != predictors) {
      throw new IllegalArgumentException(
          "there are " + directions.size() + " directions for " + predictors + " predictors");
    }
    return directions.isEmpty() ? Surface.directionsOf(shape, predictors) : directions;
  }
}
