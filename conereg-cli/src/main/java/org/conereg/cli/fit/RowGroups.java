package org.conereg.cli.fit;

import java.util.List;
import java.util.function.IntFunction;
import org.conereg.cli.table.Column;

/**
 * The rows that each value of the column {@code --by} has.
 *
 * @param rows for each name, ascending
 */
record RowGroups(String column, List<String> names, int[][] rows, int total) {
  static RowGroups of(Column column) {
    int[] codes = column.codes();
    int[] sizes = new int[column.levels().size()];
    for (int code : codes) {
      sizes[code]++;
    }
    int[][] rows = new int[sizes.length][];
    for (int g = 0; g < sizes.length; g++) {
      rows[g] = new int[sizes[g]];
    }
    for (int i = codes.length - 1; i >= 0; i--) {
      rows[codes[i]][--sizes[codes[i]]] = i;
    }
    return new RowGroups(column.name(), column.levels(), rows, codes.length);
  }

  int size() {
    return rows.length;
  }

  /** Puts each group's values back in the order of the file. */
  double[] merge(IntFunction<double[]> part) {
    double[] all = new double[total];
    for (int g = 0; g < rows.length; g++) {
      double[] values = part.apply(g);
      for (int i = 0; i < values.length; i++) {
        all[rows[g][i]] = values[i];
      }
    }
    return all;
  }
}
