package org.conereg.cli.table;

import java.util.EnumSet;
import java.util.Set;
import org.conereg.cli.cell.ColumnKind;

/** A column that a command wants, by name or by number from 1, and the kinds that it can use. */
public final class Request {
  private final String column;
  private final Set<ColumnKind> kinds;
  private final boolean takesLogarithm;

  private Request(String column, Set<ColumnKind> kinds, boolean takesLogarithm) {
    this.takesLogarithm = takesLogarithm;
    this.column = column;
    this.kinds = kinds;
  }

  /** Asks for numbers. */
  public static Request number(String column) {
    return new Request(column, EnumSet.of(ColumnKind.NUMBER), true);
  }

  /** Asks for numbers, dates or times, whichever the column holds. */
  public static Request numberOrDate(String column) {
    return new Request(column, EnumSet.complementOf(EnumSet.of(ColumnKind.CATEGORY)), true);
  }

  /** Asks for labels, even if they look like numbers. */
  public static Request category(String column) {
    return as(column, ColumnKind.CATEGORY);
  }

  /**
   * Asks for labels if most cells are text, and else for numbers, dates or times. So a slip of the
   * pen in a column of numbers is reported, and does not turn the column into labels.
   */
  public static Request any(String column) {
    return new Request(column, EnumSet.allOf(ColumnKind.class), true);
  }

  /** Asks for one kind. Dates with and without times are converted to the unit of that kind. */
  public static Request as(String column, ColumnKind kind) {
    return new Request(column, EnumSet.of(kind), false);
  }

  /** Returns the column as the user spelled it. */
  String column() {
    return column;
  }

  /** Returns whether the column may be written {@code log(COL)}. */
  boolean takesLogarithm() {
    return takesLogarithm;
  }

  boolean accepts(ColumnKind kind) {
    return kinds.contains(kind);
  }

  boolean leavesChoice() {
    return kinds.size() > 1;
  }

  ColumnKind firstKind() {
    return kinds.iterator().next();
  }
}
