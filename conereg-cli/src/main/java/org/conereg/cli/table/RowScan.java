package org.conereg.cli.table;

import org.jspecify.annotations.Nullable;

/** Walks through a table's rows and notes on one thread, for work that may stop early. */
final class RowScan implements AutoCloseable {
  private final TableLayout layout;
  private final BlockReader reader;
  private final Cells cells;
  private @Nullable RecordBlock block;
  private int record;
  private TableLayout.Role role = TableLayout.Role.NOTHING;

  RowScan(TableLayout layout) {
    this.layout = layout;
    this.reader = layout.open();
    this.cells = layout.newCells();
  }

  /** Moves to the next row or note, if there is one. */
  boolean next() {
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
  boolean nextRow() {
    while (next()) {
      if (!isNote()) {
        return true;
      }
    }
    return false;
  }

  boolean isNote() {
    return role == TableLayout.Role.NOTE;
  }

  Cells cells() {
    return cells;
  }

  @Override
  public void close() {
    reader.close();
  }
}
