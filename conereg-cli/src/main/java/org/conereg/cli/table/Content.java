package org.conereg.cli.table;

/** What a cell holds, as far as the cell alone can tell. */
enum Content {
  EMPTY,
  MISSING,
  NUMBER,
  DATE,
  TEXT;

  static Content of(Cells cells, int cell) {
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
    boolean date = !Double.isNaN(dates.read(text)) && (dates.clues() & Clue.LIKE_A_LABEL.bit) == 0;
    return date ? DATE : TEXT;
  }

  static boolean anyValue(Cells cells) {
    for (int i = 0; i < cells.filled(); i++) {
      if (of(cells, i).isValue()) {
        return true;
      }
    }
    return false;
  }

  boolean isValue() {
    return this == NUMBER || this == DATE;
  }
}
