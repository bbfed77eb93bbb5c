package org.conereg.cone.proof;

import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Proofs that a feasible program is unbounded, checked on the user's data: a direction d with
 * {@code Qd = 0}, {@code Ad ≤ 0} and {@code c·d < 0}. From any feasible point it leads on for ever,
 * and the objective falls at a constant rate.
 *
 * <p>As in {@link Farkas}, each sum must cancel against its own terms. A row that d breaks by any
 * more stops it in the end, however small the coefficient and however distant the point.
 */
public final class Recession {
  private Recession() {}

  /** Returns whether the objective falls for ever along a direction that no row stops. */
  public static boolean proves(ConvexProgram program, double[] direction) {
    if (!Double.isFinite(Vectors.largest(direction))) {
      return false;
    }
    for (Row row : program.hessian().rows()) {
      if (!holds(row, true, direction)) {
        return false;
      }
    }
    Polyhedron polyhedron = program.polyhedron();
    for (int i = 0; i < polyhedron.size(); i++) {
      if (!holds(polyhedron.row(i), polyhedron.isEquality(i), direction)) {
        return false;
      }
    }
    Row linear = Row.dense(program.linear());
    return -linear.excess(direction, 0) > Tolerances.ROW_TOLERANCE * linear.absoluteDot(direction);
  }

  private static boolean holds(Row row, boolean equality, double[] direction) {
    double value = row.excess(direction, 0);
    return (equality ? Math.abs(value) : value) <= Farkas.CANCELLED * row.absoluteDot(direction);
  }
}
