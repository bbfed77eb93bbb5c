package org.conereg.cli.cones;

import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.command.Outputs;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.SolverOptions;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.report.Summary;
import org.conereg.cone.Constraints;
import org.conereg.cone.QuadraticProgram;
import org.conereg.cone.QuadraticSolution;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.cone.Uniqueness;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conereg qp}: a convex quadratic program from matrix files. */
@Command(
    name = "qp",
    header = "Solve a convex quadratic program.",
    customSynopsis = "conereg qp --hessian Q --linear C --constraints A [OPTIONS]",
    description =
        "Minimises x'Qx/2 + c'x subject to Ax <= b. Mind the signs: R's quadprog takes -c, and"
            + " the transpose of -A with -b.",
    footer = {
      "  conereg qp --hessian Q.csv --linear c.csv --constraints A.csv --rhs b.csv --json",
      "  conereg qp --hessian Q.mtx --linear c.csv --constraints A.mtx --equalities 2 --out x.csv"
    })
public final class QpCommand implements Subcommand {
  @Option(
      names = "--hessian",
      required = true,
      paramLabel = "Q",
      description =
          "The matrix Q, symmetric and positive semidefinite. Matrix Market stays sparse.")
  String hessian = "";

  @Option(names = "--linear", required = true, paramLabel = "C", description = "The vector c.")
  String linear = "";

  @Mixin ConstraintOptions constraintOptions = new ConstraintOptions();
  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin Outputs outputs = new Outputs();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public int run(Session session) {
    Solver solver = solverOptions.solver();
    Start start = solverOptions.start();
    Limits limits = limitOptions.limits();
    Delivery delivery = outputs.claim(session);
    Matrix q = MatrixFiles.square(session, reading, hessian);
    String source = q.name() + " has " + q.rows() + " rows";
    double[] c = MatrixFiles.vector(session, reading, linear, q.rows(), source);
    Constraints constraints = constraintOptions.read(session, reading, q.rows(), source);

    session.meter("Solving");
    QuadraticProgram program = MatrixFiles.naming(q, () -> program(q, constraints));
    QuadraticSolution result =
        program.withSolver(solver).withStart(start).withLimits(limits).solve(c);
    Summary summary =
        ConstraintSummary.start("Quadratic program", result).put("unknowns", "Unknowns", c.length);
    if (result.status() == Status.UNBOUNDED) {
      describeRay(summary, result);
    } else if (result.status() != Status.INFEASIBLE) {
      double[] x = result.solution();
      summary.put("objective", "Objective", result.objective()).data("solution", x);
      describeUniqueness(summary, result);
      if (x.length <= ConstraintSummary.MOST_LISTED) {
        int[] numbers = IntStream.rangeClosed(1, x.length).toArray();
        summary.table(null, "Solution").column(null, "Unknown", numbers).column(null, "Value", x);
      } else if (delivery.out().isEmpty()) {
        summary.note("The solution is too long to show; --out or --json gives it.");
      }
      delivery.out().ifPresent(out -> session.write(() -> out.write(table(x))));
    }
    return delivery.finish(ConstraintSummary.describe(summary, constraints, result));
  }

  private static QuadraticProgram program(Matrix q, Constraints constraints) {
    if (!q.isSparse()) {
      return QuadraticProgram.of(q.dense(), constraints);
    }
    Matrix.Compressed entries = q.compressed();
    return QuadraticProgram.sparse(
        entries.rowOfEach(), entries.columns(), entries.values(), constraints);
  }

  private static void describeUniqueness(Summary summary, QuadraticSolution result) {
    Uniqueness uniqueness = result.uniqueness();
    summary.data("uniqueness", uniqueness.label());
    if (uniqueness == Uniqueness.NOT_UNIQUE) {
      summary.note("The minimiser is not unique: other points have the same objective.");
    } else if (uniqueness == Uniqueness.UNKNOWN && result.status() == Status.OPTIMAL) {
      summary.note("Q is singular to rounding, and the minimiser may not be unique.");
    }
  }

  private static void describeRay(Summary summary, QuadraticSolution result) {
    double[] point = result.solution();
    double[] direction = result.unboundedDirection().orElseThrow();
    summary.data("feasible_point", point).data("direction", direction);
    if (point.length <= ConstraintSummary.MOST_LISTED) {
      summary
          .table(null, "Ray")
          .column(null, "Unknown", IntStream.rangeClosed(1, point.length).toArray())
          .column(null, "Start", point)
          .column(null, "Direction", direction);
    }
    summary.note(
        "The objective falls for ever along a ray that meets every row. With --json,"
            + " feasible_point and direction hold the proof.");
  }

  private static String table(double[] x) {
    StringBuilder table = new StringBuilder("unknown,solution\n");
    for (int j = 0; j < x.length; j++) {
      table.append(j + 1).append(',').append(x[j]).append('\n');
    }
    return table.toString();
  }
}
