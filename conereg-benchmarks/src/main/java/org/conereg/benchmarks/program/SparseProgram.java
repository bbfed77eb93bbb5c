package org.conereg.benchmarks.program;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.cone.Constraints;
import org.conereg.cone.QuadraticProgram;
import org.conereg.cone.QuadraticSolution;

/**
 * Minimise {@code ½xᵀQx + cᵀx} under {@code Ax ≤ b}, as plain arrays.
 *
 * @param equalities how many of the first rows of A are equalities
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
public record SparseProgram(Entries q, double[] c, Entries a, double[] b, int equalities) {
  /** The row, the column and the value of each entry of a matrix. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Entries(int[] rows, int[] columns, double[] values) {
    /** Returns the three lists as the rows of a matrix, which is how a peer gets them. */
    public double[][] table() {
      return new double[][] {
        Arrays.stream(rows).asDoubleStream().toArray(),
        Arrays.stream(columns).asDoubleStream().toArray(),
        values
      };
    }
  }

  /** Solves the program, from the arrays to the certified answer. */
  public QuadraticSolution solve() {
    Constraints rows =
        Constraints.sparse(b.length, c.length, a.rows, a.columns, a.values)
            .withRightHandSide(b)
            .withEqualities(equalities);
    return QuadraticProgram.sparse(q.rows, q.columns, q.values, rows).solve(c);
  }

  /** Collects a program with a diagonal Q, row by row and equalities first. */
  static final class Draft {
    final double[] curvature;
    final double[] linear;
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder bounds = DoubleStream.builder();
    private int count;
    private int equalities;

    Draft(int unknowns) {
      curvature = new double[unknowns];
      linear = new double[unknowns];
    }

    /** Adds an entry to the row that is being written. */
    Draft term(int column, double value) {
      rows.add(count);
      columns.add(column);
      values.add(value);
      return this;
    }

    /** Ends the row as an inequality. */
    void atMost(double bound) {
      bounds.add(bound);
      count++;
    }

    /** Ends the row as an equality. */
    void equalTo(double value) {
      atMost(value);
      equalities = count;
    }

    SparseProgram build() {
      int[] curved = IntStream.range(0, linear.length).filter(j -> curvature[j] != 0).toArray();
      return new SparseProgram(
          new Entries(
              curved, curved, Arrays.stream(curved).mapToDouble(j -> curvature[j]).toArray()),
          linear,
          new Entries(rows.build().toArray(), columns.build().toArray(), values.build().toArray()),
          bounds.build().toArray(),
          equalities);
    }
  }
}
