package org.conereg.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Conditions;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.conereg.data.Projector;
import org.conereg.data.Ranking;
import org.conereg.data.UnmetConditions;
import org.conereg.internal.Budget;
import org.conereg.internal.Checks;
import org.conereg.internal.Workers;
import org.conereg.loss.Cases;
import org.conereg.loss.LinkConditions;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.RobustScale;
import org.conereg.loss.WorkingUnits;
import org.conereg.loss.chain.ChainRows;
import org.conereg.loss.chain.TurnCosts;
import org.jspecify.annotations.Nullable;

/** Takes the rows of a curve under any loss but squared error to their solver, and back. */
final class LossCurves {
  /** Turns that rounding cannot rank are fitted one by one, up to this many rows in all. */
  private static final long MOST_RIVAL_ROWS = 20_000_000;

  private final CurveOptions options;
  private final double[] x;
  private final boolean ascending;
  private final Cases cases;
  private final Budget budget;
  private final WorkingUnits units;
  private final ChainRows rows;

  /** That of the curve. A step function has none: it holds the means themselves. */
  private final Link link;

  /** On the curve's scale, and in the user's units. */
  private final Conditions conditions;

  private LossCurves(CurveOptions options, double[] x, double[] y, double @Nullable [] weights) {
    this.options = options;
    this.x = x;
    Loss loss = options.loss;
    Checks.notEmpty("x", x.length);
    boolean distinct = ChainRows.ascendStrictly(x);
    if (!distinct) {
      Checks.finite("x", x);
    }
    ascending = distinct || RowOrder.isSorted(x);
    cases = new Cases(loss, "x", x.length, y, weights, options.controls.workers());
    budget = new Budget(options.controls.limits(), Long.MAX_VALUE);
    ChainRows given = new ChainRows(cases.take(x), cases.responses(), cases.weights(), !distinct);
    ChainRows sorted = ascending ? given : given.pick(Ranking.order(given.x()));
    units = WorkingUnits.of(loss, sorted.y(), sorted.w());
    ChainRows working = sorted.with(units.toWorking(sorted.y()), units.weights(sorted.w()));
    rows = loss.link() == Link.IDENTITY ? working : working.pooled();
    link = options.shape.curvature() == 0 ? Link.IDENTITY : loss.link();
    Conditions scaled = LinkConditions.of(options.conditions, loss.link());
    conditions =
        link == loss.link()
            ? scaled
            : new Conditions(
                meanBounds(options.conditions.bounds()), Bounds.NONE, options.conditions.pins());
  }

  private Bounds meanBounds(Bounds given) {
    return LinkConditions.ofMean(given, options.loss.link());
  }

  /**
   * Returns the projector for these x, or refuses options that have no exact fit under the loss.
   */
  static Projector<CurveFit> prepare(CurveOptions options, double[] x) {
    String loss = "the loss " + options.loss;
    if (options.shape.hasInflection()) {
      throw new IllegalArgumentException(
          "a sigmoid cannot go with "
              + loss
              + ": the exact search for its inflection rests on sums of squares");
    } else if (isTurning(options.shape) && !options.conditions.areBoundsAtMost()) {
      throw new IllegalArgumentException(
          "a "
              + options.shape.label()
              + " curve under "
              + loss
              + " takes no points and no limits on its slope: with them, the exact search for its"
              + " turn rests on sums of squares");
    } else if (options.solver != Solver.AUTO
        || options.start != Start.AUTO
        || options.earlierKnots != null
        || options.listener != null) {
      throw new IllegalArgumentException(
          loss + " has a method of its own, which takes no solver, no start and no listener");
    }
    return (y, weights) -> new LossCurves(options, x, y, weights).fit(y, weights);
  }

  private static boolean isTurning(Shape shape) {
    return shape == Shape.UNIMODAL || shape == Shape.VALLEY;
  }

  /** Returns the options of the least-squares fits on the way. Only the time limit binds them. */
  private CurveOptions squared(Shape shape, Conditions own) {
    CurveOptions inner = new CurveOptions(shape, options.controls.withLimits(budget.timeLeft()));
    inner.conditions = own;
    return inner;
  }

  private CurveOptions working(Shape shape) {
    return squared(shape, units.toWorking(conditions));
  }

  private CurveFit fit(double[] y, double @Nullable [] weights) {
    try {
      return fit();
    } catch (UnmetConditions refusal) {
      Observations given = new RowOrder(x, Workers.ONE).observe(y, weights);
      throw LinkConditions.conflict(
          link,
          options.shape.label() + " curve",
          () -> CurveTask.of(squared(options.shape, options.conditions), given),
          refusal);
    }
  }

  private CurveFit fit() {
    Shape shape = options.shape;
    CurveRefitter pilot = new CurveRefitter(working(shape), rows);
    Loss loss =
        RobustScale.settle(units.toWorking(options.loss), rows.y(), rows.w(), () -> pilot, budget);
    LossProblem problem =
        new LossProblem(loss, rows.y(), rows.w(), budget, options.controls.workers());
    if (shape.isCone()) {
      LossCone cone = new LossCone(working(shape), budget);
      return result(loss, shape, cone.solve(problem, rows, pilot.latest()));
    } else if (shape != Shape.MONOTONE) {
      return result(loss, shape, turning(problem));
    }
    Refit<Polyline> best =
        problem.bestOf(
            List.of(Shape.INCREASING, Shape.DECREASING),
            direction -> comparable(cone(problem, direction, rows)));
    double[] values = best.model().values();
    boolean falls = values[values.length - 1] < values[0] || conditions.flattestSlope() < 0;
    return result(loss, falls ? Shape.DECREASING : Shape.INCREASING, best);
  }

  private Refit<Polyline> cone(LossProblem problem, Shape shape, ChainRows some) {
    LossProblem own = some.size() == rows.size() ? problem : problem.on(some.y(), some.w());
    return new LossCone(working(shape), budget).solve(own, some, null);
  }

  /** Returns a step function with its values on the scale that the loss compares. */
  private Refit<Polyline> comparable(Refit<Polyline> steps) {
    Link own = options.loss.link();
    return own == Link.IDENTITY
        ? steps
        : new Refit<>(
            steps.model(),
            Arrays.stream(steps.values()).map(own::of).toArray(),
            steps.certificate());
  }

  private Refit<Polyline> turning(LossProblem problem) {
    int way = options.shape == Shape.UNIMODAL ? 1 : -1;
    Bounds bounds = units.toWorking(conditions.bounds());
    int[] turns = TurnCosts.candidates(problem, rows, way, bounds);
    Refit<Polyline> best = turningAt(problem, turns[0], way, bounds);
    for (int k = 1; k < turns.length; k++) {
      if ((long) k * rows.size() > MOST_RIVAL_ROWS || budget.isOutOfTime()) {
        return best.alsoNeeding(new Certificate(0, 0, Double.NaN, 0));
      }
      best = problem.better(best, turningAt(problem, turns[k], way, bounds));
    }
    return best;
  }

  /** The two sides of a turn are free of each other. */
  private Refit<Polyline> turningAt(LossProblem problem, int turn, int way, Bounds bounds) {
    double[] values = new double[rows.size()];
    List<Certificate> proofs = new ArrayList<>();
    int[] ends = {0, turn, rows.size()};
    for (int side = 0; side < 2; side++) {
      if (ends[side] < ends[side + 1]) {
        Shape shape = way > 0 == (side == 0) ? Shape.INCREASING : Shape.DECREASING;
        Refit<Polyline> part = cone(problem, shape, rows.range(ends[side], ends[side + 1]));
        System.arraycopy(part.values(), 0, values, ends[side], part.values().length);
        proofs.add(part.certificate());
      }
    }
    Refit<Polyline> whole = new Refit<>(rows.steps(values, bounds), values, proofs.get(0));
    return comparable(whole.alsoNeeding(proofs.get(proofs.size() - 1)));
  }

  private CurveFit result(Loss loss, Shape shape, Refit<Polyline> best) {
    Polyline line = best.model();
    Bounds bounds = conditions.bounds();
    double[] values =
        Arrays.stream(line.values()).map(v -> bounds.clip(units.toUser(v)) + 0.0).toArray();
    // A step function of means must stay a mean where it is continued.
    double top = options.loss.link().mean(Double.POSITIVE_INFINITY);
    Bounds range =
        link == options.loss.link() ? bounds : new Bounds(bounds.clip(0), bounds.clip(top));
    Curve curve =
        new Curve(shape, line.knots(), values, range).withFlattestSlope(conditions.flattestSlope());
    double[] atRows =
        ascending
            ? CurveRefitter.atAscending(curve, x, options.controls.workers())
            : curve.predict(x);
    return new CurveFit(
        cases.score(units.toUser(loss), link, atRows),
        curve.withLink(link),
        line.degreesOfFreedom(),
        best.certificate(),
        LossCone.solver(loss, shape, conditions));
  }
}
