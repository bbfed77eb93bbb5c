package org.conereg.curve;

import java.util.Arrays;
import org.conereg.curve.kernel.GrowingFit;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.concave.GrowingConcave;
import org.conereg.curve.kernel.steps.GrowingSteps;
import org.conereg.data.Bounds;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Takes observations one at a time, and gives at any moment the exact fit to all of them. Not
 * thread-safe.
 *
 * <p>An observation at or after the largest x so far updates the fit locally, in O(log n) time on
 * average. After one out of order, the next query costs a fit from scratch. So does every query
 * that doubles might get wrong, as when the weights span seven decades or more.
 */
public final class OnlineRegression {
  private final Shape shape;
  private double[] xs = new double[16];
  private double[] ys = new double[16];
  private double[] weights = new double[16];
  private int size;

  /** The incremental fit, or null if the next query must refit from scratch. */
  private @Nullable Tracked tracked;

  /**
   * The number of rows at the last refit. Doubling it forces another, to renew offset and spread.
   */
  private long sizeAtRefit;

  /** Whether points were appended that the incremental fit has not yet seen. */
  private boolean behind;

  private @Nullable Curve curve;

  private record Tracked(Points points, GrowingFit fit) {}

  private OnlineRegression(Shape shape) {
    this.shape = shape;
  }

  /**
   * Returns a regression without observations.
   *
   * @throws IllegalArgumentException for {@link Shape#UNIMODAL}, {@link Shape#VALLEY} and the
   *     sigmoids
   */
  public static OnlineRegression of(Shape shape) {
    if (!shape.isCone() && shape != Shape.MONOTONE) {
      throw new IllegalArgumentException(
          "the shape "
              + shape.label()
              + " has no online fit: one observation can move its turn "
              + "anywhere. Use ShapeRegression");
    }
    return new OnlineRegression(shape);
  }

  /**
   * Adds an observation of weight one.
   *
   * @throws IllegalArgumentException if a value is not finite; nothing is added then
   */
  public void add(double x, double y) {
    add(x, y, 1);
  }

  /**
   * Adds an observation.
   *
   * @throws IllegalArgumentException if a value is not finite or the weight is negative; nothing is
   *     added then
   */
  public void add(double x, double y, double weight) {
    Checks.finite("x", x);
    Checks.finite("y", y);
    if (Checks.finite("weight", weight) < 0) {
      throw new IllegalArgumentException("weight is " + weight + "; it must not be negative");
    }
    if (size == xs.length) {
      xs = Arrays.copyOf(xs, 2 * size);
      ys = Arrays.copyOf(ys, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    xs[size] = x;
    ys[size] = y;
    weights[size++] = weight;
    if (weight > 0) {
      curve = null;
      behind = true;
      if (tracked != null && size < 2 * sizeAtRefit && canFollow(tracked.points, x, y, weight)) {
        tracked.points.append(x, y, weight);
      } else {
        tracked = null;
      }
    }
  }

  /** A single x is tracked as a monotone fit, so a second one may call for another solver. */
  private static boolean canFollow(Points points, double x, double y, double weight) {
    return (points.size() > 1 || x == points.x(0)) && points.canAppend(x, y, weight);
  }

  /** Returns the number of observations added. */
  public int size() {
    return size;
  }

  /**
   * Returns the value at x of the fit so far. At the largest x that takes constant time.
   *
   * @throws IllegalArgumentException if x is not finite
   * @throws IllegalStateException if no observation has a positive weight yet
   */
  public double predict(double x) {
    Tracked now = upToDate();
    boolean atHand = x == now.points.x(now.points.size() - 1) && !now.fit.isDoubtful();
    return atHand ? now.fit.lastValue() : curve().predict(x);
  }

  /**
   * Returns the curve fitted so far, in time proportional to its knots. It does not change when
   * more is added.
   *
   * @throws IllegalStateException if no observation has a positive weight yet
   */
  public Curve curve() {
    if (curve == null) {
      GrowingFit fit = upToDate().fit;
      if (fit.isDoubtful()) {
        curve = fit().curve();
      } else {
        Polyline line = fit.polyline();
        curve = new Curve(resolved(fit), line.knots(), line.values(), Bounds.NONE);
      }
    }
    return curve;
  }

  /**
   * Returns the fit so far with its certificate, and with fitted values in the order of adding.
   * That takes a pass over all the observations.
   *
   * @throws IllegalStateException if no observation has a positive weight yet
   */
  public CurveFit fit() {
    GrowingFit fit = upToDate().fit;
    String solver = shape.curvature() == 0 ? CurveSolve.PAVA : CurveSolve.MULTI_SCALE;
    CurveOptions options = new CurveOptions(shape, Controls.defaults().withThreads(1));
    CurveSolve solve = new CurveSolve(options, observations());
    boolean directionInDoubt = shape == Shape.MONOTONE && fit.isDoubtful();
    return directionInDoubt ? solve.exactly() : solve.finished(fit.polyline(), solver);
  }

  private Shape resolved(GrowingFit fit) {
    if (shape != Shape.MONOTONE) {
      return shape;
    }
    return fit.direction() > 0 ? Shape.INCREASING : Shape.DECREASING;
  }

  private Tracked upToDate() {
    if (tracked == null) {
      tracked = refit();
    } else if (behind) {
      tracked.fit.extend();
    }
    behind = false;
    return tracked;
  }

  private Tracked refit() {
    if (Arrays.stream(weights, 0, size).noneMatch(weight -> weight > 0)) {
      throw new IllegalStateException("there is no fit yet: no observation has a positive weight");
    }
    sizeAtRefit = size;
    Points points = observations().points();
    if (shape.curvature() == 0 || points.size() == 1) {
      return new Tracked(points, new GrowingSteps(points, shape.direction()));
    }
    Points view = shape.curvature() > 0 ? points.upsideDown() : points;
    return new Tracked(view, new GrowingConcave(view, shape.concaveDirection()));
  }

  /** The points are made from copies, so they are free to grow. */
  private Observations observations() {
    return new RowOrder(Arrays.copyOf(xs, size), Workers.ONE)
        .observe(Arrays.copyOf(ys, size), Arrays.copyOf(weights, size));
  }
}
