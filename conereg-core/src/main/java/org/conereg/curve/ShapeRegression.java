package org.conereg.curve;

import java.util.Objects;
import java.util.function.Consumer;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.cone.IterateListener;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.data.Projector;
import org.conereg.internal.Controls;
import org.jspecify.annotations.Nullable;

/**
 * The best curve that has a given {@link Shape}, by default in least squares. Immutable and
 * thread-safe.
 */
public final class ShapeRegression {
  private final CurveOptions options;

  private ShapeRegression(CurveOptions options) {
    this.options = options;
  }

  /**
   * Returns the regression for a shape, by its own exact solver, with no conditions and no limits.
   */
  public static ShapeRegression of(Shape shape) {
    return new ShapeRegression(
        new CurveOptions(Objects.requireNonNull(shape, "shape"), Controls.defaults()));
  }

  private ShapeRegression with(Consumer<CurveOptions> change) {
    CurveOptions copy = options.copy();
    change.accept(copy);
    return new ShapeRegression(copy);
  }

  /**
   * Returns a copy whose fit is the best one that stays at or above a bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or exceeds the upper one
   */
  public ShapeRegression withLowerBound(double bound) {
    return with(copy -> copy.conditions = copy.conditions.withLowerBound(bound));
  }

  /**
   * Returns a copy whose fit is the best one that stays at or below a bound.
   *
   * @throws IllegalArgumentException if the bound is not finite or is under the lower one
   */
  public ShapeRegression withUpperBound(double bound) {
    return with(copy -> copy.conditions = copy.conditions.withUpperBound(bound));
  }

  /**
   * Returns a copy whose fit is the best one through a point, as well as any given before. The
   * point may lie outside the data, and becomes a knot.
   *
   * @throws IllegalArgumentException if a number is not finite, or another point has this x and
   *     another y
   */
  public ShapeRegression withPoint(double x, double y) {
    return with(copy -> copy.conditions = copy.conditions.withPoint(x, y));
  }

  /**
   * Returns a copy whose fit is the best one with at least this slope everywhere. A small positive
   * one makes an increasing fit strictly so.
   *
   * @throws IllegalArgumentException if the slope is not finite or exceeds the greatest
   */
  public ShapeRegression withMinSlope(double slope) {
    return with(copy -> copy.conditions = copy.conditions.withMinSlope(slope));
  }

  /**
   * Returns a copy whose fit is the best one with at most this slope everywhere.
   *
   * @throws IllegalArgumentException if the slope is not finite or is under the least
   */
  public ShapeRegression withMaxSlope(double slope) {
    return with(copy -> copy.conditions = copy.conditions.withMaxSlope(slope));
  }

  /**
   * Returns a copy that minimises this loss. The shape holds on the scale of its link, and bounds
   * and points are values of the mean. Of several best quantile curves, the fit is the lowest
   * unless a condition binds a curved shape, or there is a point or a limit on the slope.
   *
   * <p>A fit under any loss but squared error refuses a sigmoid, a solver, a start and a listener;
   * a unimodal curve or a valley with points or limits on its slope; and such limits under a link.
   */
  public ShapeRegression withLoss(Loss loss) {
    return with(copy -> copy.loss = Objects.requireNonNull(loss, "loss"));
  }

  /** Returns a copy that gives up at these limits. Fits by PAVA take linear time and never do. */
  public ShapeRegression withLimits(Limits limits) {
    return with(copy -> copy.controls = copy.controls.withLimits(limits));
  }

  /**
   * Returns a copy that uses at most this many threads, the caller's included. The default is one
   * for each processor. The result is the same to the bit, and small inputs never use a second.
   *
   * @throws IllegalArgumentException if the number is below one
   */
  public ShapeRegression withThreads(int threads) {
    return with(copy -> copy.controls = copy.controls.withThreads(threads));
  }

  /**
   * Returns a copy that hands the shape's {@linkplain Shape#constraints inequalities} to a general
   * solver, to study it. {@link Solver#AUTO}, the default, is the shape's own and far faster.
   *
   * @throws IllegalArgumentException if the shape is not a {@linkplain Shape#isCone cone}
   */
  public ShapeRegression withSolver(Solver solver) {
    if (solver != Solver.AUTO && !options.shape.isCone()) {
      throw new IllegalArgumentException(
          "the solver "
              + solver.label()
              + " projects on one cone, and the shape "
              + options.shape.label()
              + " is a union of several");
    }
    return with(copy -> copy.solver = solver);
  }

  /** Returns a copy that begins at this start. A solver that cannot use it refuses to fit. */
  public ShapeRegression withStart(Start start) {
    return with(copy -> copy.startAt(Objects.requireNonNull(start, "start"), null));
  }

  /**
   * Returns a copy that begins with the knots of an earlier curve, which may be of other data. A
   * solver that cannot use them refuses to fit.
   */
  public ShapeRegression withStart(Curve earlier) {
    return with(copy -> copy.startAt(Start.AUTO, earlier.knots()));
  }

  /**
   * Returns a copy that shows each iterate to a listener, as fitted values in the order of the
   * input. PAVA has one iterate: its answer.
   */
  public ShapeRegression withListener(IterateListener listener) {
    return with(copy -> copy.listener = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Fits the curve with equal weights.
   *
   * @throws IllegalArgumentException as {@link #fit(double[], double[], double[])} does
   */
  public CurveFit fit(double[] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the curve. Observations may come in any order; those with equal x share one fitted value,
   * and one of weight zero has no influence.
   *
   * @throws IllegalArgumentException if the input is empty, lengths differ, a value is not finite,
   *     a weight is negative or every weight is zero; or if no curve of the shape meets the
   *     conditions, and then the message names those that conflict
   */
  public CurveFit fit(double[] x, double[] y, double[] weights) {
    return prepare(x).project(y, Objects.requireNonNull(weights, "weights"));
  }

  /** Like {@link #approximate(double[], double[], double[])}, with equal weights. */
  public CurveFit approximate(double[] x, double[] y) {
    return solve(x, y, null).approximately();
  }

  /**
   * Returns the approximation of the paper's section 4.1.1, which pools violators as PAVA does. It
   * has the shape but is as a rule not optimal, and its status and certificate say so. For shapes
   * without curvature, pooling is exact. The solver and the start are ignored.
   *
   * @throws IllegalArgumentException as {@link #fit(double[], double[], double[])} does, and for a
   *     sigmoid, points or limits on the slope
   */
  public CurveFit approximate(double[] x, double[] y, double[] weights) {
    return solve(x, y, Objects.requireNonNull(weights, "weights")).approximately();
  }

  /** Like {@link #certify(double[], double[], double[], Curve)}, with equal weights. */
  public Certificate certify(double[] x, double[] y, Curve curve) {
    return solve(x, y, null).certify(straight(curve));
  }

  /**
   * Returns the evidence that a curve, from any source, is the best fit of this shape under these
   * conditions. It is the certificate that {@link #fit} gives its own answer.
   *
   * <p>Only the curve's predictions at the x of positive weight and at the given points count, so
   * its knots may be anywhere. Of the limits, only the time applies.
   *
   * @throws IllegalArgumentException as {@link #fit(double[], double[], double[])} does
   */
  public Certificate certify(double[] x, double[] y, double[] weights, Curve curve) {
    return solve(x, y, Objects.requireNonNull(weights, "weights")).certify(straight(curve));
  }

  /** Prepares for these x. {@code inference.Seams} looks this method up by name. */
  Projector<CurveFit> prepare(double[] x) {
    if (!options.loss.equals(Loss.squared())) {
      return LossCurves.prepare(options, x);
    }
    RowOrder rows = new RowOrder(x, options.controls.workers());
    return (y, weights) -> CurveTask.of(options, rows.observe(y, weights)).exactly();
  }

  private CurveTask solve(double[] x, double[] y, double @Nullable [] weights) {
    if (!options.loss.equals(Loss.squared())) {
      throw new IllegalArgumentException(
          "approximate and certify are for squared error, and the loss is " + options.loss);
    }
    return CurveTask.of(options, new RowOrder(x, options.controls.workers()).observe(y, weights));
  }

  private static Curve straight(Curve curve) {
    if (curve.link() != Link.IDENTITY) {
      throw new IllegalArgumentException("the curve has a link, so it is no least-squares fit");
    }
    return curve;
  }
}
