package org.conereg.cone;

import org.conereg.Certificate;
import org.conereg.cone.engine.Feasibility;
import org.conereg.cone.engine.Run;
import org.conereg.cone.interior.Equilibrated;
import org.conereg.cone.interior.InteriorPoint;
import org.conereg.cone.metric.Hessian;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.ConvexCertifier;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Witness;
import org.conereg.internal.Budget;
import org.conereg.internal.Lazy;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Constraints and a semidefinite Q, prepared for the engine that keeps Q beside the rows in one
 * sparse system. Unlike a {@link Reduction} it needs no inverse of Q. Immutable and thread-safe.
 */
final class Augmented {
  private final Hessian hessian;
  private final Constraints constraints;
  private final Polyhedron polyhedron;
  private final Equilibrated form;
  private final SimpleBounds simpleBounds;

  Augmented(Hessian hessian, Constraints constraints) {
    this.hessian = hessian;
    this.constraints = constraints;
    Polyhedron rows =
        Polyhedron.of(constraints.rowList(), constraints.boundArray(), constraints::isEquality);
    // Only a bound on the distance from the optimum has to allow for uneven gaps.
    polyhedron = hessian.metric() != null ? rows.graded(constraints.unknowns()) : rows;
    form = new Equilibrated(hessian, polyhedron);
    simpleBounds = new SimpleBounds(constraints);
  }

  /** Returns whether this engine can honour the options. */
  static boolean accepts(SolveOptions options) {
    return (options.solver() == Solver.AUTO || options.solver() == Solver.INTERIOR_POINT)
        && Solver.INTERIOR_POINT.accepts(options.start());
  }

  /**
   * Refuses options that this engine cannot honour.
   *
   * @param need what the other solvers need and the problem lacks
   */
  static void check(SolveOptions options, String need) {
    if (options.solver() != Solver.AUTO && options.solver() != Solver.INTERIOR_POINT) {
      throw new IllegalArgumentException(
          options.solver().label() + " needs " + need + "; use auto or interior-point");
    }
    options.start().check(Solver.INTERIOR_POINT);
  }

  /** Minimises for this c, and certifies the answer or proves that there is none. */
  Answer solve(double[] linear, SolveOptions options) {
    Budget budget = new Budget(options.limits(), InteriorPoint.ITERATIONS);
    Run run = new Run(budget);
    double unit = form.unit(linear, polyhedron);
    ConvexProgram program =
        new ConvexProgram(
            hessian, Vectors.times(linear, 1 / unit), polyhedron.scaled(1 / unit), unit);
    NoMinimum diagnosis = new NoMinimum(constraints, program, form, budget);
    InteriorPoint engine = new InteriorPoint(form, program, run);
    if (options.start() != Start.AUTO) {
      engine.resume(earlier(options.start(), unit), options.start().tightRows(constraints));
    }
    ConvexCertifier judged = engine.solve(near -> diagnosis.answer(near) != null);
    Witness witness = judged.rows().witness();
    boolean inDoubt =
        judged.certificate().holds()
            ? Feasibility.isInDoubt(judged.rows()) || engine.isFar(witness)
            : !run.isSpent();
    Answer none = inDoubt ? diagnosis.answer(witness) : null;
    if (none != null) {
      return none.by(Solver.INTERIOR_POINT, run.iterations());
    }
    return answer(judged, unit, run.iterations(), options);
  }

  private Witness earlier(Start start, double unit) {
    double[] point = new double[constraints.unknowns()];
    double[] multipliers = new double[constraints.rows()];
    Answer answer = start.answer(constraints);
    return new Witness(
        TripleVector.of(answer == null ? point : Vectors.times(answer.point(), 1 / unit)),
        TripleVector.of(
            answer == null ? multipliers : Vectors.times(answer.multipliers(), 1 / unit)));
  }

  private Answer answer(
      ConvexCertifier judged, double unit, long iterations, SolveOptions options) {
    Certifier rows = judged.rows();
    Witness witness = rows.witness();
    double[] x = Vectors.times(witness.point().rounded(), unit);
    double[] multipliers = Vectors.times(witness.multipliers().rounded(), unit);
    simpleBounds.snap(x, multipliers, j -> 0);
    boolean definite = hessian.metric() != null;
    Certificate certificate = judged.certificateOf(Vectors.times(x, 1 / unit));
    Lazy<Uniqueness> uniqueness =
        new Lazy<>(
            () ->
                definite
                    ? Uniqueness.UNIQUE
                    : new OptimalFace(form, hessian, constraints, options.limits()).around(judged));
    return new Answer(
        constraints,
        rows,
        unit,
        x,
        multipliers,
        certificate,
        null,
        null,
        uniqueness::get,
        Solver.INTERIOR_POINT,
        iterations);
  }
}
