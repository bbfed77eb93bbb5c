package org.conereg.cli.table;

import java.util.List;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/** The wanted columns of one block's rows. */
final class Piece {
  /** A line of words without values. It is allowed below the last row, and a fault above it. */
  record Footnote(int line, String text) {
    BadInputException amongRows(Text file) {
      return file.fault(
          line, Names.quote(text) + " is not a row of the table; leave it out with --skip " + line);
    }
  }

  final ColumnReader[] readers;
  final double[][] values;
  final int[] lines;
  int kept;
  int dropped;

  /** The first note, which no row of this block follows. */
  @Nullable Footnote note;

  Piece(RecordBlock block, TableLayout layout, List<ColumnPlan> plans, Missing missing) {
    readers = new ColumnReader[plans.size()];
    values = new double[plans.size()][block.size()];
    lines = new int[block.size()];
    int fewest = layout.fewestCells();
    for (int k = 0; k < readers.length; k++) {
      readers[k] = new ColumnReader(layout.text(), plans.get(k), missing);
      fewest = Math.max(fewest, plans.get(k).index() + 1);
    }
    read(block, layout, fewest);
  }

  private void read(RecordBlock block, TableLayout layout, int fewest) {
    Cells cells = layout.newCells();
    for (int i = 0; i < block.size(); i++) {
      TableLayout.Role role = layout.split(block, i, cells);
      if (role == TableLayout.Role.DATA) {
        if (note != null) {
          throw note.amongRows(layout.text());
        }
        layout.checkWidth(cells, fewest);
        add(cells);
      } else if (role == TableLayout.Role.NOTE && note == null) {
        note = new Footnote(cells.line(), cells.text(0));
      }
    }
  }

  /** Reads every wanted cell even of a row that is dropped, so that no text passes in silence. */
  private void add(Cells cells) {
    boolean complete = true;
    for (int k = 0; k < readers.length; k++) {
      double value = readers[k].read(cells);
      values[k][kept] = value;
      complete &= !Double.isNaN(value);
    }
    lines[kept] = cells.line();
    if (complete) {
      kept++;
    } else {
      dropped++;
    }
  }
}
