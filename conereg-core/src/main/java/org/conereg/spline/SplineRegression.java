package org.conereg.spline;

import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Design;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.Projector;
import org.conereg.data.Sample;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;

/**
 * The best {@link Spline} that has a given shape, by default in least squares. Immutable and
 * thread-safe.
 *
 * <p>The cost is a sort of x and a few passes over the rows, whatever the smoothing.
 */
public final class SplineRegression {
  private final Shape shape;
  private final Smoothing smoothing;
  private final Limits limits;
  private final Conditions conditions;
  private final Loss loss;

  private SplineRegression(
      Shape shape, Smoothing smoothing, Limits limits, Conditions conditions, Loss loss) {
    this.loss = Objects.requireNonNull(loss, "loss");
    this.conditions = conditions;
    this.shape = Objects.requireNonNull(shape, "shape");
    this.smoothing = Objects.requireNonNull(smoothing, "smoothing");
    this.limits = Objects.requireNonNull(limits, "limits");
  }

  /** Returns the regression for a shape, with the default smoothing. */
  public static SplineRegression of(Shape shape) {
    return new SplineRegression(
        shape, Smoothing.defaults(), Limits.defaults(), Conditions.NONE, Loss.squared());
  }

  /** Returns a copy with these knots and this penalty. */
  public SplineRegression withSmoothing(Smoothing smoothing) {
    return new SplineRegression(shape, smoothing, limits, conditions, loss);
  }

  private SplineRegression with(Conditions others) {
    return new SplineRegression(shape, smoothing, limits, others, loss);
  }

  /**
   * Returns a copy whose fit is the best one that stays at or above a bound everywhere. A trough
   * may stop short of it by a millionth of the spline's bend there.
   *
   * @throws IllegalArgumentException if the bound is not finite or exceeds the upper one
   */
  public SplineRegression withLowerBound(double bound) {
    return with(conditions.withLowerBound(bound));
  }

  /**
   * Returns a copy whose fit is the best one that stays at or below a bound everywhere. A peak may
   * stop short of it by a millionth of the spline's bend there.
   *
   * @throws IllegalArgumentException if the bound is not finite or is under the lower one
   */
  public SplineRegression withUpperBound(double bound) {
    return with(conditions.withUpperBound(bound));
  }

  /**
   * Returns a copy whose fit is the best one through a point, as well as any given before. If the
   * point lies outside the data, the end knot moves out to it.
   *
   * @throws IllegalArgumentException if a number is not finite, or another point has this x and
   *     another y
   */
  public SplineRegression withPoint(double x, double y) {
    return with(conditions.withPoint(x, y));
  }

  /**
   * Returns a copy whose fit is the best one with at least this slope everywhere.
   *
   * @throws IllegalArgumentException if the slope is not finite or exceeds the greatest
   */
  public SplineRegression withMinSlope(double slope) {
    return with(conditions.withMinSlope(slope));
  }

  /**
   * Returns a copy whose fit is the best one with at most this slope everywhere.
   *
   * @throws IllegalArgumentException if the slope is not finite or is under the least
   */
  public SplineRegression withMaxSlope(double slope) {
    return with(conditions.withMaxSlope(slope));
  }

  /**
   * Returns a copy that minimises the weighted mean of this loss, plus any penalty. The shape holds
   * on the scale of its link, and bounds and points are values of the mean.
   *
   * <p>A fit under any loss but squared error refuses a sigmoid; a unimodal spline or a valley with
   * conditions; limits on the slope under a link; and a penalty that the data are to choose, for a
   * quantile or beside conditions.
   */
  public SplineRegression withLoss(Loss other) {
    return new SplineRegression(shape, smoothing, limits, conditions, other);
  }

  /** Returns a copy that gives up at these limits. */
  public SplineRegression withLimits(Limits limits) {
    return new SplineRegression(shape, smoothing, limits, conditions, loss);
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
   *     negative, or x has too few distinct values or does not span the given knots; or if no
   *     spline of the shape meets the conditions, and then the message names those that conflict
   */
  public SplineFit fit(double[] x, double[] y, double[] weights) {
    return prepare(x).project(y, weights);
  }

  Projector<SplineFit> prepare(double[] x) {
    Checks.finite("x", x);
    if (!loss.equals(Loss.squared())) {
      LossSplines splines = new LossSplines(shape, conditions, smoothing, limits, loss);
      return (y, weights) -> splines.fit(x, y, weights);
    } else if (shape.hasInflection() || !conditions.equals(Conditions.NONE)) {
      return new ConditionedSplines(shape, conditions, smoothing, limits).prepare(x);
    }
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
