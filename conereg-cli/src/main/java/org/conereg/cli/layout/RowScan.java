package org.conereg.cli.layout;

import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.RecordBlock;
import org.jspecify.annotations.Nullable;

/** Walks through a table's rows and notes on one thread, for work that may stop early. */
public final class RowScan implements AutoCloseable {
  private final TableLayout layout;
  private final BlockReader reader;
  private final Cells cells;
  private @Nullable RecordBlock block;
  private int record;
  private TableLayout.Role role = TableLayout.Role.NOTHING;

  /** Opens the table before its first row. */
  public RowScan(TableLayout layout) {
    this.layout = layout;
    this.reader = layout.open();
    this.cells = layout.newCells();
  }

  /** Moves to the next row or note, if there is one. */
  public boolean next() {
    do {
      if (block == null || record == block.size()) {
        block = reader.next();
        record = 0;
      }
      if (block == null) {
        return false;
      }
      role = layout.split(block, record++, cells);
    } while (role == TableLayout.Role.NOTHING);
    return true;
  }

  /** Moves to the next row, if there is one. */
  public boolean nextRow() {
    while (next()) {
      if (!isNote()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the current record is a note, and not a row. */
  public boolean isNote() {
    return role == TableLayout.Role.NOTE;
  }

  /** Returns the cells of the current record, which the next move overwrites. */
  public Cells cells() {
    return cells;
  }

  @Override
  public void close() {
    reader.close();
  }
}
