package org.conereg.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.internal.Checks;

/** Rearranges the matrices that users pass: into columns, or into checked sparse rows. */
public final class Matrices {
  /** The headers of a row and of its two arrays. */
  private static final int BYTES_PER_ROW = 72;

  private Matrices() {}

  /** Returns a copy that shares no row with the matrix. */
  public static double[][] copy(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the columns of a matrix that has at least one row. */
  public static double[][] transpose(double[][] matrix) {
    double[][] columns = new double[matrix[0].length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = matrix[i][j];
      }
    }
    return columns;
  }

  /** Groups entries by row. */
  public static List<Row> sparseRows(
      int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
    Checks.sameLength("rowOf", rowOf.length, "values", values.length);
    Checks.sameLength("columnOf", columnOf.length, "values", values.length);
    if (rows < 0) {
      throw new IllegalArgumentException("rows is " + rows + "; it must not be negative");
    }
    Memory.require(
        "A, with " + rows + " rows,", (double) BYTES_PER_ROW * rows + 24.0 * values.length);
    int[] ends = new int[rows + 1];
    for (int k = 0; k < rowOf.length; k++) {
      if (rowOf[k] < 0 || rowOf[k] >= rows) {
        throw new IllegalArgumentException(
            "rowOf[" + k + "] is " + rowOf[k] + " but A has " + rows + " rows");
      }
      ends[rowOf[k] + 1]++;
    }
    for (int i = 0; i < rows; i++) {
      ends[i + 1] += ends[i];
    }
    int[] groupedColumns = new int[values.length];
    double[] groupedValues = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      groupedColumns[ends[rowOf[k]]] = columnOf[k];
      groupedValues[ends[rowOf[k]]++] = values[k];
    }
    List<Row> packed = new ArrayList<>(rows);
    for (int i = 0; i < rows; i++) {
      int start = i == 0 ? 0 : ends[i - 1];
      packed.add(
          sparseRow(
              i,
              columns,
              Arrays.copyOfRange(groupedColumns, start, ends[i]),
              Arrays.copyOfRange(groupedValues, start, ends[i])));
    }
    return packed;
  }

  /** Sorts the entries of one row by column and sums those that share one. */
  public static Row sparseRow(int row, int unknowns, int[] columns, double[] values) {
    Checks.sameLength("columns", columns.length, "values", values.length);
    int[] sorted = columns.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int column : sorted) {
      if (column < 0 || column >= unknowns) {
        throw new IllegalArgumentException(
            "row " + row + " uses column " + column + " but A has " + unknowns + " columns");
      }
      if (count == 0 || sorted[count - 1] != column) {
        sorted[count++] = column;
      }
    }
    double[] sums = new double[count];
    for (int k = 0; k < columns.length; k++) {
      int place = Arrays.binarySearch(sorted, 0, count, columns[k]);
      sums[place] += values[k];
      if (!Double.isFinite(sums[place])) {
        Checks.finite("A[" + row + "][" + columns[k] + "]", sums[place]);
      }
    }
    return count == unknowns ? Row.dense(sums) : Row.sparse(Arrays.copyOf(sorted, count), sums);
  }
}
