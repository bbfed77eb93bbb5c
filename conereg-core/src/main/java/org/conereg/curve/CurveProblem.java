package org.conereg.curve;

import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.concave.CleanRuns;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.curve.kernel.concave.PreciseConcave;
import org.conereg.curve.kernel.steps.StepFits;
import org.conereg.curve.kernel.steps.Turns;
import org.conereg.data.Bounds;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The data and the constraints of a fit, as the kernels take them. The kernels fit only concave
 * curves, and steps that rise and then fall; the other shapes are fitted to -y. No state of a
 * solver is kept here, so the certifier can share it.
 *
 * @param shape the shape that was asked for
 * @param points the data, with y negated if the shape calls for it
 * @param turns where the best step function stops rising and starts to fall
 */
record CurveProblem(Shape shape, Bounds bounds, Points points, Turns turns, Workers workers) {
  static CurveProblem of(Shape shape, Bounds bounds, Points given, Workers workers) {
    Points points = shape.isUpsideDown() ? given.upsideDown() : given;
    Turns turns;
    if (shape.isCone() || isConstant(points, bounds)) {
      turns = Turns.only(points.size());
    } else if (shape == Shape.MONOTONE) {
      turns = Turns.ofMonotone(points, bounds, workers);
    } else {
      turns = Turns.ofUnimodal(points, bounds, workers);
    }
    return new CurveProblem(shape, bounds, points, turns, workers);
  }

  /** Returns the shape of the answer: for {@link Shape#MONOTONE}, the direction that wins. */
  Shape fittedShape() {
    if (shape != Shape.MONOTONE) {
      return shape;
    }
    return turns.best() > 0 ? Shape.INCREASING : Shape.DECREASING;
  }

  /** One point, or bounds that meet or lie beyond all the data, leave only a constant to fit. */
  boolean isConstant() {
    return isConstant(points, bounds);
  }

  private static boolean isConstant(Points points, Bounds bounds) {
    return points.size() == 1
        || bounds.lower() == bounds.upper()
        || Math.abs(points.centred(bounds).clip(0)) > points.largestY();
  }

  /** Returns whether the answer is a step function. */
  boolean isSteps() {
    return shape.curvature() == 0 || isConstant();
  }

  /** Returns the best step function with this turn, computed in doubles. */
  Polyline steps(int turn) {
    return StepFits.turningAt(turn, points, bounds, workers);
  }

  /** Returns the data if they are their own concave fit. */
  @Nullable Polyline ownFit() {
    return CleanRuns.ownFit(points, shape.concaveDirection(), bounds);
  }

  /**
   * Returns a concave solver in doubles. It starts with knots at these points, or for null its own.
   */
  ConcaveSolver concaveSolver(int @Nullable [] start) {
    return ConcaveSolver.of(points, shape.concaveDirection(), bounds, start, workers);
  }

  /**
   * Returns the fit in extended precision, or null if it needs too many digits or time runs out.
   */
  @Nullable ProvenFit precisely(int turn, Polyline start, Budget budget) {
    return isSteps()
        ? StepFits.preciselyTurningAt(turn, points, bounds)
        : PreciseConcave.solve(
            points, shape.concaveDirection(), bounds, start.knots(), budget::isOutOfTime);
  }

  Curve curve(Polyline line) {
    return new Curve(fittedShape(), line.knots(), line.values(), bounds);
  }
}
