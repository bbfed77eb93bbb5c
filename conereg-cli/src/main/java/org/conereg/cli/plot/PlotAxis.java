package org.conereg.cli.plot;

import java.util.List;
import org.conereg.cli.cell.ColumnKind;

/** The title of an axis, and what the numbers along it mean. */
public final class PlotAxis {
  final String title;
  final ColumnKind kind;
  final boolean logarithmic;
  final List<String> categories;

  /** Whether it is a logarithmic view of lines that are straight in the data's own units. */
  final boolean bendsLines;

  private PlotAxis(String title, ColumnKind kind, boolean logarithmic, List<String> categories) {
    this(title, kind, logarithmic, categories, false);
  }

  private PlotAxis(
      String title,
      ColumnKind kind,
      boolean logarithmic,
      List<String> categories,
      boolean bendsLines) {
    this.bendsLines = bendsLines;
    this.title = title;
    this.kind = kind;
    this.logarithmic = logarithmic;
    this.categories = categories;
  }

  /** Returns an axis of plain numbers. */
  public static PlotAxis of(String title) {
    return of(title, ColumnKind.NUMBER);
  }

  /** Returns an axis of numbers, dates or times, as a column of that kind holds them. */
  public static PlotAxis of(String title, ColumnKind kind) {
    return new PlotAxis(title, kind, false, List.of());
  }

  /** Returns a logarithmic axis. Values that are not positive are left out. */
  public static PlotAxis log(String title) {
    return new PlotAxis(title, ColumnKind.NUMBER, true, List.of());
  }

  /** Returns a horizontal axis on which category k stands at x = k. */
  public static PlotAxis categories(String title, List<String> labels) {
    return new PlotAxis(title, ColumnKind.CATEGORY, false, List.copyOf(labels));
  }

  PlotAxis titled(String other) {
    return new PlotAxis(other, kind, logarithmic, categories, bendsLines);
  }

  /** Returns this axis made logarithmic, with a place for zero if a value needs one. */
  PlotAxis logarithmicFromZero() {
    return logarithmic ? this : new PlotAxis(title, kind, true, categories, true);
  }

  boolean shows(double value) {
    return Double.isFinite(value) && (!logarithmic || value > 0 || (bendsLines && value == 0));
  }
}
