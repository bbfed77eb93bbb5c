package org.conereg.cone;

import java.util.Arrays;
import org.conereg.cone.engine.Algorithm;
import org.conereg.cone.engine.Feasibility;
import org.conereg.cone.engine.Finding;
import org.conereg.cone.engine.Finish;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.cone.engine.StandardForm;
import org.conereg.cone.engine.Subproblem;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Objective;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.cone.survey.Pooling;
import org.conereg.internal.Budget;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Constraints and a metric, prepared for the engines. It scales each problem to the standard form,
 * and converts the answer back to the user's units. Immutable and thread-safe.
 */
final class Reduction {
  /** Tiny weights on tiny data make the whitened size underflow, so the unit has a range. */
  private static final double LARGEST_UNIT = 0x1p1000;

  private final Constraints constraints;
  private final Polyhedron polyhedron;
  private final StandardForm form;
  private final SimpleBounds simpleBounds;

  Reduction(Constraints constraints, Metric metric) {
    this.constraints = constraints;
    polyhedron =
        Polyhedron.of(constraints.rowList(), constraints.boundArray(), constraints::isEquality)
            .graded(constraints.unknowns());
    form = new StandardForm(polyhedron, metric);
    simpleBounds = new SimpleBounds(constraints);
  }

  /** Minimises an objective in this metric under the constraints, and certifies the answer. */
  Answer solve(Objective objective, SolveOptions options) {
    // In this unit, a power of two, no residual of the proof overflows or underflows.
    double size = Math.max(Vectors.largest(objective.whitenedMinimum()), form.offset());
    double unit = Vectors.unit(Math.max(1 / LARGEST_UNIT, Math.min(LARGEST_UNIT, size)));
    Program program = new Program(objective.scaled(1 / unit), polyhedron.scaled(1 / unit));
    Subproblem posed = Subproblem.first(form, program);
    Problem problem = posed.problem();
    Solver solver = options.solver() == Solver.AUTO ? choose(options.start()) : options.solver();
    Algorithm algorithm = solver.algorithm();
    Start start = options.start();
    start.check(solver);
    Budget budget = new Budget(options.limits(), algorithm.defaultIterations(problem));
    Run run = run(budget, options.listener(), posed, unit);
    Outcome outcome = new Outcome(problem.target(), new double[problem.size()]);
    if (form.isSolvable()) {
      Outcome found = algorithm.solve(problem, guess(start, posed, unit, run), run);
      // If the base point is already optimal, keep it exactly: relative to an answer of zero, any
      // rounding error left by a warm start would be large.
      outcome = posed.isNil() ? outcome : found;
    }
    Finding found = Finish.of(posed, outcome, run);
    if (found.farkas() == null && !run.isSpent() && Feasibility.isInDoubt(found.judged())) {
      found = new Finding(found.judged(), Feasibility.refute(polyhedron, program.unknowns(), run));
    }
    return answer(found, unit, solver, run.iterations());
  }

  private Answer answer(Finding found, double unit, Solver solver, long iterations) {
    Certifier judged = found.judged();
    double[] x = Vectors.times(judged.witness().point().rounded(), unit);
    double[] multipliers = Vectors.times(judged.witness().multipliers().rounded(), unit);
    simpleBounds.snap(x, multipliers, j -> unit * judged.tolerances().ofUnknown(j));
    double[] farkas = found.farkas();
    if (farkas != null) {
      farkas = Vectors.times(farkas, -1 / Row.dense(farkas).excess(constraints.boundArray(), 0));
    }
    return new Answer(
        constraints,
        judged,
        unit,
        x,
        multipliers,
        judged.certificateOf(Vectors.times(x, 1 / unit)),
        farkas,
        null,
        () -> Uniqueness.UNIQUE,
        solver,
        iterations);
  }

  private Solver choose(Start start) {
    return Solver.INTERIOR_POINT.accepts(start) && form.isSparse()
        ? Solver.INTERIOR_POINT
        : Solver.ACTIVE_SET;
  }

  private static Run run(
      Budget budget, @Nullable IterateListener listener, Subproblem posed, double unit) {
    return listener == null
        ? new Run(budget)
        : new Run(
            budget,
            point ->
                listener.onIterate(
                    budget.iterations(),
                    () -> Vectors.times(posed.programPoint(point.get()), unit)));
  }

  private Guess guess(Start start, Subproblem posed, double unit, Run run) {
    if (start.origin == Guess.Origin.PAV) {
      return Pooling.guess(posed.problem(), run);
    }
    Answer answer = start.answer(constraints);
    boolean[] tight = posed.problemRows(start.tightRows(constraints));
    if (answer == null) {
      if (start.origin == Guess.Origin.EMPTY) {
        Arrays.fill(tight, true);
      }
      return new Guess(start.origin, tight, null, null);
    }
    return new Guess(
        start.origin,
        tight,
        posed.problemPoint(Vectors.times(answer.point(), 1 / unit)),
        posed.problemMultipliers(Vectors.times(answer.multipliers(), 1 / unit)));
  }
}
