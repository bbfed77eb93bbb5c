package org.conereg.spline;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.LossFitter;
import org.conereg.additive.LossSolution;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.UnmetConditions;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;
import org.conereg.loss.LinkConditions;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.conereg.loss.RobustScale;
import org.conereg.loss.WorkingUnits;
import org.jspecify.annotations.Nullable;

/** Takes the rows of a spline under any loss but squared error to their solver, and back. */
record LossSplines(
    Shape shape, Conditions conditions, Smoothing smoothing, Limits limits, Loss loss) {
  /** A row that a proof leaves out keeps this share of the greatest weight, and so its knots. */
  private static final double NO_WEIGHT = 1e-40;

  /** Refuses options that have no exact fit under the loss. */
  LossSplines {
    boolean conditioned = !conditions.equals(Conditions.NONE);
    if (shape.hasInflection() || (conditioned && !shape.isCone() && shape != Shape.MONOTONE)) {
      String subject =
          shape.hasInflection() ? "a sigmoid" : "a " + shape.label() + " spline with conditions";
      throw new IllegalArgumentException(
          subject
              + " cannot go with the loss "
              + loss
              + ": the exact search for its turn rests on sums of squares");
    } else if (conditioned && smoothing.penalty().isEmpty()) {
      throw new IllegalArgumentException(
          "the data cannot choose the penalty of a spline with conditions under the loss "
              + loss
              + "; give a penalty");
    }
  }

  SplineFit fit(double[] x, double[] y, double @Nullable [] weights) {
    Cases cases = new Cases(loss, "x", x.length, y, weights, Workers.ONE);
    double[] used = cases.take(x);
    double[] knots = smoothing.knots(shape, used);
    if (!conditions.equals(Conditions.NONE)) {
      Conditions scaled = LinkConditions.of(conditions, loss.link());
      try {
        return conditioned(x, cases, scaled);
      } catch (UnmetConditions refusal) {
        Runnable squared =
            () -> new ConditionedSplines(shape, conditions, smoothing, limits).fit(x, y, weights);
        throw LinkConditions.conflict(
            loss.link(), "smooth " + shape.label() + " curve", squared, refusal);
      }
    }
    double[] penalty = {
      AdditiveFitter.penalty(
          smoothing.penalty(), smoothing.isAutomatic(), smoothing.hasGivenKnots())
    };
    LossSolution solution =
        new LossFitter(loss, cases.responses(), cases.weights(), limits)
            .fit(List.of(TermColumns.spline(shape, used, knots)), penalty);
    Spline spline =
        Spline.of(shape, solution.terms().get(0).knots(), solution.effect(0, solution.constant()));
    double[] values = spline.predict(x);
    Certificate certificate = solution.certificate(cases.take(values));
    return new SplineFit(
        spline.withLink(loss.link()),
        new SplineFit.SplineResult(
            cases.score(solution.loss(), loss.link(), values),
            solution.penalty(0),
            solution.dimension(),
            solution.freedom(),
            certificate),
        solution);
  }

  private SplineFit conditioned(double[] x, Cases cases, Conditions scaled) {
    WorkingUnits units = WorkingUnits.of(loss, cases.responses(), cases.weights());
    double[] y = units.toWorking(cases.responses());
    double[] w = units.weights(cases.weights());
    Budget budget = new Budget(limits, Long.MAX_VALUE);
    double penalty = smoothing.penalty().orElseThrow();
    double stiffness = penalty == 0 ? 0 : penalty * LossProblem.stiffness(loss, y, w);
    Function<Shape, Refitter<SplineFit>> splines =
        own -> refitter(own, cases.take(x), units.toWorking(scaled), stiffness, budget);
    Loss settled =
        RobustScale.settle(units.toWorking(loss), y, w, () -> splines.apply(shape), budget);
    LossProblem problem = new LossProblem(settled, y, w, budget, Workers.ONE);
    Refit<SplineFit> best =
        problem.bestOf(
            shape.isCone() ? List.of(shape) : List.of(Shape.INCREASING, Shape.DECREASING),
            own -> problem.solve(splines.apply(own), null));
    Spline found = best.model().spline();
    Spline spline =
        Spline.of(found.shape(), found.knots(), units.toUser(found.coefficients()))
            .withBounds(scaled.bounds().lower(), scaled.bounds().upper())
            .withFlattestSlope(scaled.flattestSlope());
    int freedom = best.model().degreesOfFreedom();
    return new SplineFit(
        spline.withLink(loss.link()),
        new SplineFit.SplineResult(
            cases.score(units.toUser(settled), loss.link(), spline.predict(x)),
            penalty,
            freedom,
            penalty == 0 ? freedom : Double.NaN,
            best.certificate()));
  }

  private Refitter<SplineFit> refitter(
      Shape own, double[] x, Conditions working, double stiffness, Budget budget) {
    return (y, given) -> {
      double least = NO_WEIGHT * Vectors.largest(given);
      double[] weights = Arrays.stream(given).map(weight -> weight > 0 ? weight : least).toArray();
      double penalty = stiffness / Arrays.stream(weights).sum();
      SplineFit fit =
          new ConditionedSplines(own, working, smoothing, budget.timeLeft())
              .fit(x, y, weights, OptionalDouble.of(penalty));
      double[] roughness =
          stiffness == 0
              ? new double[0]
              : LossFitter.roughness(
                  own, fit.spline().knots(), fit.spline().coefficients(), stiffness);
      return new Refit<>(fit, fit.fitted(), roughness, fit.certificate());
    };
  }
}
