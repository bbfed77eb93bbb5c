package org.conereg.cli.cell;

/** What a cell holds, as far as the cell alone can tell. */
public enum Content {
  EMPTY,
  MISSING,
  NUMBER,
  DATE,
  TEXT;

  /** Classifies a cell of the record. */
  public static Content of(Cells cells, int cell) {
    if (cells.isEmpty(cell)) {
      return EMPTY;
    }
    if (!Double.isNaN(new NumberReader(DecimalMark.POINT).read(cells, cell))) {
      return NUMBER;
    }
    String text = cells.text(cell);
    if (Missing.isUsualAmongValues(text)) {
      return MISSING;
    }
    if (!NumberReader.hasDigit(text)) {
      return TEXT;
    }
    DateReader dates = new DateReader(DateOrder.DMY);
    boolean date =
        !Double.isNaN(dates.read(text)) && (dates.clues() & Clue.LIKE_A_LABEL.bit()) == 0;
    return date ? DATE : TEXT;
  }

  /** Tells whether any cell of the record holds a number or a date. */
  public static boolean anyValue(Cells cells) {
    for (int i = 0; i < cells.filled(); i++) {
      if (of(cells, i).isValue()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether this is a number or a date. */
  public boolean isValue() {
    return this == NUMBER || this == DATE;
  }
}
