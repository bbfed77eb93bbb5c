package org.conereg.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

  /** Returns the columns of sparse or dense rows, without their zeros. */
  public static List<Row> transpose(List<Row> rows, int columns) {
    int[] counts = new int[columns];
    for (Row row : rows) {
      for (int k = 0; k < row.size(); k++) {
        counts[row.column(k)] += row.value(k) != 0 ? 1 : 0;
      }
    }
    int[][] places = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    for (int i = rows.size() - 1; i >= 0; i--) {
      Row row = rows.get(i);
      for (int k = 0; k < row.size(); k++) {
        int j = row.column(k);
        if (row.value(k) != 0) {
          places[j][--counts[j]] = i;
          values[j][counts[j]] = row.value(k);
        }
      }
    }
    return IntStream.range(0, columns).mapToObj(j -> Row.sparse(places[j], values[j])).toList();
  }

  /** Groups the entries of the matrix with this name by row. */
  public static List<Row> sparseRows(
      String name, int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
    Checks.sameLength("rowOf", rowOf.length, "values", values.length);
    Checks.sameLength("columnOf", columnOf.length, "values", values.length);
    if (rows < 0) {
      throw new IllegalArgumentException("rows is " + rows + "; it must not be negative");
    }
    Memory.require(
        name + ", with " + rows + " rows,", (double) BYTES_PER_ROW * rows + 24.0 * values.length);
    int[] ends = new int[rows + 1];
    for (int k = 0; k < rowOf.length; k++) {
      if (rowOf[k] < 0 || rowOf[k] >= rows) {
        throw new IllegalArgumentException(
            "rowOf[" + k + "] is " + rowOf[k] + " but " + name + " has " + rows + " rows");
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
              name,
              i,
              columns,
              Arrays.copyOfRange(groupedColumns, start, ends[i]),
              Arrays.copyOfRange(groupedValues, start, ends[i])));
    }
    return packed;
  }

  /** Sorts the entries of one row by column and sums those that share one. */
  public static Row sparseRow(String name, int row, int unknowns, int[] columns, double[] values) {
    Checks.sameLength("columns", columns.length, "values", values.length);
    int[] sorted = columns.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int column : sorted) {
      if (column < 0 || column >= unknowns) {
        throw new IllegalArgumentException(
            "row "
                + row
                + " uses column "
                + column
                + " but "
                + name
                + " has "
                + unknowns
                + " columns");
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
        Checks.finite(name + "[" + row + "][" + columns[k] + "]", sums[place]);
      }
    }
    return count == unknowns ? Row.dense(sums) : Row.sparse(Arrays.copyOf(sorted, count), sums);
  }
}
