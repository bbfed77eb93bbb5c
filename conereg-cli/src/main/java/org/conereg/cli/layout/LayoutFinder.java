package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/** Works out a table's separator and header from its first records. */
public final class LayoutFinder {
  /** Scores this close are a tie, which the order of {@link Separator#USUAL} breaks. */
  private static final double TIE = 1e-9;

  /** The score of rows of one width, all values, under a header. It ends the search. */
  private static final double PERFECT = 3;

  /** Taken off the score of spaces, which split any file that tabs split, so that tabs win ties. */
  private static final double HANDICAP = 0.05;

  /** A separator that scores this little below the best may still win by the names it yields. */
  private static final double NEAR = 0.5;

  /** The separators that are not spaces, in the order of {@link Separator#USUAL}. */
  private static final String DELIMITERS = "\t;|,";

  private record ScoredLayout(TableLayout layout, List<SampleRow> rows, double score) {}

  private final Text text;
  private final ReadOptions options;
  private final Head head;
  private final List<ScoredLayout> candidates = new ArrayList<>();
  private final ScoredLayout best;

  /** Reads the first records, and tries each separator that the options leave open. */
  public LayoutFinder(Text text, ReadOptions options) {
    this.text = text;
    this.options = options;
    Separator given = text.isSheet() ? Separator.COMMA : options.separator();
    LineSet skipped = options.skipped().with(1, options.headerLine() - 1);
    this.head =
        new Head(text, given == null ? Separator.UNKNOWN : given, skipped, options.headerLine());
    this.best = choose(given == null ? head.declared() : given);
  }

  /** Returns the likeliest layout, when nothing is known of the columns' names. */
  public TableLayout layout() {
    return best.layout();
  }

  /**
   * Returns the layout whose header has the wanted names. They tell a header that looks like data,
   * or stands above a line that looks like a header, better than any rule could.
   */
  public TableLayout layoutWith(List<String> wanted) {
    TableLayout usual = best.layout();
    List<String> names = new ArrayList<>();
    for (String name : wanted) {
      if (usual.position(name) < 0) {
        names.add(name);
      }
    }
    TableLayout found = withNames(best, names);
    SampleRow header = usual.header();
    boolean unsplit = usual.separator().isNone() && header != null && header.holdsBare(DELIMITERS);
    for (ScoredLayout other : candidates) {
      if (found == null && (unsplit || other.score() > best.score() - NEAR)) {
        found = withNames(other, names);
      }
    }
    return found == null ? usual : found;
  }

  private @Nullable TableLayout withNames(ScoredLayout candidate, List<String> names) {
    TableLayout layout = candidate.layout();
    if (holdsAll(layout.names(), names)) {
      return layout;
    }
    boolean free = !options.noHeader() && options.headerLine() == 0;
    List<SampleRow> rows = candidate.rows();
    RowProfile profile = layout.profile();
    int complete = firstComplete(rows, profile);
    for (int i = 0; free && i < rows.size(); i++) {
      SampleRow row = rows.get(i);
      // Above the first complete row may be a title with a date, but hardly any data.
      boolean top =
          i == 0 || (i <= complete && (layout.header() == null || headsPeriods(rows, i, false)));
      boolean possible = top || !profile.fits(row) || profile.valued().isEmpty();
      if (possible && holdsAll(headings(row, profile, layout.separator()), names)) {
        TableLayout named = below(i, rows, layout.separator());
        if (named.headerStanding() != CommentedHeader.Standing.WRONG) {
          return named;
        }
      }
    }
    return null;
  }

  /** Returns the first row that has a value wherever values belong, or else 0. */
  private static int firstComplete(List<SampleRow> rows, RowProfile profile) {
    for (int i = 0; i < rows.size(); i++) {
      if (profile.isComplete(rows.get(i))) {
        return i;
      }
    }
    return 0;
  }

  private static List<String> headings(SampleRow row, RowProfile profile, Separator separator) {
    return separator.isAligned() && row.isComment()
        ? CommentedHeader.names(row, profile.width())
        : row.texts();
  }

  private static boolean holdsAll(List<String> header, List<String> names) {
    for (String name : names) {
      if (Names.find(header, name).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private ScoredLayout choose(@Nullable Separator given) {
    ScoredLayout chosen = null;
    BadInputException tooWide = null;
    for (Separator separator : given == null ? Separator.USUAL : List.of(given)) {
      boolean possible = given != null || separator.isNone() || head.holds(separator);
      possible &= chosen == null || chosen.score() < PERFECT;
      List<SampleRow> sample = List.of();
      try {
        sample = possible ? head.rows(separator) : sample;
      } catch (BadInputException e) {
        tooWide = e; // no fault if this is not the separator, as with the spaces of a long text
      }
      if (!sample.isEmpty()) {
        TableLayout layout = arrange(sample, separator);
        ScoredLayout candidate = new ScoredLayout(layout, sample, score(layout, sample));
        candidates.add(candidate);
        chosen = chosen == null || candidate.score() > chosen.score() + TIE ? candidate : chosen;
      }
    }
    if (tooWide != null && (chosen == null || chosen.layout().width() == 1)) {
      throw tooWide;
    }
    if (chosen == null) {
      boolean cut = options.headerLine() > 0;
      throw new BadInputException(
          text.name() + " is empty" + (cut ? " from " + text.line(options.headerLine()) : ""));
    }
    return chosen;
  }

  /**
   * Scores a separator, up to {@link #PERFECT}: 1 for rows of one width, 1 for cells that are all
   * values, and 1 for a header of that width.
   */
  private double score(TableLayout layout, List<SampleRow> sample) {
    int width = layout.profile().width();
    double sum = 0;
    int count = 0;
    for (SampleRow row : sample) {
      if (!layout.skips(row.line()) && !row.isComment()) {
        count++;
        sum += row.count() == width ? 1 + row.valueShare() : 0;
      }
    }
    Separator separator = layout.separator();
    if (!separator.isNone() && (count == 0 ? layout.width() : width) < 2) {
      return -1;
    }
    double score = (count == 0 ? 0 : sum / count) + headerScore(layout);
    if (separator.is(',') && options.decimal() == DecimalMark.COMMA) {
      return score - 2 * HANDICAP;
    }
    return separator.isAligned() || separator.isNone() ? score - HANDICAP : score;
  }

  private static double headerScore(TableLayout layout) {
    SampleRow header = layout.header();
    if (header == null) {
      return 0;
    }
    // A header that still holds a likelier separator has not been split by the right one.
    int rank = layout.hasRowNames() ? -1 : DELIMITERS.indexOf(layout.separator().symbol());
    boolean listed =
        header.isComment()
            && layout.separator().isAligned()
            && !String.join("", layout.headings()).matches(".*[" + DELIMITERS + "].*");
    if (!listed && header.holdsBare(rank < 0 ? DELIMITERS : DELIMITERS.substring(0, rank))) {
      return -0.4;
    }
    if (layout.profile().valued().isEmpty()) {
      return 0; // where all is text, any first line would do
    }
    return layout.hasRowNames() || layout.width() > layout.profile().width() ? 0.75 : 1;
  }

  private TableLayout arrange(List<SampleRow> sample, Separator separator) {
    if (options.headerLine() > 0) {
      return below(0, sample, separator);
    }
    RowProfile profile = new RowProfile(sample);
    int header = options.noHeader() ? -1 : findHeader(sample, profile, separator);
    // What passed for a header may be a title above a row of years.
    int periods = options.noHeader() ? -1 : firstComplete(sample, profile);
    while (periods > header && !headsPeriods(sample, periods, header >= 0)) {
      periods--;
    }
    if (periods > header && (header < 0 || periods > header + 1)) {
      return below(periods, sample, separator);
    }
    if (header >= 0) {
      return below(header, sample, separator);
    }
    // Only a line too narrow to be data, and without values, passes for a title.
    int first = 0;
    while (first < sample.size() - 1 && isTitle(sample.get(first), profile)) {
      first++;
    }
    LineSet skipped = head.skipped().with(1, sample.get(first).line() - 1);
    return new TableLayout(text, head, separator, null, List.of(), profile, skipped, 0);
  }

  private static boolean isTitle(SampleRow row, RowProfile profile) {
    return row.isComment()
        || (row.values() == 0
            && row.content(0) == Content.TEXT
            && (row.count() != profile.width() || (row.cells().filled() == 1 && row.count() > 1)))
        || (row.isOneText() && profile.usedColumns() > 1 && !profile.valued().isEmpty());
  }

  /** Returns the line above the data that names most columns, the lowest among equals, or -1. */
  private static int findHeader(List<SampleRow> sample, RowProfile profile, Separator separator) {
    if (sample.get(0).countsColumns()) {
      return 0;
    }
    int data = 0;
    while (data < sample.size() && !profile.fits(sample.get(data))) {
      data++;
    }
    if (profile.valued().isEmpty()) {
      return data < sample.size() ? data : -1;
    }
    int header = -1;
    int most = 0;
    for (int i = 0; i < data; i++) {
      SampleRow row = sample.get(i);
      int lacking = profile.usedWidth() - row.count();
      boolean rowNames = lacking == 1 && profile.startsWithRowNames(separator);
      int named = rowNames && row.values() == 0 ? row.cells().filled() : profile.namedBy(row);
      boolean prose = isProse(row, profile, separator);
      boolean second =
          header >= 0
              && (row.isComment()
                  || (sample.get(header).count() == profile.width()
                      && isRemark(row, profile, separator))
                  || (header == i - 1 && row.holdsUnits()));
      if ((lacking <= 0 || rowNames) && named > 0 && named >= most && !prose && !second) {
        header = i;
        most = named;
      }
    }
    return header;
  }

  /** Tells a % comment from names such as %CPU, in a file that does not start with one. */
  private static boolean isRemark(SampleRow row, RowProfile profile, Separator separator) {
    boolean loneMark = separator.isAligned() && row.cells().text(0).equals("%");
    return row.cells().startsWith('%') && (loneMark || row.count() != profile.width());
  }

  private static boolean isProse(SampleRow row, RowProfile profile, Separator separator) {
    return row.isComment()
        && (row.cells().filled() > profile.width() + 1
            || CommentedHeader.standing(row, profile, separator) != CommentedHeader.Standing.SURE);
  }

  private TableLayout below(int header, List<SampleRow> sample, Separator separator) {
    SampleRow row = sample.get(header);
    List<SampleRow> data = sample.subList(header + 1, sample.size());
    RowProfile profile = new RowProfile(data);
    List<String> names = headings(row, profile, separator);
    if (names.size() == profile.usedWidth() - 1 && profile.startsWithRowNames(separator)) {
      names.add(0, "");
    }
    boolean units = data.size() > 1 && isSubheading(data, profile);
    int unitsLine = units ? data.get(0).line() : 0;
    LineSet skipped = head.skipped().with(1, units ? unitsLine : row.line());
    return new TableLayout(text, head, separator, row, names, profile, skipped, unitsLine);
  }

  /** Tells whether the first row below the header holds units, or surely years. */
  private static boolean isSubheading(List<SampleRow> data, RowProfile profile) {
    SampleRow row = data.get(0);
    if (!profile.fits(row) && row.holdsUnits()) {
      return true;
    }
    return headsPeriods(data, 0, true);
  }

  /** Below a header, a row with a label and just two years may well be data. */
  private static boolean headsPeriods(List<SampleRow> rows, int index, boolean belowHeader) {
    SampleRow row = rows.get(index);
    int periods = PeriodHeadings.count(row, rows.subList(index + 1, rows.size()));
    return periods > (belowHeader && row.content(0) != Content.EMPTY ? 2 : 0);
  }
}
