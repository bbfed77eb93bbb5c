package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.Labels;

/** Tells years or dates that head columns, as statistics offices write them, from a row of data. */
final class PeriodHeadings {
  private static final int FIRST_YEAR = 1800;
  private static final int LAST_YEAR = 2100;

  /** The most years between neighbouring headings; censuses are ten years apart. */
  private static final int LONGEST_STEP = 10;

  /** Fewer than one in this many of the values below the row may look like periods too. */
  private static final int CHANCE = 10;

  private PeriodHeadings() {}

  /**
   * Returns how many columns the row heads with periods, or 0. Its first cell must be no value, and
   * it must have two or more values. All of those must be dates or nearby years, unlike the values
   * below them.
   */
  static int count(SampleRow row, List<SampleRow> below) {
    List<Integer> years = new ArrayList<>();
    int values = 0;
    int alike = 0;
    for (int i = 0; i < row.count(); i++) {
      if (!row.content(i).isValue()) {
        continue;
      }
      if (i == 0 || !isPeriod(row, i)) {
        return 0;
      }
      if (row.content(i) == Content.NUMBER) {
        years.add(year(row, i));
      }
      for (SampleRow other : below) {
        values += other.content(i).isValue() ? 1 : 0;
        alike += isPeriod(other, i) ? 1 : 0;
      }
    }
    boolean heads = row.values() > 1 && CHANCE * alike < values && areInSteps(years);
    return heads && !row.isComment() ? row.values() : 0;
  }

  private static boolean isPeriod(SampleRow row, int cell) {
    return row.content(cell) == Content.DATE || year(row, cell) > 0;
  }

  /** Returns the cell's year, or 0. */
  private static int year(SampleRow row, int cell) {
    String text = row.content(cell) == Content.NUMBER ? Labels.plain(row.cells().text(cell)) : "";
    int year = text.length() == 4 && text.matches("\\d+") ? Integer.parseInt(text) : 0;
    return year >= FIRST_YEAR && year <= LAST_YEAR ? year : 0;
  }

  private static boolean areInSteps(List<Integer> years) {
    for (int i = 1; i < years.size(); i++) {
      int step = years.get(i) - years.get(i - 1);
      if (step == 0 || Math.abs(step) > LONGEST_STEP) {
        return false;
      }
    }
    return true;
  }
}
