package org.conereg.cone;

import org.conereg.Limits;
import org.conereg.linalg.Matrices;

/**
 * Minimises {@code ½xᵀQx + cᵀx} under {@link Constraints}, for any positive semidefinite Q, dense
 * or sparse. A Q of zeros gives a linear program. Immutable and thread-safe. Q is analysed and the
 * rows are prepared once, so keep the object to solve for many c.
 *
 * <p>If Q is singular, there may be many minimisers or none: see {@link
 * QuadraticSolution#uniqueness} and {@link QuadraticSolution#unboundedDirection}.
 */
public final class QuadraticProgram {
  private final Routes routes;
  private final SolveOptions options;

  private QuadraticProgram(Routes routes, SolveOptions options) {
    this.routes = routes;
    this.options = options;
  }

  /**
   * Returns the program with this Q and these constraints.
   *
   * @throws IllegalArgumentException with the reason, unless Q has a row for each unknown and is
   *     symmetric and positive semidefinite to rounding
   */
  public static QuadraticProgram of(double[][] hessian, Constraints constraints) {
    constraints.checkUnknowns("Q", hessian.length, "rows");
    return new QuadraticProgram(Routes.dense(hessian, constraints), SolveOptions.DEFAULTS);
  }

  /**
   * Returns the program with these constraints and the Q that has these entries, in any order.
   * Entry k adds {@code values[k]} at row {@code rowOf[k]} and column {@code columnOf[k]}. Give
   * both triangles. Q has a row for each unknown of the constraints.
   *
   * @throws IllegalArgumentException with the reason, if an entry lies outside the matrix or is not
   *     finite, or unless Q is symmetric and positive semidefinite to rounding
   */
  public static QuadraticProgram sparse(
      int[] rowOf, int[] columnOf, double[] values, Constraints constraints) {
    int n = constraints.unknowns();
    return new QuadraticProgram(
        Routes.sparse(Matrices.sparseRows("Q", n, n, rowOf, columnOf, values), constraints),
        SolveOptions.DEFAULTS);
  }

  /**
   * Returns a copy that uses this solver; the default is {@link Solver#AUTO}. Only that and {@link
   * Solver#INTERIOR_POINT} take a singular Q.
   */
  public QuadraticProgram withSolver(Solver solver) {
    return new QuadraticProgram(routes, options.with(solver));
  }

  /** Returns a copy that begins at this start, and shares the prepared rows. */
  public QuadraticProgram withStart(Start start) {
    return new QuadraticProgram(routes, options.with(start));
  }

  /** Returns a copy that gives up at these limits. */
  public QuadraticProgram withLimits(Limits limits) {
    return new QuadraticProgram(routes, options.with(limits));
  }

  /**
   * Solves for this c. Constraints that contradict each other, or an objective that falls for ever,
   * give a status and not an exception.
   *
   * @throws IllegalArgumentException unless c has one finite value for each unknown; if the solver
   *     cannot use this Q or the start; or if the problem is too large for memory
   */
  public QuadraticSolution solve(double[] linear) {
    Answer answer = routes.solve(linear, options);
    return new QuadraticSolution(answer, routes.objective(answer.point(), linear));
  }
}
