package org.conereg.curve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.IterateListener;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;

/**
 * Fits a curve by one of the general solvers, and translates between knots and active constraints.
 */
final class GeneralCurve {
  /** The rounding error allowed to a general solver, in ulps of the largest value. */
  private static final int ULPS = 16;

  private final CurveOptions options;
  private final Observations observations;
  private final Points points;
  private final Shape shape;
  private final Bounds bounds;
  private final double[] x;
  private final double sign;

  GeneralCurve(CurveOptions options, Observations observations, Points points) {
    this.options = options;
    this.observations = observations;
    this.points = points;
    shape = options.shape;
    bounds = options.conditions.bounds();
    x = PooledKnots.column(points, points::x);
    sign = Math.signum(points.factor());
  }

  /** A fit, and the name of the algorithm that found it. */
  record Solved(Polyline line, String solver) {}

  /** Projects the centred y on the cone, undoing the negation that the kernels need. */
  Solved solve() {
    ConeProjection projection =
        ConeProjection.of(options.conditions.rows(shape.constraints(x), points))
            .withWeights(PooledKnots.column(points, points::w))
            .withSolver(options.solver)
            .withStart(start())
            .withLimits(options.controls.limits());
    IterateListener listener = options.listener;
    if (listener != null) {
      projection =
          projection.withListener(
              (iteration, point) -> listener.onIterate(iteration, () -> atRows(point.get())));
    }
    ConeFit fit = projection.project(PooledKnots.column(points, i -> sign * points.y(i)));
    return new Solved(trace(fit), fit.solver());
  }

  private double[] atRows(double[] values) {
    return observations.against(new Curve(shape, x, restored(values), bounds)).fitted();
  }

  private double[] restored(double[] values) {
    return Arrays.stream(values).map(y -> restored(sign * y)).toArray();
  }

  /**
   * Converts to the caller's units. A value on a bound lands on it exactly; an infeasible iterate
   * is not clipped.
   */
  private double restored(double y) {
    boolean within = points.centred(bounds).clip(y) == y;
    return points.restore(y, within ? bounds : Bounds.NONE);
  }

  private Start start() {
    if (options.earlierKnots != null) {
      return tightExceptAt(points.innerPointsNear(options.earlierKnots));
    }
    boolean pooled =
        options.start == Start.PAV
            && shape.curvature() != 0
            && options.solver.accepts(Start.PAV)
            && options.solver.accepts(Start.fromActiveRows());
    return pooled ? tightExceptAt(PooledKnots.of(points, shape)) : options.start;
  }

  /**
   * Returns the start in which every constraint is active except at these knots. Constraint i is
   * the bend at point i + 1 or, without curvature, the order of points i and i + 1.
   */
  private Start tightExceptAt(int[] innerKnots) {
    BitSet knots = new BitSet();
    Arrays.stream(innerKnots).forEach(knots::set);
    IntStream tight =
        shape.curvature() != 0
            ? IntStream.range(0, x.length - 2).filter(i -> !knots.get(i + 1))
            : IntStream.range(0, x.length - 1).filter(i -> !knots.get(i) || !knots.get(i + 1));
    return Start.fromActiveRows(tight.toArray());
  }

  /**
   * Returns the polyline through the points where the fit bends, or through every point if that one
   * would miss a fitted value by more than half the certificate's tolerance.
   */
  private Polyline trace(ConeFit fit) {
    BitSet tight = new BitSet();
    Arrays.stream(fit.activeRows()).forEach(tight::set);
    int[] kept =
        IntStream.range(0, x.length)
            .filter(
                i ->
                    i == 0
                        || i == x.length - 1
                        || isPin(x[i])
                        || !(tight.get(i - 1) && (shape.curvature() != 0 || tight.get(i))))
            .toArray();
    double[] fitted = fit.fitted();
    double[] knots = Arrays.stream(kept).mapToDouble(i -> x[i]).toArray();
    double[] values = Arrays.stream(kept).mapToDouble(i -> fitted[i]).toArray();
    double[] traced = new Curve(shape, knots, values, Bounds.NONE).predict(x);
    double allowed =
        Certificate.TOLERANCE / 2 * points.spread() + ULPS * Math.ulp(points.largestY());
    boolean faithful =
        IntStream.range(0, x.length).allMatch(i -> Math.abs(traced[i] - fitted[i]) <= allowed);
    return new Polyline(
        faithful ? knots : x, restored(faithful ? values : fitted), fit.degreesOfFreedom());
  }

  private boolean isPin(double place) {
    return options.conditions.pins().stream().anyMatch(pin -> pin.x() == place);
  }
}
