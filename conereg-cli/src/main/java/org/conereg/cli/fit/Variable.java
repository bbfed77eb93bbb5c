package org.conereg.cli.fit;

import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.table.Column;
import org.conereg.io.Predictor;

/** A column of numbers, dates or times, or the part of it that belongs to one group. */
record Variable(String name, ColumnKind kind, double[] values) {
  static Variable of(Column column) {
    return new Variable(column.name(), column.kind(), column.values());
  }

  Variable at(int[] rows) {
    double[] part = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      part[i] = values[rows[i]];
    }
    return new Variable(name, kind, part);
  }

  PlotAxis axis() {
    return PlotAxis.of(name, kind);
  }

  Predictor predictor() {
    return ModelOption.predictor(name, kind);
  }

  /** Returns the heading of a column of slopes against this variable. */
  String slopeLabel() {
    return kind.isTemporal() ? "slope per " + kind.unit() : "slope";
  }
}
