package org.conereg.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A table in a {@link Summary}, built column by column. People see its first rows. JSON holds all,
 * as an array with an object for each row. A column without a key is for people alone, and one
 * without a label for JSON alone.
 */
public final class Listing {
  record LazyColumn(
      @Nullable String key, @Nullable String label, IntFunction<@Nullable Object> cell) {}

  /** A column as people see it. */
  record Printed(String label, List<String> cells, boolean numeric) {}

  final List<LazyColumn> columns = new ArrayList<>();
  int rows;
  boolean keyed;

  Listing() {}

  /** Adds a column of numbers. */
  public Listing column(@Nullable String key, @Nullable String label, double[] values) {
    return column(key, label, values.length, i -> values[i]);
  }

  /** Adds a column of counts. */
  public Listing column(@Nullable String key, @Nullable String label, int[] values) {
    return column(key, label, values.length, i -> values[i]);
  }

  /** Adds a column of any values that a summary takes. */
  public Listing column(@Nullable String key, @Nullable String label, List<?> values) {
    return column(key, label, values.size(), values::get);
  }

  /** Adds a column whose cells are worked out only if they are needed. Null is an empty cell. */
  public Listing column(
      @Nullable String key, @Nullable String label, int size, IntFunction<@Nullable Object> cell) {
    if (!columns.isEmpty() && size != rows) {
      throw new IllegalStateException("column " + label + " has " + size + " rows, not " + rows);
    }
    rows = size;
    columns.add(new LazyColumn(key, label, cell));
    return this;
  }

  /** Makes the JSON an object, in which the first column names each row. */
  public Listing byFirstColumn() {
    keyed = true;
    return this;
  }

  /** Returns the first rows as text. */
  List<Printed> print(int shown) {
    List<Printed> printed = new ArrayList<>();
    for (LazyColumn column : columns) {
      if (column.label != null) {
        printed.add(print(column.label, column.cell, shown));
      }
    }
    return printed;
  }

  private static Printed print(String label, IntFunction<@Nullable Object> cell, int shown) {
    double[] numbers = new double[shown];
    List<String> cells = new ArrayList<>();
    boolean numeric = false;
    for (int i = 0; i < shown; i++) {
      Object value = cell.apply(i);
      numbers[i] = value instanceof Double number ? number : Double.NaN;
      numeric |= value instanceof Number || value instanceof Shown;
      cells.add(Shown.text(value));
    }
    int decimals = Numerals.commonDecimals(numbers);
    for (int i = 0; i < shown && decimals >= 0; i++) {
      if (Double.isFinite(numbers[i])) {
        cells.set(i, Numerals.fixed(numbers[i], decimals));
      }
    }
    return new Printed(label, cells, numeric);
  }
}
