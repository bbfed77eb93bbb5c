package org.conereg.cli.cones;

import org.conereg.cli.command.Session;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.message.BadInputException;
import org.conereg.cone.Constraints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that state {@code Ax ≤ b}. */
final class ConstraintOptions {
  @Option(
      names = "--constraints",
      required = true,
      paramLabel = "A",
      description = "The matrix A of Ax <= b, as CSV without a header or as Matrix Market.")
  String matrix = "";

  @Option(names = "--rhs", paramLabel = "B", description = "The vector b. Default: zeros.")
  @Nullable String rhs;

  @Option(
      names = "--equalities",
      paramLabel = "K",
      description = "The first K rows of A are equalities. Default: 0.")
  int equalities;

  /**
   * Reads the constraints, and compares every size before it builds them.
   *
   * @param source where the number of unknowns comes from, as in "Q.csv has 3 rows"
   */
  Constraints read(Session session, ReadOptions reading, int unknowns, String source) {
    Matrix a = session.files().matrix(matrix, reading);
    if (a.columns() != unknowns) {
      String hint = a.rows() == unknowns ? "; is it transposed? Each row is one constraint" : "";
      throw new BadInputException(
          a.name() + " has " + a.columns() + " columns but " + source + hint);
    }
    String rows = a.name() + " has " + a.rows() + " rows";
    if (equalities < 0 || equalities > a.rows()) {
      throw new BadInputException("--equalities is " + equalities + " but " + rows);
    }
    double[] b = rhs == null ? null : MatrixFiles.vector(session, reading, rhs, a.rows(), rows);
    Constraints cone = a.isSparse() || a.rows() == 0 ? sparse(a) : Constraints.of(a.dense());
    return (b == null ? cone : cone.withRightHandSide(b)).withEqualities(equalities);
  }

  private static Constraints sparse(Matrix a) {
    Matrix.Compressed entries = a.compressed();
    return Constraints.sparse(
        a.rows(), a.columns(), entries.rowOfEach(), entries.columns(), entries.values());
  }
}
