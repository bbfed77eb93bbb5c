package org.conereg.linalg;

import java.util.function.BooleanSupplier;

/**
 * The numeric half of {@code LDLᵀ} on the pattern of an {@link Elimination}. In a quasi-definite
 * matrix each pivot has the sign of its diagonal entry and is at least as large, in any order; a
 * pivot that rounding makes smaller is reset to the diagonal entry.
 */
interface Cholesky {
  /** How many rows are factored between looks at the clock. */
  int ROWS_BETWEEN_CHECKS = 256;

  /** Factors the matrix with this diagonal, or returns false if told to stop first. */
  boolean factor(double[] diagonal, BooleanSupplier stop);

  /** Returns entry k of D. */
  double pivot(int k);

  /** Overwrites the right-hand side with the solution. */
  void solve(double[] v);
}
