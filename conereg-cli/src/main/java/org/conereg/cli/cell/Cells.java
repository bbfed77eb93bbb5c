package org.conereg.cli.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.message.Capacity;
import org.conereg.cli.message.Names;

/** The cells of one record, as ranges of its block's bytes. It is reused from record to record. */
public final class Cells {
  // For each cell: its bytes as written, then its content without padding and quotes.
  private static final int RAW_FROM = 0;
  private static final int RAW_TO = 1;
  private static final int FROM = 2;
  private static final int TO = 3;
  private static final int FIELDS = 4;

  private final Text text;
  private final Separator separator;
  private byte[] bytes = new byte[0];
  private int[] ranges = new int[8 * FIELDS];
  private int start;
  private int end;
  private int line;
  private int count;
  private int filled;

  public Cells(Text text, Separator separator) {
    this.text = text;
    this.separator = separator;
  }

  /** Replaces the cells by those of this record of the block. */
  public void split(RecordBlock block, int record) {
    bytes = block.bytes();
    start = block.start(record);
    end = block.end(record);
    line = block.line(record);
    count = 0;
    filled = 0;
    if (separator.isAligned()) {
      for (int at = skipBlanks(start); at < end; ) {
        at = skipBlanks(cell(at));
      }
    } else {
      for (int at = start; at <= end; ) {
        at = cell(at) + 1;
      }
    }
  }

  /** Takes the cell that starts here, and returns the index of what ends it. */
  private int cell(int rawFrom) {
    int from = rawFrom;
    while (from < end && separator.pads(bytes[from])) {
      from++;
    }
    int close = from < end && bytes[from] == '"' ? closingQuote(bytes, from, end) : -1;
    int searchFrom = close < 0 || close == end ? from : close;
    int rawTo = separator.isAligned() ? nextGap(searchFrom) : nextSymbol(searchFrom);
    int to = rawTo;
    while (to > from && separator.pads(bytes[to - 1])) {
      to--;
    }
    boolean quoted = close >= 0 && close == to - 1;
    add(rawFrom, rawTo, quoted ? from + 1 : from, quoted ? close : to);
    return rawTo;
  }

  private int nextSymbol(int from) {
    byte[] b = bytes;
    byte symbol = separator.symbol();
    int limit = end;
    for (int i = from; i < limit; i++) {
      if (b[i] == symbol) {
        return i;
      }
    }
    return limit;
  }

  private int nextGap(int from) {
    for (int i = from; i < end; i++) {
      if (bytes[i] == '\t' || (bytes[i] == ' ' && skipBlanks(i) - i >= separator.shortestRun())) {
        return i;
      }
    }
    return end;
  }

  private int skipBlanks(int from) {
    int i = from;
    while (i < end && bytes[i] >= 0 && bytes[i] <= ' ') {
      i++;
    }
    return i;
  }

  /** Returns the index of the quote that closes the one at {@code open}, or else {@code end}. */
  static int closingQuote(byte[] bytes, int open, int end) {
    int i = open + 1;
    while (i < end) {
      if (bytes[i] != '"') {
        i++;
      } else if (i + 1 < end && bytes[i + 1] == '"') {
        i += 2;
      } else {
        return i;
      }
    }
    return end;
  }

  private void add(int rawFrom, int rawTo, int from, int to) {
    int at = count++ * FIELDS;
    if (at == ranges.length) {
      grow();
    }
    ranges[at + RAW_FROM] = rawFrom;
    ranges[at + RAW_TO] = rawTo;
    ranges[at + FROM] = from;
    ranges[at + TO] = to;
    if (to > from) {
      filled = count;
    }
  }

  private void grow() {
    if (count > Capacity.COLUMNS) {
      throw text.fault(line, "there are more columns than the limit of " + Capacity.COLUMNS);
    }
    ranges = Arrays.copyOf(ranges, Math.min(2 * ranges.length, Capacity.COLUMNS * FIELDS));
  }

  /** Returns the block's bytes, into which all indices point. They are not copied. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the line on which the record starts, counted from 1. */
  public int line() {
    return line;
  }

  /** Returns the index of the record's first byte. */
  public int start() {
    return start;
  }

  /** Returns the record's length in bytes. */
  public int length() {
    return end - start;
  }

  /** Returns the number of cells, empty ones included. */
  public int count() {
    return count;
  }

  /** Returns the number of cells up to the last one that is not empty. */
  public int filled() {
    return filled;
  }

  /** Returns where the cell starts as it is written, with its padding and quotes. */
  public int rawFrom(int cell) {
    return ranges[cell * FIELDS + RAW_FROM];
  }

  /** Returns the index after the cell as it is written. */
  public int rawTo(int cell) {
    return ranges[cell * FIELDS + RAW_TO];
  }

  /** Returns where the cell's content starts, within its padding and quotes. */
  public int from(int cell) {
    return ranges[cell * FIELDS + FROM];
  }

  /** Returns the index after the cell's content. */
  public int to(int cell) {
    return ranges[cell * FIELDS + TO];
  }

  /** Tells whether the cell has no content, or lies beyond the end of the record. */
  public boolean isEmpty(int cell) {
    return cell >= count || from(cell) == to(cell);
  }

  /** Returns what a workbook says of the cell. In a text file every cell is text. */
  public CellType type(int cell) {
    return text.isSheet() && !isEmpty(cell) ? CellType.ofTag(bytes[rawFrom(cell)]) : CellType.TEXT;
  }

  public boolean isQuoted(int cell) {
    return from(cell) > rawFrom(cell) && bytes[from(cell) - 1] == '"';
  }

  /** Returns the cell's content without padding, doubled quotes or our guard against formulas. */
  public String text(int cell) {
    if (isEmpty(cell)) {
      return "";
    }
    String content = new String(bytes, from(cell), to(cell) - from(cell), UTF_8);
    content = Names.trim(isQuoted(cell) ? content.replace("\"\"", "\"") : content);
    boolean guarded = content.startsWith("'") && FormulaGuard.starts(content.substring(1));
    return guarded ? content.substring(1) : content;
  }

  /** Tells whether this ASCII character is the record's very first. */
  public boolean startsWith(char first) {
    return bytes[start] == first;
  }

  /** Tells whether the record holds nothing, or only a rule such as {@code ---+---}. */
  public boolean isBlank() {
    int strokes = 0;
    for (int i = start; i < end && filled > 0; i++) {
      byte b = bytes[i];
      if (b == '-' || b == '=') {
        strokes += i > start && bytes[i - 1] == b ? 1 : 0;
      } else if (b != '+' && b != '|' && b != ':' && b != ' ' && b != '\t') {
        return false;
      }
    }
    return filled == 0 || strokes > 1;
  }
}
