package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.layout.RowScan;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds notes below a table that stand in its columns, and so pass for rows until one fails to
 * read. It runs only after such a failure, so it never takes away a row that could be read.
 */
final class Footer {
  private final TableLayout layout;
  private final List<ColumnReader> readers = new ArrayList<>();

  Footer(TableLayout layout, List<ColumnPlan> plans, Missing missing) {
    this.layout = layout;
    for (ColumnPlan plan : plans) {
      if (plan.kind() != ColumnKind.CATEGORY) {
        readers.add(new ColumnReader(layout.text(), plan, missing));
      }
    }
  }

  /** Returns the first of the notes that end the table, if the faulty line is one of them. */
  Piece.@Nullable Footnote around(int faultyLine) {
    Piece.Footnote first = null;
    boolean anyRow = false;
    boolean apart = false;
    int previous = 0;
    try (RowScan scan = new RowScan(layout)) {
      while (scan.next()) {
        Cells cells = scan.cells();
        apart |= anyRow && cells.line() > previous + 1;
        previous = cells.line();
        if (scan.isNote() || isNote(cells, apart)) {
          first = first == null ? new Piece.Footnote(cells.line(), firstText(cells)) : first;
        } else if (cells.line() >= faultyLine) {
          return null;
        } else {
          first = null;
          anyRow = true;
          apart = false;
        }
      }
    } catch (BadInputException another) {
      return null; // the first fault stands
    }
    return anyRow ? first : null;
  }

  /**
   * A row whose values are all mistyped also holds only words. So a note must also follow a gap,
   * stand alone in its row or start with a label that ends in a colon.
   */
  private boolean isNote(Cells cells, boolean apart) {
    if (Content.anyValue(cells)) {
      return false;
    }
    int filled = 0;
    for (int i = 0; i < cells.filled(); i++) {
      filled += cells.isEmpty(i) ? 0 : 1;
    }
    boolean alone = filled == 1 && layout.profile().usedColumns() > 1;
    return (apart || alone || firstText(cells).endsWith(":"))
        && readers.stream().noneMatch(reader -> Double.isFinite(reader.attempt(cells)));
  }

  private static String firstText(Cells cells) {
    int cell = 0;
    while (cell < cells.filled() && cells.isEmpty(cell)) {
      cell++;
    }
    return cells.text(cell);
  }
}
