package org.conereg.linalg;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The numeric half of a sparse {@code LDLᵀ}, by the left-looking supernodal method on the pattern
 * of an {@link Elimination}. It is for positive definite and quasi-definite matrices, which need no
 * pivoting. All memory is taken at the start and serves every factorisation. Not thread-safe.
 *
 * <p>The caller gives each pivot a <em>floor</em>: its sign, and a size that it has in exact
 * arithmetic. A pivot that falls short is raised to its floor, or to its own rounding error if that
 * is more, so the factor is always that of a nearby matrix with the right signs.
 */
public abstract sealed class Cholesky permits PlainCholesky, WideCholesky {
  /** About this many multiplications are done between looks at the clock. */
  private static final double BETWEEN_CHECKS = 1e6;

  /** The error of a pivot, in roundings of the terms that were summed for it. */
  private static final double ROUNDINGS = 2;

  final Elimination pattern;

  /** The columns of L. The last number of each is where its pivot is summed. */
  final double[][] columns;

  /** The entries of D. */
  final double[] pivots;

  /** Where each row of the supernode that is being subtracted lies in the one being built. */
  final int[] targets;

  /** The sum of the sizes of the terms of each pivot. */
  private final double[] terms;

  private final double precision;
  private final int[] positions;

  /** For each supernode, the finished ones that it still needs, as a linked list. */
  private final int[] firstWaiting;

  private final int[] nextWaiting;

  /** How many rows of each finished supernode have yet to be subtracted from their columns. */
  private final int[] remaining;

  private int raised;

  Cholesky(Elimination pattern, double precision) {
    this.pattern = pattern;
    this.precision = precision;
    columns = pattern.allocate();
    pivots = new double[pattern.size];
    terms = new double[pattern.size];
    positions = new int[pattern.size];
    targets = new int[pattern.tallest()];
    firstWaiting = new int[pattern.rows.length];
    nextWaiting = new int[pattern.rows.length];
    remaining = new int[pattern.rows.length];
  }

  /** Returns a factor in doubles. */
  public static PlainCholesky plain(Elimination pattern) {
    return new PlainCholesky(pattern);
  }

  /**
   * Returns a factor in twice the precision, at several times the cost.
   *
   * @throws IllegalArgumentException if it would not fit in memory
   */
  public static Cholesky wide(Elimination pattern) {
    Memory.require("the sparse Cholesky factor", wideBytes(pattern));
    return new WideCholesky(pattern);
  }

  /** Returns the memory that a wide factor needs, beside a plain one that it replaces. */
  public static double wideBytes(Elimination pattern) {
    return 3.0 * Double.BYTES * pattern.entries();
  }

  /** Returns whether this works in twice the precision. */
  public final boolean isWide() {
    return this instanceof WideCholesky;
  }

  /**
   * Factors a matrix, or returns false, with no usable factor, if told to stop first.
   *
   * @param values the entries of the {@link OffDiagonal} that was analysed
   * @param diagonal the diagonal entry of each node
   * @param floors the floor of each node's pivot, which is not zero
   */
  public final boolean factor(
      double[] values, double[] diagonal, double[] floors, BooleanSupplier stop) {
    Arrays.fill(firstWaiting, -1);
    Arrays.fill(terms, 0);
    raised = 0;
    double work = BETWEEN_CHECKS;
    for (int s = 0; s < remaining.length; s++) {
      if (work >= BETWEEN_CHECKS) {
        work = 0;
        if (stop.getAsBoolean()) {
          return false;
        }
      }
      assemble(s, values, diagonal);
      for (int source = firstWaiting[s], next; source >= 0; source = next) {
        next = nextWaiting[source];
        work += update(s, source);
      }
      eliminate(s, diagonal, floors);
    }
    return true;
  }

  /** Returns how many pivots the last factorisation had to raise. */
  public final int raisedPivots() {
    return raised;
  }

  /** Returns the logarithm of the size of the determinant. */
  public final double logDeterminant() {
    return Arrays.stream(pivots).map(pivot -> Math.log(Math.abs(pivot))).sum();
  }

  /** Overwrites a right-hand side, which has a value for each node, with the solution. */
  public abstract void solve(double[] v);

  private void assemble(int s, double[] values, double[] diagonal) {
    int[] rows = pattern.rows[s];
    for (int i = 0; i < rows.length; i++) {
      positions[rows[i]] = i;
    }
    for (int j = pattern.starts[s]; j < pattern.starts[s + 1]; j++) {
      clear(j);
      double[] column = columns[j];
      column[column.length - 1] = diagonal[pattern.order[j]];
      for (int p = pattern.entryStarts[j]; p < pattern.entryStarts[j + 1]; p++) {
        column[positions[pattern.entryRows[p]]] += values[pattern.entryNumbers[p]];
      }
    }
  }

  /** Subtracts what a finished supernode adds to supernode s, and returns about the work. */
  private double update(int s, int source) {
    int[] rows = pattern.rows[source];
    int to = remaining[source];
    int from = to - 1;
    while (from > 0 && rows[from - 1] < pattern.starts[s + 1]) {
      from--;
    }
    boolean aligned = positions[rows[to - 1]] == to - 1;
    for (int i = 0; i < to && !aligned; i++) {
      targets[i] = positions[rows[i]];
    }
    int first = pattern.starts[source];
    int end = pattern.starts[source + 1];
    subtract(first, end, rows, from, to, aligned);
    await(source, from);
    return (double) (end - first) * (to - from) * to;
  }

  private void eliminate(int s, double[] diagonal, double[] floors) {
    int[] rows = pattern.rows[s];
    int first = pattern.starts[s];
    int last = rows.length;
    for (int j = first; j < pattern.starts[s + 1]; j++) {
      last--;
      if (j > first) {
        subtract(first, j, rows, last, last + 1, true);
      }
      int node = pattern.order[j];
      double error = ROUNDINGS * precision * (terms[j] + Math.abs(diagonal[node]));
      double least = Math.abs(floors[node]);
      least = error > least ? error : least;
      double pivot = settle(j);
      boolean holds = (floors[node] > 0 ? pivot : -pivot) >= least;
      raised += holds ? 0 : 1;
      pivots[j] = holds ? pivot : Math.copySign(least, floors[node]);
      divide(j, holds);
      double[] column = columns[j];
      double size = Math.abs(pivots[j]);
      for (int i = 0; i < last; i++) {
        terms[rows[i]] += column[i] * size * column[i];
      }
    }
    await(s, last);
  }

  /** Puts a supernode on the list of the next that needs it, if it has rows left. */
  private void await(int source, int rowsLeft) {
    remaining[source] = rowsLeft;
    if (rowsLeft > 0) {
      int s = pattern.supernodeOf[pattern.rows[source][rowsLeft - 1]];
      nextWaiting[source] = firstWaiting[s];
      firstWaiting[s] = source;
    }
  }

  /** Makes column j zero. */
  abstract void clear(int j);

  /**
   * Subtracts the terms of {@code LDLᵀ} that come from columns {@code first} up to {@code end} of
   * one supernode, from each column {@code rows[t]} with t from {@code from} up to {@code to}.
   *
   * @param aligned whether each row has the same index in both, so that {@link #targets} is unset
   */
  abstract void subtract(int first, int end, int[] rows, int from, int to, boolean aligned);

  /** Returns the diagonal entry of column j, from which all has been subtracted. */
  abstract double settle(int j);

  /** Divides column j by its pivot, which is its diagonal entry unless that had to be raised. */
  abstract void divide(int j, boolean byDiagonal);
}
