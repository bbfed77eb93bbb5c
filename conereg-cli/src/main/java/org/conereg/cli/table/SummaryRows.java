package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.layout.LineSet;
import org.conereg.cli.layout.RowScan;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.Names;
import org.conereg.cli.table.Statistic.Label;

/**
 * Keeps rows of totals, means and the like from passing for observations. A row's name alone proves
 * nothing, since SD is also a state and Average a grade; the arithmetic must agree.
 */
final class SummaryRows {
  /** A kept row that names a statistic. */
  private record Named(int row, Label label) {}

  /** Summaries are looked for in this many last rows, and further up only if these have one. */
  private static final int LAST_ROWS = 16;

  /** The most rows that name a statistic to check against the arithmetic. */
  private static final int MOST_NAMED = 1000;

  /** With fewer rows than this, the last is too often the sum or mean of the others by chance. */
  private static final int FEWEST_UNNAMED = 5;

  /**
   * Tolerance for an unnamed last row: relative to the sum for a total, and to the column's mean
   * distance from that row for a mean.
   */
  private static final double NEAR = 1e-3;

  private final TableLayout layout;
  private final int[] lines;
  private final List<double[]> columns = new ArrayList<>();
  private final BitSet labelColumns = new BitSet();
  private final List<Named> named = new ArrayList<>();

  /** Takes the kept rows, by their lines and columns, and the blocks that hold the last of them. */
  SummaryRows(
      TableLayout layout, int[] lines, List<Column> columns, Iterable<RecordBlock> lastBlocks) {
    this.layout = layout;
    this.lines = lines;
    for (Column column : columns) {
      if (column.kind() == ColumnKind.NUMBER) {
        this.columns.add(column.values());
      }
    }
    findInLastRows(lastBlocks);
    if (named.size() == Math.min(LAST_ROWS, lines.length)) {
      named.clear(); // the names are a column's ordinary content
    } else if (lines.length > LAST_ROWS && any(named, each -> !each.label().brief())) {
      findInAllRows();
    }
  }

  private void findInLastRows(Iterable<RecordBlock> blocks) {
    int from = lines[Math.max(0, lines.length - LAST_ROWS)];
    Cells cells = layout.newCells();
    for (RecordBlock block : blocks) {
      for (int i = 0; i < block.size(); i++) {
        if (block.line(i) >= from && layout.split(block, i, cells) == TableLayout.Role.DATA) {
          for (int cell = 0; cell < cells.filled(); cell++) {
            if (Content.of(cells, cell) == Content.TEXT && note(cells, cell)) {
              labelColumns.set(cell);
              break;
            }
          }
        }
      }
    }
  }

  private void findInAllRows() {
    named.clear();
    try (RowScan scan = new RowScan(layout)) {
      while (named.size() < MOST_NAMED && scan.nextRow()) {
        int cell = labelColumns.nextSetBit(0);
        while (cell >= 0 && !note(scan.cells(), cell)) {
          cell = labelColumns.nextSetBit(cell + 1);
        }
      }
    }
  }

  /** Notes a kept row if this cell of it names a statistic. */
  private boolean note(Cells cells, int cell) {
    Label label = Statistic.label(cells.text(cell));
    int row = label == null ? -1 : Arrays.binarySearch(lines, cells.line());
    return label != null && row >= 0 && named.add(new Named(row, label));
  }

  /** Refuses rows below the data that are surely summaries, and warns of any that may be. */
  void check(Consumer<String> warnings) {
    boolean suspect =
        !named.isEmpty() && (areOneGroupAtTheEnd() ? checkLastGroup() : endEachSection());
    if (suspect) {
      warnings.accept(
          "%s %s like a summary of other rows, but %s used; --skip %s leaves %s out"
              .formatted(
                  describe(),
                  named.size() == 1 ? "looks" : "look",
                  named.size() == 1 ? "is" : "are",
                  LineSet.write(named.stream().map(each -> lines[each.row()]).toList()),
                  named.size() == 1 ? "it" : "them"));
    } else if (endsWithUnnamedSummary()) {
      int line = lines[lines.length - 1];
      warnings.accept(
          "%s looks like totals or means, but is used; --skip %s leaves it out"
              .formatted(layout.text().place(line), line));
    }
  }

  private boolean areOneGroupAtTheEnd() {
    return named.get(0).row() >= lines.length - LAST_ROWS
        && named.stream().map(each -> each.label().statistic()).distinct().count() == named.size();
  }

  /** Returns whether the group is suspect, unless it is sure enough to refuse. */
  private boolean checkLastGroup() {
    int top = named.get(0).row();
    List<Named> agreeing = named.stream().filter(each -> agrees(each, 0, top)).toList();
    boolean last = top + named.size() == lines.length;
    if (agreeing.size() > 1 || (last && any(agreeing, each -> !each.label().brief()))) {
      boolean totals = named.size() == 1 && named.get(0).label().statistic() == Statistic.TOTAL;
      int bottom = lines[named.get(named.size() - 1).row()];
      String cause =
          named.size() == 1
              ? "the row holds " + (totals ? "totals" : "a summary, " + names()) + "; leave it"
              : "the rows " + names() + " sum up the others; leave them";
      String range = lines[top] + (bottom > lines[top] ? "-" + bottom : "");
      throw layout.text().fault(lines[top], cause + " out with --skip " + range);
    }
    boolean plainlyNamed = any(named, each -> each.label().whole() && !each.label().brief());
    return !agreeing.isEmpty() || (last && (plainlyNamed || named.size() > 1));
  }

  /** Tells whether most named rows sum up the rows since the previous ones, as subtotals do. */
  private boolean endEachSection() {
    int agreeing = 0;
    int from = 0;
    int to = named.get(0).row();
    for (int k = 0; k < named.size(); k++) {
      int row = named.get(k).row();
      if (k > 0 && row > named.get(k - 1).row() + 1) {
        from = named.get(k - 1).row() + 1;
        to = row;
      }
      agreeing += agrees(named.get(k), from, to) ? 1 : 0;
    }
    Named last = named.get(named.size() - 1);
    boolean total = last.label().whole() && last.label().statistic() == Statistic.TOTAL;
    return 2 * agreeing > named.size() || (total && last.row() == lines.length - 1);
  }

  /**
   * Tells whether the row holds its statistic of rows {@code from} up to {@code to}. One column is
   * enough, unless the name may be a mere code, such as SD; then all must agree.
   */
  private boolean agrees(Named summary, int from, int to) {
    Statistic statistic = summary.label().statistic();
    long count =
        columns.stream()
            .filter(
                all -> statistic.explains(all[summary.row()], Arrays.copyOfRange(all, from, to)))
            .count();
    return count > 0 && (!summary.label().brief() || count == columns.size());
  }

  private boolean endsWithUnnamedSummary() {
    boolean sums = columns.size() > 1 && lines.length >= FEWEST_UNNAMED;
    boolean means = sums;
    for (int k = 0; k < columns.size() && (sums || means); k++) {
      double[] values = columns.get(k);
      int others = values.length - 1;
      double sum = 0;
      double distances = 0;
      for (int i = 0; i < others; i++) {
        sum += values[i];
        distances += Math.abs(values[i] - values[others]);
      }
      sums &= Math.abs(sum - values[others]) < NEAR * Math.abs(values[others]);
      means &= values[others] != 0 && Math.abs(sum - others * values[others]) < NEAR * distances;
    }
    return sums || means;
  }

  private String describe() {
    String place = layout.text().place(lines[named.get(0).row()]);
    return place + (named.size() == 1 ? ": the row " : ": the rows ") + names();
  }

  private String names() {
    return Names.list(named.stream().map(each -> each.label().text()).distinct().toList());
  }

  private static boolean any(List<Named> rows, Predicate<Named> test) {
    for (Named row : rows) {
      if (test.test(row)) {
        return true;
      }
    }
    return false;
  }
}
