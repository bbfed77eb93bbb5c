package org.conereg.cli.table;

import java.util.List;
import org.conereg.cli.cell.ColumnKind;
import org.jspecify.annotations.Nullable;

/** One column of the rows that were kept. Its arrays are handed over, not copied: they are big. */
public final class Column {
  private final String name;
  private final ColumnKind kind;
  private final double[] values;
  private final int[] codes;
  private final List<String> levels;
  private final @Nullable String logOf;

  private Column(
      String name,
      ColumnKind kind,
      double[] values,
      int[] codes,
      List<String> levels,
      @Nullable String logOf) {
    this.logOf = logOf;
    this.name = name;
    this.kind = kind;
    this.values = values;
    this.codes = codes;
    this.levels = levels;
  }

  static Column ofValues(String name, ColumnKind kind, double[] values) {
    return new Column(name, kind, values, new int[0], List.of(), null);
  }

  static Column ofLogarithms(String logOf, double[] values) {
    return new Column(
        "log(" + logOf + ")", ColumnKind.NUMBER, values, new int[0], List.of(), logOf);
  }

  static Column ofLabels(String name, int[] codes, List<String> levels) {
    return new Column(name, ColumnKind.CATEGORY, new double[0], codes, levels, null);
  }

  /** Returns the name as the file spells it; without a header it is such as {@code column2}. */
  public String name() {
    return name;
  }

  /** Returns the name of the file's column, if this one holds its logarithms. */
  public @Nullable String logOf() {
    return logOf;
  }

  /** Returns what the column holds. */
  public ColumnKind kind() {
    return kind;
  }

  /** Returns the finite numbers, dates or times, in the unit of the column's kind. */
  public double[] values() {
    if (kind == ColumnKind.CATEGORY) {
      throw new IllegalStateException(name + " holds labels, not values");
    }
    return values;
  }

  /** Returns each row's index into {@link #levels}. */
  public int[] codes() {
    if (kind != ColumnKind.CATEGORY) {
      throw new IllegalStateException(name + " holds values, not labels");
    }
    return codes;
  }

  /** Returns the distinct labels, sorted by value if all are numbers and otherwise as text. */
  public List<String> levels() {
    return levels;
  }
}
