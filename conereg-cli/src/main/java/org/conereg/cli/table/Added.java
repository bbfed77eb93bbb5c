package org.conereg.cli.table;

import org.conereg.cli.cell.ColumnKind;

/**
 * A column to add to the input's rows.
 *
 * @param values one for each row that was kept; NaN leaves the cell empty
 * @param kind whether they are written as numbers, dates or times
 */
public record Added(String name, double[] values, ColumnKind kind) {
  /** Takes a column of numbers. */
  public Added(String name, double[] values) {
    this(name, values, ColumnKind.NUMBER);
  }
}
