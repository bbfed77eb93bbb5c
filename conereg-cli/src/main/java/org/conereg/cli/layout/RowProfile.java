package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.NumberReader;
import org.conereg.cli.cell.Separator;
import org.jspecify.annotations.Nullable;

/** What the typical rows of a sample look like: their width, and which columns hold values. */
public final class RowProfile {
  private final List<SampleRow> typical = new ArrayList<>();
  private final BitSet valued = new BitSet();
  private final BitSet used = new BitSet();
  private int width;

  RowProfile(List<SampleRow> rows) {
    boolean anyValue = false;
    for (SampleRow row : rows) {
      anyValue |= row.values() > 0 && !row.isComment();
    }
    List<SampleRow> candidates = new ArrayList<>();
    Map<Integer, Integer> votes = new HashMap<>();
    for (SampleRow row : rows) {
      if (!row.isComment() && (row.values() > 0 || !anyValue)) {
        candidates.add(row);
        int count = votes.getOrDefault(row.count(), 0) + Math.max(1, row.values());
        votes.put(row.count(), count);
        width = count >= votes.getOrDefault(width, 0) ? row.count() : width;
      }
    }
    int[] lead = new int[width];
    for (SampleRow row : candidates) {
      if (row.count() == width) {
        typical.add(row);
        tally(row, lead);
      }
    }
    for (int i = 0; i < width; i++) {
      valued.set(i, valued.get(i) && lead[i] >= 0);
    }
  }

  /** Adds the row to {@code lead}: for each column, its number of values less that of texts. */
  private void tally(SampleRow row, int[] lead) {
    for (int i = 0; i < width; i++) {
      Content content = row.content(i);
      if (content != Content.EMPTY) {
        used.set(i);
      }
      if (content.isValue()) {
        valued.set(i);
        lead[i]++;
      } else if (content == Content.TEXT) {
        lead[i]--;
      }
    }
  }

  /** Returns the usual number of cells in a row. */
  int width() {
    return width;
  }

  /** Returns the number of columns up to the last one in which anything stands. */
  int usedWidth() {
    return used.length();
  }

  /** Returns the number of columns in which anything stands. */
  public int usedColumns() {
    return used.cardinality();
  }

  /** Returns the rows of the usual width that have values. */
  List<SampleRow> typical() {
    return typical;
  }

  /** Returns the columns that mostly hold numbers or dates. */
  BitSet valued() {
    return valued;
  }

  /** Tells whether the row is of the usual width, with values and no text where values belong. */
  boolean fits(SampleRow row) {
    return !row.isComment()
        && row.count() == width
        && count(row, Content.TEXT) == 0
        && (row.values() > 0 || valued.isEmpty());
  }

  /** Tells whether the row fits, and has a value in every column where values belong. */
  boolean isComplete(SampleRow row) {
    return fits(row)
        && count(row, Content.NUMBER) + count(row, Content.DATE) == valued.cardinality();
  }

  /** Returns how many columns the row could name, or 0 if it has a value where values belong. */
  int namedBy(SampleRow row) {
    int values = count(row, Content.NUMBER) + count(row, Content.DATE);
    if (values > 0 || count(row, Content.TEXT) == 0) {
      return 0;
    }
    int named = 0;
    for (int i = 0; i < Math.min(row.count(), usedWidth()); i++) {
      named += row.content(i) == Content.EMPTY ? 0 : 1;
    }
    // A spreadsheet pads a title to the table's width.
    return 2 * named >= used.cardinality() ? named : 0;
  }

  private int count(SampleRow row, Content content) {
    int count = 0;
    for (int i = valued.nextSetBit(0); i >= 0; i = valued.nextSetBit(i + 1)) {
      count += row.content(i) == content ? 1 : 0;
    }
    return count;
  }

  /**
   * Tells whether the first column could be R's row names, for which R writes no heading. Bare
   * integers before a comma do not count, as they may be the first half of a decimal number.
   */
  boolean startsWithRowNames(Separator separator) {
    Set<String> seen = new HashSet<>();
    for (SampleRow row : typical) {
      String name = row.cells().text(0);
      boolean counter = !separator.is(',') && name.matches("\\d+");
      boolean label = row.cells().isQuoted(0) || row.content(0) == Content.TEXT;
      if (!(counter || label) || !seen.add(name)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the decimal mark that the rows prove, or null if they prove none or both. */
  @Nullable DecimalMark provenMark() {
    NumberReader numbers = new NumberReader(DecimalMark.POINT);
    int clues = 0;
    for (SampleRow row : typical) {
      for (int i = valued.nextSetBit(0); i >= 0; i = valued.nextSetBit(i + 1)) {
        clues |= Double.isNaN(numbers.read(row.cells(), i)) ? 0 : numbers.clues();
      }
    }
    boolean point = (clues & Clue.DECIMAL_POINT.bit()) != 0;
    boolean comma = (clues & Clue.DECIMAL_COMMA.bit()) != 0;
    return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
  }
}
