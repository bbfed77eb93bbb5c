package org.conereg.cli.fit;

import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.table.Column;
import org.conereg.io.Predictor;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers, dates or times, or the part of it that belongs to one group.
 *
 * @param logOf the name of the column whose logarithms it holds, if it does
 */
record Variable(String name, ColumnKind kind, double[] values, @Nullable String logOf) {
  static Variable of(Column column) {
    return new Variable(column.name(), column.kind(), column.values(), column.logOf());
  }

  Variable at(int[] rows) {
    double[] part = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      part[i] = values[rows[i]];
    }
    return new Variable(name, kind, part, logOf);
  }

  PlotAxis axis() {
    return PlotAxis.of(name, kind);
  }

  Predictor predictor() {
    return ModelOption.predictor(name, kind, logOf);
  }

  /** Returns the heading of a column of slopes against this variable. */
  String slopeLabel() {
    return kind.isTemporal() ? "slope per " + kind.unit() : "slope";
  }
}
