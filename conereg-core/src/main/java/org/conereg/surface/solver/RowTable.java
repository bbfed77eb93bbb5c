package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Row;

/**
 * The rows {@code Aθ ≤ 0} of many inequalities in doubles, packed for fast products. All have one
 * width; a short row is padded with zeros. Not thread-safe.
 */
final class RowTable {
  final int width;
  int size;
  int[] columns;
  double[] values;

  /** Starts with no rows, and room for this many. */
  RowTable(int width, int capacity) {
    this.width = width;
    columns = new int[width * capacity];
    values = new double[width * capacity];
  }

  /** Returns the rounding of sparse rows. */
  static RowTable of(List<Row> rows) {
    RowTable table = new RowTable(rows.stream().mapToInt(Row::size).max().orElse(1), rows.size());
    for (Row row : rows) {
      int at = table.size++ * table.width;
      Arrays.fill(table.columns, at, at + table.width, row.column(0));
      for (int k = 0; k < row.size(); k++) {
        table.columns[at + k] = row.column(k);
        table.values[at + k] = row.value(k);
      }
    }
    return table;
  }

  /** Appends a copy of a row of another table. */
  void append(RowTable other, int row) {
    System.arraycopy(other.columns, row * width, columns, size * width, width);
    System.arraycopy(other.values, row * width, values, size++ * width, width);
  }

  double dot(int row, double[] x) {
    double sum = 0;
    for (int at = row * width, end = at + width; at < end; at++) {
      sum += values[at] * x[columns[at]];
    }
    return sum;
  }

  /** Returns the sum of the sizes of the terms of {@link #dot}. */
  double terms(int row, double[] x) {
    double sum = 0;
    for (int at = row * width, end = at + width; at < end; at++) {
      sum += Math.abs(values[at] * x[columns[at]]);
    }
    return sum;
  }

  void addTo(double[] x, int row, double factor) {
    for (int at = row * width, end = at + width; at < end; at++) {
      x[columns[at]] += factor * values[at];
    }
  }

  /** Returns the weight that resists a row: the force that moves its value by one. */
  double inertia(int row, double[] weights) {
    double give = 0;
    for (int at = row * width, end = at + width; at < end; at++) {
      give += values[at] * values[at] / weights[columns[at]];
    }
    return 1 / give;
  }
}
