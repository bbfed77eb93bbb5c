package org.conereg.cli.workbook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.UnitSymbol;
import org.conereg.cli.workbook.SheetCells.Spelled;
import org.jspecify.annotations.Nullable;

/**
 * Gives the cells of a merged range the content of its first, row by row. Merging also serves mere
 * layout, and that must not make data: so no row or column is filled that has nothing of its own,
 * and a title, a heading or a note does not spread sideways.
 */
final class MergedCells {
  private record Open(CellRange range, Spelled content) {}

  private final BitSet used;
  private final Queue<CellRange> below;
  private final List<Open> open = new ArrayList<>();

  MergedCells(SheetOutline outline) {
    List<CellRange> ranges = new ArrayList<>(outline.merges());
    ranges.sort(Comparator.comparingInt(CellRange::top));
    this.used = outline.used();
    this.below = new ArrayDeque<>(ranges);
  }

  /** Fills a row that holds something. Rows must come in order. */
  void fill(int row, @Nullable Spelled[] cells) {
    open.removeIf(merge -> merge.range().bottom() < row);
    while (!below.isEmpty() && below.element().top() <= row) {
      CellRange range = below.remove();
      Spelled first =
          range.top() == row && range.left() < cells.length ? cells[range.left()] : null;
      if (first != null) {
        boolean value = first.type() == CellType.VALUE;
        open.add(new Open(range, value ? new Spelled(CellType.MERGED_VALUE, first.text()) : first));
      }
    }
    if (open.isEmpty() || holdsOnlyUnits(cells)) {
      return;
    }
    boolean observation = isObservation(cells);
    for (Open merge : open) {
      int left = merge.range().left();
      int right = observation ? merge.range().right() : left;
      for (int i = left; i >= 0 && i <= right; i = used.nextSetBit(i + 1)) {
        cells[i] = cells[i] == null ? merge.content() : cells[i];
      }
    }
  }

  /** Headings that have no unit are often merged into the row of units. */
  private static boolean holdsOnlyUnits(@Nullable Spelled[] cells) {
    for (Spelled cell : cells) {
      if (cell != null && !UnitSymbol.matches(cell.text())) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether the row has a number or a date, and something else too. */
  private static boolean isObservation(@Nullable Spelled[] cells) {
    int filled = 0;
    boolean value = false;
    for (Spelled cell : cells) {
      filled += cell == null ? 0 : 1;
      value |= cell != null && cell.type() != CellType.TEXT;
    }
    return value && filled > 1;
  }
}
