package org.conereg.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A sparse Cholesky factor of {@code [I Aᵀ; A -E]}, for any positive diagonal E. It serves for
 * {@code I + AᵀE⁻¹A} and {@code AAᵀ + E} alike, and forms neither, so that one dense row or column
 * does no harm. The order is found once; a banded A stays banded. Not thread-safe.
 *
 * <p>With rows of length one, a solve loses about as many digits as the least entry of E has
 * leading zeros: out of 16, or out of 32 after {@link #widen}.
 */
public final class SaddleFactor {
  private final int unknowns;
  private final double[] values;
  private final Elimination pattern;
  private final double[] work;
  private Cholesky numbers;

  /** Analyses the pattern of these rows. */
  public SaddleFactor(List<Row> rows, int unknowns) {
    this.unknowns = unknowns;
    OffDiagonal matrix = OffDiagonal.saddle(List.of(), rows, unknowns);
    values = matrix.values();
    pattern = Elimination.of(matrix);
    Memory.require("the sparse Cholesky factor", Cholesky.wideBytes(pattern));
    work = new double[pattern.size];
    numbers = Cholesky.plain(pattern);
  }

  /** Returns the multiplications that one call of {@code factor} takes. */
  public double operations() {
    return pattern.operations();
  }

  /** Returns a quick bound on what {@link #operations()} would be for these rows. */
  public static double operations(List<Row> rows, int unknowns) {
    OffDiagonal matrix = OffDiagonal.saddle(List.of(), rows, unknowns);
    return Elimination.operations(matrix, Elimination.minimumDegree(matrix));
  }

  /** Makes later factors work in twice the precision, at several times the cost. */
  public void widen() {
    if (!isWide()) {
      numbers = Cholesky.wide(pattern);
    }
  }

  /** Returns whether {@link #widen} has been called. */
  public boolean isWide() {
    return numbers.isWide();
  }

  /** Factors for this diagonal of E. */
  public void factor(double[] e) {
    factor(e, () -> false);
  }

  /** Factors for this diagonal of E, or returns false, with no usable factor, if told to stop. */
  public boolean factor(double[] e, BooleanSupplier stop) {
    Arrays.setAll(work, node -> node < unknowns ? 1 : -e[node - unknowns]);
    // In any order, each pivot has the sign of its diagonal entry and is at least as large.
    return numbers.factor(values, work, work, stop);
  }

  /** Returns the logarithm of {@code det(AAᵀ + E)}. */
  double logDeterminant() {
    return numbers.logDeterminant();
  }

  /** Solves {@code x + Aᵀλ = f} and {@code Ax - Eλ = g}. Overwrites f with x and g with λ. */
  public void solve(double[] f, double[] g) {
    System.arraycopy(f, 0, work, 0, unknowns);
    System.arraycopy(g, 0, work, unknowns, work.length - unknowns);
    numbers.solve(work);
    System.arraycopy(work, 0, f, 0, unknowns);
    System.arraycopy(work, unknowns, g, 0, work.length - unknowns);
  }
}
