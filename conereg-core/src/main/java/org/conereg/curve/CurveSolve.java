package org.conereg.curve;

import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.cone.IterateListener;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.internal.Budget;
import org.jspecify.annotations.Nullable;

/** Takes one set of observations to the solver that its options call for, and to the certifier. */
final class CurveSolve implements CurveTask {
  static final String PAVA = "pava";
  static final String MULTI_SCALE = "multi-scale";

  private final CurveOptions options;
  private final Observations observations;
  private final Budget budget;
  private final CurveProblem problem;
  private final CurveCertifier certifier;
  private final Shape shape;
  private final Points points;

  CurveSolve(CurveOptions options, Observations observations) {
    this.options = options;
    this.observations = observations;
    budget = new Budget(options.controls.limits(), Long.MAX_VALUE);
    problem =
        CurveProblem.of(
            options.shape,
            options.conditions.bounds(),
            observations.points(),
            options.controls.workers());
    certifier = new CurveCertifier(problem, budget);
    shape = options.shape;
    points = problem.points();
  }

  @Override
  public CurveFit exactly() {
    if (options.solver != Solver.AUTO) {
      GeneralCurve.Solved solved = new GeneralCurve(options, observations, points).solve();
      return asItIs(solved.line(), solved.solver());
    }
    if (shape.curvature() == 0 && (options.start != Start.AUTO || options.earlierKnots != null)) {
      throw new IllegalArgumentException(
          "PAVA, which fits the shape "
              + shape.label()
              + ", takes no start: it is exact in one pass");
    }
    if (problem.isSteps()) {
      return inOneIteration(steps());
    }
    int[] start = startingKnots();
    Polyline data = problem.ownFit();
    if (data != null) {
      return inOneIteration(finished(data, MULTI_SCALE));
    }
    ConcaveSolver solver = problem.concaveSolver(start);
    boolean ended = solver.solve(budget::tryIteration, () -> report(solver, budget.iterations()));
    Polyline line = solver.polyline();
    return ended ? finished(line, MULTI_SCALE) : asItIs(line, MULTI_SCALE);
  }

  @Override
  public CurveFit approximately() {
    return problem.isSteps()
        ? steps()
        : asItIs(
            problem.concaveSolver(PooledKnots.of(points, shape)).polyline(), "pav-approximation");
  }

  @Override
  public Certificate certify(Curve curve) {
    return certifier.certify(curve);
  }

  private CurveFit steps() {
    return finished(problem.steps(problem.turns().best()), PAVA);
  }

  /**
   * Certifies an exact solver's answer. If doubles were not accurate enough, returns the optimum
   * found with more digits instead.
   */
  CurveFit finished(Polyline line, String solver) {
    Curve curve = problem.curve(line);
    Observations.ClosingPass rows = observations.new ClosingPass(curve);
    Certificate first = certifier.onItsFace(curve, rows::alongside);
    ProvenFit better = certifier.isFinal(first) ? null : certifier.optimum(problem.turns().best());
    return better == null
        ? new CurveFit(rows.finish(), curve, line.degreesOfFreedom(), first, solver)
        : asItIs(better.line(), solver);
  }

  private CurveFit asItIs(Polyline line, String solver) {
    Curve curve = problem.curve(line);
    return new CurveFit(
        observations.against(curve), curve, line.degreesOfFreedom(), certify(curve), solver);
  }

  private CurveFit inOneIteration(CurveFit fit) {
    if (options.listener != null) {
      options.listener.onIterate(1, fit::fitted);
    }
    return fit;
  }

  private int @Nullable [] startingKnots() {
    Start start = options.start;
    if (options.earlierKnots != null) {
      return points.innerPointsNear(options.earlierKnots);
    } else if (start == Start.AUTO) {
      return null;
    } else if (start == Start.EMPTY) {
      return new int[0];
    } else if (start == Start.FULL) {
      return IntStream.range(1, points.size() - 1).toArray();
    } else if (start == Start.PAV) {
      return PooledKnots.of(points, shape);
    }
    throw new IllegalArgumentException(
        "the multi-scale solver starts from knots, not rows; give withStart the earlier Curve");
  }

  private void report(ConcaveSolver solver, long iteration) {
    IterateListener listener = options.listener;
    if (listener != null) {
      listener.onIterate(
          iteration, () -> observations.against(problem.curve(solver.polyline())).fitted());
    }
  }
}
