package org.conereg.cli.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.conereg.Progress;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Clues;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Pipeline;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.layout.TableLayout;
import org.jspecify.annotations.Nullable;

/** One reading of a whole table: its pieces in order, and what they add up to. */
final class Pass {
  private record Read(RecordBlock block, Piece piece) {}

  private final TableLayout layout;
  private final List<Piece> pieces = new ArrayList<>();
  private final Deque<RecordBlock> lastBlocks = new ArrayDeque<>();
  private int kept;
  private int dropped;
  private Piece.@Nullable Footnote note;

  Pass(
      TableLayout layout,
      List<ColumnPlan> plans,
      Missing missing,
      Pipeline pipeline,
      Progress progress) {
    this.layout = layout;
    try (BlockReader reader = layout.open()) {
      pipeline.run(
          reader,
          block -> new Read(block, new Piece(block, layout, plans, missing)),
          read -> {
            add(read.piece(), read.block());
            progress.report(layout.text().fractionRead());
          });
    }
  }

  private void add(Piece piece, RecordBlock block) {
    if (piece.kept + piece.dropped > 0) {
      if (note != null) {
        throw note.amongRows(layout.text());
      }
      pieces.add(piece);
      kept += piece.kept;
      dropped += piece.dropped;
    }
    if (piece.kept > 0) {
      lastBlocks.addLast(block);
      if (lastBlocks.size() > 2) {
        lastBlocks.removeFirst();
      }
    }
    note = note == null ? piece.note : note;
  }

  /** Frees the memory for another pass. */
  void discard() {
    pieces.clear();
  }

  TableLayout layout() {
    return layout;
  }

  int kept() {
    return kept;
  }

  int dropped() {
    return dropped;
  }

  /** Returns the last two blocks in which a row was kept, since the very last may hold only one. */
  Iterable<RecordBlock> lastBlocks() {
    return lastBlocks;
  }

  /** Returns the first line of words below the table. */
  Piece.@Nullable Footnote note() {
    return note;
  }

  Clues clues(int column) {
    Clues clues = new Clues();
    for (Piece piece : pieces) {
      clues.add(piece.readers[column].clues());
    }
    return clues;
  }

  int[] lines() {
    int[] lines = new int[kept];
    int at = 0;
    for (Piece piece : pieces) {
      System.arraycopy(piece.lines, 0, lines, at, piece.kept);
      at += piece.kept;
    }
    return lines;
  }

  /** Joins a column's values, and lets go of its pieces so that only one is ever held twice. */
  double[] takeValues(int column) {
    double[] values = new double[kept];
    int at = 0;
    for (Piece piece : pieces) {
      System.arraycopy(piece.values[column], 0, values, at, piece.kept);
      piece.values[column] = new double[0];
      at += piece.kept;
    }
    return values;
  }

  Column takeLabels(int column, String name, boolean asSpelled) {
    FactorLevels levels = new FactorLevels();
    int[] codes = new int[kept];
    int at = 0;
    for (Piece piece : pieces) {
      List<String> labels = piece.readers[column].labels();
      // A label that only dropped rows have must not become a level, so each is entered on use.
      int[] known = new int[labels.size()];
      for (int i = 0; i < piece.kept; i++) {
        int local = (int) piece.values[column][i];
        if (known[local] == 0) {
          known[local] = levels.enter(labels.get(local)) + 1;
        }
        codes[at++] = known[local] - 1;
      }
      piece.values[column] = new double[0];
    }
    return Column.ofLabels(name, codes, levels.sort(codes, asSpelled));
  }
}
