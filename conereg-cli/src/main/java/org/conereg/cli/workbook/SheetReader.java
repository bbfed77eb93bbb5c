package org.conereg.cli.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.message.Capacity;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's XML row by row. Formulas are kept as they stand, and never calculated. */
final class SheetReader implements AutoCloseable {
  /** How a cell's value is stored. */
  enum Storage {
    NUMBER,
    TEXT,
    TRUTH,
    ISO_DATE,
    /** There is no value, only a formula. */
    NONE
  }

  /**
   * A cell that holds something.
   *
   * @param formula null if it has none, and empty if it shares that of another cell
   */
  record Stored(
      int column, Storage storage, String value, NumberStyle style, @Nullable String formula) {}

  private static final int DATA = XmlPart.ROOT + 1;
  private static final int ROW = DATA + 1;
  private static final int CELL = ROW + 1;

  private final XmlPart xml;
  private final List<String> texts;
  private final List<NumberStyle> styles;
  private final List<Stored> cells = new ArrayList<>();

  /** The array formulas that reach the current row. Only the first cell of each says so. */
  private final List<CellRange> arrays = new ArrayList<>();

  private int row;

  SheetReader(XmlPart xml, List<String> texts, List<NumberStyle> styles) {
    this.xml = xml;
    this.texts = texts;
    this.styles = styles;
    xml.nextChild(XmlPart.ROOT, "sheetData");
  }

  /** Moves to the next row that holds anything, if there is one. */
  boolean nextRow() {
    cells.clear();
    while (cells.isEmpty() && xml.nextChild(DATA, "row")) {
      row = xml.index(xml.attribute("r"), row + 1);
      arrays.removeIf(array -> array.bottom() < row);
      int column = -1;
      while (xml.nextChild(ROW, "c")) {
        String reference = xml.attribute("r");
        column = reference.isEmpty() ? column + 1 : CellRange.column(reference);
        if (column < 0 || column >= Capacity.COLUMNS) {
          throw xml.damaged("has a cell " + Names.quote(reference) + " in row " + row);
        }
        readCell(column);
      }
    }
    return !cells.isEmpty();
  }

  /** Returns the number of the row, from 1. */
  int row() {
    return row;
  }

  List<Stored> cells() {
    return cells;
  }

  /** Returns the merged ranges, which come after the last row. */
  List<CellRange> merges() {
    List<CellRange> merges = new ArrayList<>();
    while (xml.nextChild(XmlPart.ROOT, "mergeCells")) {
      while (xml.nextChild(XmlPart.ROOT + 1, "mergeCell")) {
        addRange(merges);
      }
    }
    return merges;
  }

  private void addRange(List<CellRange> ranges) {
    CellRange range = CellRange.parse(xml.attribute("ref"));
    if (range != null) {
      ranges.add(range);
    }
  }

  private void readCell(int column) {
    String type = xml.attribute("t");
    int style = xml.index(xml.attribute("s"), 0);
    String value = null;
    String formula = isInArray(column) ? "" : null;
    while (xml.nextChild(CELL)) {
      switch (xml.name()) {
        case "v" -> value = type.equals("s") ? sharedText(xml.text()) : xml.text();
        case "is" -> {
          type = "inlineStr";
          value = xml.richText();
        }
        case "f" -> {
          if (!xml.attribute("t").equals("shared")) {
            addRange(arrays);
          }
          formula = xml.text();
        }
        default -> {}
      }
    }
    if (formula != null || (value != null && !value.isEmpty())) {
      NumberStyle shown = style < styles.size() ? styles.get(style) : NumberStyle.PLAIN;
      cells.add(
          new Stored(column, storage(type, value), value == null ? "" : value, shown, formula));
    }
  }

  private boolean isInArray(int column) {
    for (CellRange array : arrays) {
      if (array.spans(column)) {
        return true;
      }
    }
    return false;
  }

  private String sharedText(String digits) {
    if (digits.isEmpty()) {
      return "";
    }
    int index = xml.index(digits, 0);
    if (index >= texts.size()) {
      throw xml.damaged("refers in row " + row + " to a text that the workbook lacks");
    }
    return texts.get(index);
  }

  /** An empty text is a formula's result; an empty number is not. */
  private static Storage storage(String type, @Nullable String value) {
    Storage declared =
        switch (type) {
          case "", "n" -> Storage.NUMBER;
          case "b" -> Storage.TRUTH;
          case "d" -> Storage.ISO_DATE;
          default -> Storage.TEXT;
        };
    return value == null || (value.isEmpty() && declared != Storage.TEXT) ? Storage.NONE : declared;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
