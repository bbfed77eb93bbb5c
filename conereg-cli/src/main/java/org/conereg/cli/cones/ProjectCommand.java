package org.conereg.cli.cones;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.command.Outputs;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.SolverOptions;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Constraints;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conereg project}: the point nearest to a column of data under {@code Ax ≤ b}. */
@Command(
    name = "project",
    header = "Project a column on your own linear constraints.",
    customSynopsis = "conereg project DATA --y COL --constraints A [OPTIONS]",
    description =
        "Finds the x closest to y in least squares with Ax <= b. A has a column for each row of"
            + " DATA. Mind the sign: R's quadprog and coneproj use >=.",
    footer = {
      "  conereg project data.csv --y y --constraints A.csv --out fitted.csv",
      "  conereg project data.csv --y y --weights n --constraints A.mtx --rhs b.csv --equalities 1"
    })
public final class ProjectCommand implements Subcommand {
  @Parameters(paramLabel = "DATA", description = "A table as text or .xlsx; - is standard input.")
  String file = "";

  @Option(
      names = "--y",
      required = true,
      paramLabel = "COL",
      description = "The values to project.")
  String y = "";

  @Mixin ConstraintOptions constraintOptions = new ConstraintOptions();

  @Option(
      names = "--weights",
      paramLabel = "COL",
      description = "Positive weights, such as 1/variance.")
  @Nullable String weights;

  @Option(
      names = "--metric",
      paramLabel = "W",
      description = "In place of weights, a full matrix: the inverse of the errors' covariance.")
  @Nullable String metric;

  @Mixin SolverOptions solverOptions = new SolverOptions();
  @Mixin LimitOptions limitOptions = new LimitOptions();
  @Mixin Outputs outputs = new Outputs();
  @Mixin ReadOptions reading = new ReadOptions();

  @Override
  public int run(Session session) {
    Refusal.when(weights != null && metric != null, "give --weights or --metric, not both");
    Solver solver = solverOptions.solver();
    Start start = solverOptions.start();
    Limits limits = limitOptions.limits();
    Delivery delivery = outputs.claim(session);
    Table table = session.files().table(file, reading, session.meter("Reading"));
    List<Request> requests = new ArrayList<>(List.of(Request.number(y)));
    if (weights != null) {
      requests.add(Request.number(weights));
    }
    Rows rows = table.read(requests);
    String source = table.name() + " has " + rows.size() + " rows";
    if (rows.dropped() > 0) {
      source += " after dropping " + rows.dropped() + " with a missing value";
    }
    Constraints constraints = constraintOptions.read(session, reading, rows.size(), source);
    ConeProjection projection = weigh(ConeProjection.of(constraints), session, rows, source);

    session.meter("Projecting");
    ConeFit fit =
        projection
            .withSolver(solver)
            .withStart(start)
            .withLimits(limits)
            .project(rows.column(0).values());
    Summary summary =
        ConstraintSummary.start("Projection of " + rows.column(0).name(), fit).rows(rows);
    if (fit.status() != Status.INFEASIBLE) {
      delivery.writeRows(rows, fit);
      summary.quality(fit);
    }
    return delivery.finish(ConstraintSummary.describe(summary, constraints, fit));
  }

  private ConeProjection weigh(ConeProjection plain, Session session, Rows rows, String source) {
    if (metric != null) {
      Matrix matrix = MatrixFiles.square(session, reading, metric);
      if (matrix.rows() != rows.size()) {
        throw new BadInputException(
            matrix.name() + " has " + matrix.rows() + " rows but " + source);
      }
      return MatrixFiles.use(matrix, plain::withMetric);
    }
    if (weights == null) {
      return plain;
    }
    double[] values = rows.weights(1);
    for (int i = 0; i < values.length; i++) {
      if (values[i] == 0) {
        throw new BadInputException(
            rows.place(i)
                + ": the weight is 0, which leaves the projection not unique; give a small positive one");
      }
    }
    return plain.withWeights(values);
  }
}
