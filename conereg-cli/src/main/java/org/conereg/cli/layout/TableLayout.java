package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/**
 * How a table stands in its text.
 *
 * @param headings the header's cells, one for each column, or none without a header
 * @param skipped the lines that are not data: the header, all above it, and the user's choice
 * @param unitsLine the line of units or years below the header, or 0
 */
public record TableLayout(
    Text text,
    Head head,
    Separator separator,
    @Nullable SampleRow header,
    List<String> headings,
    RowProfile profile,
    LineSet skipped,
    int unitsLine) {

  /** What a record is to the table. */
  public enum Role {
    DATA,
    /** Blank, a comment, or on a skipped line. */
    NOTHING,
    /** Words without values that do not fill a row: harmless below the table, a fault within. */
    NOTE
  }

  private static final String NUMBERED = "column";

  /** Returns the number of columns. */
  public int width() {
    return header == null ? profile.width() : headings.size();
  }

  boolean hasRowNames() {
    return header != null && headings.size() > header.count();
  }

  CommentedHeader.Standing headerStanding() {
    return header == null
        ? CommentedHeader.Standing.SURE
        : CommentedHeader.standing(header, profile, separator);
  }

  /** Tells whether the header is a comment whose words may not be the names of the columns. */
  public boolean hasDoubtfulHeader(ReadOptions options) {
    CommentedHeader.Standing standing = headerStanding();
    return standing == CommentedHeader.Standing.WRONG
        || (standing == CommentedHeader.Standing.UNSURE && options.headerLine() == 0);
  }

  boolean skips(int line) {
    return skipped.contains(line);
  }

  /** Returns the layout of a table that ends above that line. */
  public TableLayout endingAbove(int line) {
    LineSet more = skipped.with(line, Integer.MAX_VALUE);
    return new TableLayout(text, head, separator, header, headings, profile, more, unitsLine);
  }

  /** Returns the column's heading, or a name such as "column2" if it has none. */
  public String name(int column) {
    boolean named = column < headings.size() && !headings.get(column).isEmpty();
    return named ? headings.get(column) : NUMBERED + (column + 1);
  }

  /** Returns the names of all columns. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < width(); i++) {
      names.add(name(i));
    }
    return names;
  }

  /** Returns the column that a number such as {@code 2} stands for, or -1. */
  public int position(String name) {
    String digits = name.startsWith(NUMBERED) ? name.substring(NUMBERED.length()) : name.strip();
    int number = 0;
    for (int i = 0; i < digits.length() && number <= width(); i++) {
      char c = digits.charAt(i);
      number = c >= '0' && c <= '9' ? 10 * number + (c - '0') : Integer.MAX_VALUE;
    }
    return number <= width() ? number - 1 : -1;
  }

  /** Returns the column of that name or number, or explains why there is none. */
  public int find(String name) {
    List<String> names = names();
    List<Integer> places = Names.find(names, name);
    if (places.size() > 1) {
      throw new BadInputException(
          "%s: columns %s and %s are both named %s; choose one by its number"
              .formatted(text.name(), places.get(0) + 1, places.get(1) + 1, Names.quote(name)));
    }
    int column = places.isEmpty() ? position(name) : places.get(0);
    if (column >= 0) {
      return column;
    }
    String unknown = text.name() + " has no column " + Names.quote(name);
    if (header == null) {
      for (SampleRow row : head.rows(separator)) {
        if (row.isComment() && !Names.find(row.texts(), name).isEmpty()) {
          throw new BadInputException(
              "%s: the comment on %s is no header, as its words do not line up with the columns; choose columns by number, 1 to %s"
                  .formatted(unknown, text.line(row.line()), width()));
        }
      }
      throw new BadInputException(
          "%s, and no header was found; choose columns by number, 1 to %s, or give --header LINE"
              .formatted(unknown, width()));
    }
    throw new BadInputException(
        "%s; did you mean %s? The header on %s has %s%s"
            .formatted(
                unknown,
                Names.quote(Names.nearest(names, name)),
                text.line(header.line()),
                Names.list(names),
                width() == 1 ? "; if those are several columns, give --separator" : ""));
  }

  /** Starts to read the text's records from the top, skipped ones included. */
  public BlockReader open() {
    return new BlockReader(text, separator);
  }

  /** Returns cells for one thread to {@link #split} records into. */
  public Cells newCells() {
    return new Cells(text, separator);
  }

  /** Splits the record into the cells, unless its line is skipped, and tells what it is. */
  public Role split(RecordBlock block, int record, Cells cells) {
    if (skips(block.line(record))) {
      return Role.NOTHING;
    }
    cells.split(block, record);
    if (cells.isBlank() || ((cells.startsWith('#') || cells.startsWith('%')) && isComment(cells))) {
      return Role.NOTHING;
    }
    boolean odd =
        cells.count() != width() || (cells.filled() == 1 && width() > 1 && profile.valued().get(0));
    return odd && isWords(cells) ? Role.NOTE : Role.DATA;
  }

  /** A row may start with # or % too: with a colour, a rank, #DIV/0! or "% of total". */
  private boolean isComment(Cells cells) {
    if (head.startsAsComment(cells)) {
      return cells.count() != width() || profile.valued().get(0) || !Content.anyValue(cells);
    }
    if (cells.startsWith('%') && profile.valued().get(0)) {
      return Content.of(cells, 0) == Content.TEXT;
    }
    return cells.count() != width() && isWords(cells);
  }

  private static boolean isWords(Cells cells) {
    return Content.of(cells, 0) == Content.TEXT && !Content.anyValue(cells);
  }

  /**
   * Returns the fewest cells that a row may have. Remarks at its end may be left off, but between
   * spaces nothing shows which cell is the missing one.
   */
  public int fewestCells() {
    return separator.isAligned() ? width() : Math.min(width(), profile.valued().length());
  }

  /** Refuses a row that has fewer cells than this, or content beyond the last column. */
  public void checkWidth(Cells cells, int fewest) {
    if (cells.count() < fewest || cells.filled() > width()) {
      throw wrongWidth(cells);
    }
  }

  private BadInputException wrongWidth(Cells cells) {
    boolean over = cells.count() > width();
    String advice =
        separator.isAligned()
            ? "between spaces, write NA for an empty cell and quote a text with spaces"
            : over && separator.is(',')
                ? "a cell with a comma in it needs quotes"
                : "mend it, or name the right --separator";
    return text.fault(
        cells.line(),
        "the row has %s cell%s, but %s %s; %s, or leave it out with --skip %s"
            .formatted(
                cells.count(),
                cells.count() == 1 ? "" : "s",
                header == null ? "most rows have" : "the header has",
                width(),
                advice,
                cells.line()));
  }

  /** Returns the decimal mark that people who use this separator write, if they agree on one. */
  @Nullable DecimalMark customaryMark() {
    if (text.isSheet()) {
      return null; // Workbook wrote these commas, so they say nothing of the user's habits
    }
    return separator.is(',') ? DecimalMark.POINT : separator.is(';') ? DecimalMark.COMMA : null;
  }
}
