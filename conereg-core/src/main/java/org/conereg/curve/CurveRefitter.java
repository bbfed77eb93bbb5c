package org.conereg.curve;

import org.conereg.Certificate;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.conereg.loss.chain.ChainRows;
import org.jspecify.annotations.Nullable;

/**
 * Curves of one shape over ascending x, fitted again and again. Each fit starts at the last one's
 * knots.
 */
final class CurveRefitter implements Refitter<Polyline> {
  private final CurveOptions options;
  private final double[] x;
  private final ChainRows given;
  private double @Nullable [] knots;
  private @Nullable Refit<Polyline> latest;

  /** Takes options under squared error. */
  CurveRefitter(CurveOptions options, ChainRows rows) {
    this.options = options;
    x = rows.x();
    given = rows;
  }

  private Observations observe(double[] at, double[] y, double[] weights) {
    return new RowOrder(at, options.controls.workers()).observe(y, weights);
  }

  @Override
  public Refit<Polyline> project(double[] y, double[] weights) {
    CurveOptions own = options.copy();
    if (own.shape.curvature() != 0 && own.conditions.areBoundsAtMost()) {
      own.startAt(Start.AUTO, knots);
    }
    CurveFit fit = CurveTask.of(own, observe(x, y, weights)).exactly();
    Polyline line = new Polyline(fit.knots(), fit.curve().values(), fit.degreesOfFreedom());
    return new Refit<>(line, fit.fitted(), fit.certificate());
  }

  @Override
  public Refit<Polyline> draft(double[] y, double[] weights) {
    if (!options.conditions.areBoundsAtMost()) {
      return project(y, weights);
    }
    ChainRows rows = given.with(y, weights).pooled();
    CurveProblem problem =
        CurveProblem.of(
            options.shape,
            options.conditions.bounds(),
            observe(rows.x(), rows.y(), rows.w()).points(),
            options.controls.workers());
    if (problem.isSteps()) {
      return of(problem.steps(problem.turns().best()), Refit.UNPROVED);
    }
    ConcaveSolver solver =
        problem.concaveSolver(knots == null ? null : problem.points().innerPointsNear(knots));
    solver.solve(() -> true, () -> {});
    return of(solver.polyline(), Refit.UNPROVED);
  }

  /** Returns a line with its value at each x, and starts the next fit there. */
  Refit<Polyline> of(Polyline line, Certificate certificate) {
    knots = line.knots();
    Curve curve = new Curve(options.shape, line.knots(), line.values(), Bounds.NONE);
    latest = new Refit<>(line, atAscending(curve, x, options.controls.workers()), certificate);
    return latest;
  }

  /** Returns the last draft, if there was one. */
  @Nullable Refit<Polyline> latest() {
    return latest;
  }

  /** Returns the values of a curve that has no link. */
  static double[] atAscending(Curve curve, double[] x, Workers workers) {
    double[] values = new double[x.length];
    Chunks.run(x.length, workers, (chunk, from, to) -> curve.predictSorted(x, from, to, values));
    return values;
  }
}
