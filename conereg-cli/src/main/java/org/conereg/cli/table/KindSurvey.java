package org.conereg.cli.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DateReader;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Notation;
import org.conereg.cli.cell.ShortMonths;
import org.conereg.cli.layout.Conventions;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.layout.RowScan;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.Names;

/**
 * Finds whether a column holds numbers, dates or labels, and in what notation, by what most of its
 * cells hold.
 */
final class KindSurvey {
  /**
   * This many cells decide between numbers and dates. A later misfit is reported when it is read.
   */
  private static final int ENOUGH = 50;

  /**
   * This many distinct cells decide whether 2003-04 is a month or a financial year, and whether
   * Jan-20 is a month or a day.
   */
  private static final int ENOUGH_DISTINCT = 25;

  /** Fewer numbers such as 20240131 could be dates by chance. */
  private static final int FEWEST_COMPACT_DATES = 3;

  /** One of the column's first distinct dates and texts. */
  private static final class Spelling {
    final Content content;
    final int line;
    long count;

    Spelling(Content content, int line) {
      this.content = content;
      this.line = line;
    }
  }

  private final TableLayout layout;
  private final Request request;
  private final ReadOptions options;
  private final Missing missing;
  private final int column;
  private final Map<String, Spelling> spellings = new LinkedHashMap<>();
  private boolean needsDistinct;
  private long numbers;
  private long compactDates;
  private long dates;
  private long texts;

  KindSurvey(TableLayout layout, Request request, ReadOptions options) {
    this.layout = layout;
    this.request = request;
    this.options = options;
    this.missing = options.missing();
    this.column = layout.find(request.column());
  }

  /** Shows the surveys as many rows as they need. */
  static void run(TableLayout layout, List<KindSurvey> surveys) {
    try (RowScan scan = new RowScan(layout)) {
      while (!areDone(surveys) && scan.nextRow()) {
        for (KindSurvey survey : surveys) {
          survey.see(scan.cells());
        }
      }
    }
  }

  private static boolean areDone(List<KindSurvey> surveys) {
    for (KindSurvey survey : surveys) {
      if (!survey.isDone()) {
        return false;
      }
    }
    return true;
  }

  /**
   * A column that may hold labels is surveyed to its end: any cell is a valid label, so reading
   * would not reveal a wrong choice.
   */
  private boolean isDone() {
    if (request.accepts(ColumnKind.CATEGORY)) {
      return !request.leavesChoice();
    }
    if (!request.leavesChoice() && numbers > dates + texts) {
      return true;
    }
    return numbers + dates + texts >= ENOUGH
        && (!needsDistinct || spellings.size() >= ENOUGH_DISTINCT);
  }

  private void see(Cells cells) {
    if (isDone() || (missing.hasDeclared() && missing.amongValues(cells.text(column)))) {
      return;
    }
    Content content = content(cells);
    if (content == Content.NUMBER) {
      compactDates += compactDates == numbers && isCompactDate(cells.text(column)) ? 1 : 0;
      numbers++;
    }
    dates += content == Content.DATE ? 1 : 0;
    boolean label =
        content == Content.TEXT
            || (content == Content.MISSING && !missing.amongCategories(cells.text(column)));
    texts += label && (content == Content.TEXT || numbers + dates == 0) ? 1 : 0;
  }

  /** Returns what the cell holds, and counts its spelling. */
  private Content content(Cells cells) {
    Spelling known = spellings.isEmpty() ? null : spellings.get(cells.text(column));
    if (known == null) {
      Content content = Content.of(cells, column);
      if ((content != Content.DATE && content != Content.TEXT) || spellings.size() == ENOUGH) {
        return content;
      }
      String cell = cells.text(column);
      known = new Spelling(content, cells.line());
      spellings.put(cell, known);
      needsDistinct |=
          !Double.isNaN(Notation.YEAR_SPAN.read(cell)) || ShortMonths.parse(cell) != null;
    }
    known.count++;
    return known.content;
  }

  private static boolean isCompactDate(String cell) {
    return cell.length() == 8 && cell.matches("(19|20)\\d{6}") && isDate(cell);
  }

  private static boolean isDate(String cell) {
    return !Double.isNaN(new DateReader(DateOrder.YMD).read(cell));
  }

  ColumnPlan plan(Conventions conventions, Consumer<String> warnings) {
    boolean labels =
        request.accepts(ColumnKind.CATEGORY)
            && (!request.leavesChoice() || texts > numbers + dates);
    Notation notation =
        labels || !request.accepts(ColumnKind.NUMBER) ? Notation.DIGITS : notation();
    ColumnKind kind =
        labels
            ? ColumnKind.CATEGORY
            : notation == Notation.DIGITS ? kind(warnings) : ColumnKind.NUMBER;
    if (notation == Notation.YEAR_SPAN) {
      warnings.accept(
          subject()
              + " is read as financial years, each as the year in which it starts"
              + (mayBeMonths() && request.leavesChoice()
                  ? "; for months, give --date-order ymd"
                  : ""));
    }
    if (kind.isTemporal()) {
      checkDates(warnings);
    }
    return new ColumnPlan(
        column,
        layout.name(column),
        kind,
        notation,
        conventions.likelyMark(),
        conventions.likelyOrder());
  }

  private ColumnKind kind(Consumer<String> warnings) {
    if (!request.leavesChoice()) {
      return request.firstKind();
    }
    if (numbers >= FEWEST_COMPACT_DATES && compactDates == numbers) {
      warnings.accept(subject() + " is read as dates, written as YYYYMMDD");
      return ColumnKind.DATE;
    }
    long likeLabels = 0;
    for (Map.Entry<String, Spelling> entry : spellings.entrySet()) {
      Spelling spelling = entry.getValue();
      likeLabels += spelling.content == Content.TEXT && isDate(entry.getKey()) ? spelling.count : 0;
    }
    return dates + likeLabels > numbers ? ColumnKind.DATE : ColumnKind.NUMBER;
  }

  private Notation notation() {
    if (dates + texts <= numbers) {
      return Notation.DIGITS;
    }
    if (holdsYearSpans()) {
      return Notation.YEAR_SPAN;
    }
    for (Notation notation : Notation.values()) {
      if (notation.isLogical() && isLogical(notation)) {
        return notation;
      }
    }
    return Notation.DIGITS;
  }

  /** The F of a column that also has M is not false. */
  private boolean isLogical(Notation notation) {
    long[] counts = new long[2];
    long others = numbers;
    for (Map.Entry<String, Spelling> entry : spellings.entrySet()) {
      double value = notation.read(entry.getKey());
      if (Double.isNaN(value)) {
        others += entry.getValue().count;
      } else {
        counts[(int) value] += entry.getValue().count;
      }
    }
    return counts[0] + counts[1] > others && (others == 0 || Math.min(counts[0], counts[1]) > 0);
  }

  /**
   * Tells financial years from months. A lone 2003-04 may be April 2003, but not if most distinct
   * cells end in the year after their first.
   */
  private boolean holdsYearSpans() {
    int spans = 0;
    for (String cell : spellings.keySet()) {
      spans += Double.isNaN(Notation.YEAR_SPAN.read(cell)) ? 0 : 1;
    }
    boolean monthsWillDo = request.leavesChoice() || request.firstKind().isTemporal();
    boolean months =
        monthsWillDo && mayBeMonths() && (spans == 1 || options.dateOrder() == DateOrder.YMD);
    return 2 * spans > spellings.size() && !months;
  }

  private boolean mayBeMonths() {
    return spellings.values().stream().allMatch(spelling -> spelling.content == Content.DATE);
  }

  private void checkDates(Consumer<String> warnings) {
    if (!needsDistinct) {
      return;
    }
    if (mayBeMonths() && holdsYearSpans()) {
      warnings.accept(subject() + " looks like financial years, but is read as months");
    }
    if (options.dateOrder() == null && ShortMonths.mayBeDays(spellings.keySet())) {
      for (Map.Entry<String, Spelling> entry : spellings.entrySet()) {
        if (ShortMonths.parse(entry.getKey()) != null) {
          throw layout
              .text()
              .fault(
                  entry.getValue().line,
                  Names.quote(entry.getKey())
                      + " in "
                      + subject()
                      + " is ambiguous: its number may be a year or a day."
                      + " If it is the year, give --date-order dmy; if not, add the year");
        }
      }
    }
  }

  private String subject() {
    return "column " + Names.quote(layout.name(column));
  }
}
