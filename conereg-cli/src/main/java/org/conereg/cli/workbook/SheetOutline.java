package org.conereg.cli.workbook;

import java.util.BitSet;
import java.util.List;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.workbook.SheetReader.Stored;

/** What must be known of a whole sheet before its first row can be written out. */
final class SheetOutline {
  private final BitSet used = new BitSet();

  /** The columns in which some formula has a result that no program saves as a placeholder. */
  private final BitSet calculated = new BitSet();

  private final boolean awaitsCalculation;
  private final List<CellRange> merges;

  SheetOutline(SheetReader reader, boolean awaitsCalculation) {
    this.awaitsCalculation = awaitsCalculation;
    while (reader.nextRow()) {
      for (Stored cell : reader.cells()) {
        used.set(cell.column());
        if (cell.formula() != null && !mayBePlaceholder(cell)) {
          calculated.set(cell.column());
        }
      }
    }
    this.merges = reader.merges();
  }

  private static boolean mayBePlaceholder(Stored cell) {
    return cell.value().isEmpty()
        || (cell.storage() != SheetReader.Storage.TRUTH
            && (cell.value().equals("0") || cell.value().equals("0.0")));
  }

  /** Returns the columns in which anything stands. */
  BitSet used() {
    return used;
  }

  List<CellRange> merges() {
    return merges;
  }

  /**
   * Tells how far to trust what was saved with a cell. Libraries that cannot calculate save 0 for
   * every formula, and most ask the spreadsheet to calculate on loading. If the workbook asks for
   * that and all of the sheet's formulas hold 0, they were never calculated. If only one of the two
   * holds, a column whose formulas all hold 0 is doubtful.
   */
  CellType trust(Stored cell) {
    if (cell.storage() == SheetReader.Storage.NONE) {
      return CellType.UNCALCULATED;
    }
    if (cell.formula() == null || calculated.get(cell.column())) {
      return CellType.VALUE;
    }
    if (awaitsCalculation && calculated.isEmpty()) {
      return CellType.UNCALCULATED;
    }
    return awaitsCalculation || calculated.isEmpty() ? CellType.DOUBTFUL_ZERO : CellType.VALUE;
  }
}
