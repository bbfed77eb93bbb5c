package org.conereg.cli.matrix;

import java.util.Arrays;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;

/**
 * A matrix or vector of finite numbers from a file. Its sizes are known before any form of it is
 * built, so compare them first; a form that the heap could not hold is refused before it is
 * allocated.
 */
public abstract sealed class Matrix permits DenseMatrix, SparseMatrix {
  /**
   * Compressed sparse rows: row i has the entries from {@code rowStarts[i]} up to {@code
   * rowStarts[i + 1]}, each column at most once and in rising order, and no zeros.
   */
  public record Compressed(int[] rowStarts, int[] columns, double[] values) {
    /** Returns the row of each entry. */
    public int[] rowOfEach() {
      int[] rowOf = new int[columns.length];
      for (int i = 0; i < rowStarts.length - 1; i++) {
        Arrays.fill(rowOf, rowStarts[i], rowStarts[i + 1], i);
      }
      return rowOf;
    }
  }

  /** What an array costs beyond its elements, with the reference to it. */
  private static final int ARRAY_BYTES = 24;

  private final String name;
  private final int rows;
  private final int columns;

  Matrix(String name, int rows, int columns) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
  }

  /** Returns the name to use for the file in messages. */
  public final String name() {
    return name;
  }

  /** Returns the number of rows. */
  public final int rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public final int columns() {
    return columns;
  }

  /**
   * Tells whether the file listed single entries, so that {@link #compressed} is the cheap form.
   */
  public abstract boolean isSparse();

  /** Returns the rows, which are handed over and not copied. */
  public abstract double[][] dense();

  /** Returns the entries that are not zero, by row. */
  public abstract Compressed compressed();

  /** Returns the only row or the only column, and refuses any other matrix. */
  public final double[] vector() {
    if (rows != 1 && columns != 1) {
      throw new BadInputException(
          "%s has %s rows and %s columns, but a vector is one row or one column%s"
              .formatted(
                  name,
                  rows,
                  columns,
                  columns == 2 ? "; if its commas are decimal, give --decimal comma" : ""));
    }
    double[][] dense = dense();
    if (rows == 1) {
      return dense[0];
    }
    double[] vector = new double[rows];
    for (int i = 0; i < rows; i++) {
      vector[i] = dense[i][0];
    }
    return vector;
  }

  static double[][] allocate(String name, int rows, int columns) {
    double bytes = (double) rows * ((double) Double.BYTES * columns + ARRAY_BYTES);
    Capacity.checkHeap(name + ", as a dense " + rows + " x " + columns + " matrix,", bytes);
    return new double[rows][columns];
  }
}
