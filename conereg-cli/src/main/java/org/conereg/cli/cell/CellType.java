package org.conereg.cli.cell;

/**
 * What a workbook says that a cell is. A sheet is read as CSV, in which each cell but text starts
 * with its type's tag. The tag is a control character, so code that does not look for it strips it
 * as padding.
 */
public enum CellType {
  /** Anything that must be read as it is spelled, as is every cell of a text file. */
  TEXT("", 0),
  /** A number, date or time that is stored as such, not as text. A number has a decimal point. */
  VALUE("\1", 0),
  /** A value that the sheet holds once, for several merged cells. */
  MERGED_VALUE("\2", Clue.MERGED.bit()),
  /** A formula's saved 0, which may be no result but a placeholder. */
  DOUBTFUL_ZERO("\3", Clue.DOUBTFUL_ZERO.bit()),
  /** A formula that has no result. The cell holds the formula itself. */
  UNCALCULATED("\4", 0);

  /** The cause and the cure, to follow the name of a cell that is {@link #UNCALCULATED}. */
  public static final String NO_RESULT =
      "is a formula with no saved value: the workbook was never calculated."
          + " Open it in a spreadsheet, recalculate all formulas and save it";

  private final String tag;

  private final int clues;

  CellType(String tag, int clues) {
    this.tag = tag;
    this.clues = clues;
  }

  static CellType ofTag(byte first) {
    return switch (first) {
      case 1 -> VALUE;
      case 2 -> MERGED_VALUE;
      case 3 -> DOUBTFUL_ZERO;
      case 4 -> UNCALCULATED;
      default -> TEXT;
    };
  }

  /** Returns what such a cell starts with in the CSV form of its sheet. */
  public String tag() {
    return tag;
  }

  /** Returns the bits of the {@link Clue}s that such a cell gives. */
  public int clues() {
    return clues;
  }
}
