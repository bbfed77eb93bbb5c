package org.conereg.spline;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.conereg.Limits;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Design;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Shape;
import org.conereg.data.Projector;
import org.conereg.data.Sample;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;

/**
 * Least-squares fit of a {@link Spline} that has a given shape. Immutable and thread-safe.
 *
 * <p>The cost is a sort of x and a few passes over the rows, whatever the smoothing.
 */
public final class SplineRegression {
  private final Shape shape;
  private final Smoothing smoothing;
  private final Limits limits;

  private SplineRegression(Shape shape, Smoothing smoothing, Limits limits) {
    this.shape = Objects.requireNonNull(shape, "shape");
    this.smoothing = Objects.requireNonNull(smoothing, "smoothing");
    this.limits = Objects.requireNonNull(limits, "limits");
  }

  /** Returns the regression for a shape, with the default smoothing. */
  public static SplineRegression of(Shape shape) {
    return new SplineRegression(shape, Smoothing.defaults(), Limits.defaults());
  }

  /** Returns a copy with these knots and this penalty. */
  public SplineRegression withSmoothing(Smoothing smoothing) {
    return new SplineRegression(shape, smoothing, limits);
  }

  /** Returns a copy that gives up at these limits. */
  public SplineRegression withLimits(Limits limits) {
    return new SplineRegression(shape, smoothing, limits);
  }

  /**
   * Fits the spline with equal weights.
   *
   * @throws IllegalArgumentException as {@link #fit(double[], double[], double[])} does
   */
  public SplineFit fit(double[] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the spline. Observations may come in any order.
   *
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is
   *     negative, or x has too few distinct values or does not span the given knots
   */
  public SplineFit fit(double[] x, double[] y, double[] weights) {
    return prepare(x).project(y, weights);
  }

  Projector<SplineFit> prepare(double[] x) {
    Checks.finite("x", x);
    SupportCache<TermColumns> cache = new SupportCache<>();
    return (y, weights) -> {
      Sample sample = new Sample(y, weights);
      Checks.sameLength("x", x.length, "y", y.length);
      Design design =
          new Design(sample, List.of(cache.get(weights, () -> basisAt(sample.take(x)))));
      double[] penalty = {
        AdditiveFitter.penalty(
            smoothing.penalty(), smoothing.isAutomatic(), smoothing.hasGivenKnots())
      };
      AdditiveSolution solution = AdditiveFitter.fit(sample, design, penalty, limits);
      Spline spline =
          Spline.of(shape, solution.design().term(0).knots(), solution.withIntercept(0));
      IntToDoubleFunction prediction = row -> spline.predict(x[row]);
      return new SplineFit(solution.certifying(prediction), spline, solution.fitted(prediction));
    };
  }

  private TermColumns basisAt(double[] x) {
    return TermColumns.spline(shape, x, smoothing.knots(shape, x));
  }
}
