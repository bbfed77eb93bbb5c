package org.conereg.cli.cell;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.bytes.UndecodableException;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;
import org.jspecify.annotations.Nullable;

/** Cuts a text into records, which end at any line end outside quotes. Empty lines are left out. */
public final class BlockReader implements AutoCloseable {
  /** Small enough to stay in a core's cache, large enough to pay for handing it to a thread. */
  public static final int BLOCK_BYTES = 1 << 18;

  private final Text text;
  private final Separator separator;
  private final InputStream in;
  private byte[] rest = new byte[0];
  private boolean ended;
  private int line = 1;

  // What the latest call of endOfRecord found.
  private int quotedBreaks;
  private boolean quoteOpen;

  /** Opens the text at its start. */
  public BlockReader(Text text, Separator separator) {
    this.text = text;
    this.separator = separator;
    try {
      this.in = text.open();
    } catch (IOException e) {
      throw BadInputException.cannotRead(text.name(), e);
    }
  }

  /** Returns the next records, at least one, or null at the end. */
  public @Nullable RecordBlock next() {
    while (!ended) {
      int room = Math.min(Math.max(BLOCK_BYTES, 2 * rest.length), Capacity.LINE_BYTES + 2);
      byte[] bytes = Arrays.copyOf(rest, room);
      int length = fill(bytes);
      RecordBlock block = cut(ended ? Arrays.copyOf(bytes, length) : bytes, length);
      if (block.size() > 0) {
        return block;
      }
    }
    return null;
  }

  private int fill(byte[] bytes) {
    int length = rest.length;
    try {
      while (length < bytes.length && !ended) {
        int count = in.read(bytes, length, bytes.length - length);
        ended = count < 0;
        length += Math.max(count, 0);
      }
    } catch (UndecodableException e) {
      throw text.fault(line + breaks(bytes, 0, length), String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw BadInputException.cannotRead(text.name(), e);
    }
    return length;
  }

  private RecordBlock cut(byte[] bytes, int length) {
    RecordBlock block = new RecordBlock(bytes);
    int start = 0;
    while (start < length) {
      int end = endOfRecord(bytes, start, length);
      checkRecord(end - start);
      if (!ended && end >= length - 1) {
        break; // the record, or its CR LF, may go on in the next block
      }
      if (end > start) {
        block.add(start, end, line);
      }
      line += 1 + quotedBreaks;
      start = end + (end + 1 < length && bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
    }
    rest = Arrays.copyOfRange(bytes, Math.min(start, length), length);
    return block;
  }

  private void checkRecord(int length) {
    if (quoteOpen && (ended || length > Capacity.LINE_BYTES)) {
      throw unclosedQuote();
    }
    if (length > Capacity.LINE_BYTES) {
      throw text.fault(
          line, "the line is longer than the limit of " + Capacity.size(Capacity.LINE_BYTES));
    }
    if (line > Capacity.LINES) {
      throw text.fault(line, "there are more lines than the limit of " + Capacity.LINES);
    }
  }

  private int endOfRecord(byte[] bytes, int start, int length) {
    quotedBreaks = 0;
    quoteOpen = false;
    for (int i = nextLow(bytes, start, length); i < length; i = nextLow(bytes, i + 1, length)) {
      byte b = bytes[i];
      if (b == '\n' || b == '\r') {
        return i;
      }
      if (b == '"' && opensCell(bytes, start, i)) {
        i = skipQuoted(bytes, i, length);
      }
    }
    return length;
  }

  /**
   * Skips to the next byte that may be a line end or a quote. One comparison does it, since those
   * come before the digits, signs and letters in ASCII.
   */
  private static int nextLow(byte[] bytes, int from, int length) {
    for (int i = from; i < length; i++) {
      if (bytes[i] <= '"') {
        return i;
      }
    }
    return length;
  }

  /** A quote within a cell, as in {@code 5" pipe}, or within a comment, is an ordinary letter. */
  private boolean opensCell(byte[] bytes, int start, int quote) {
    if (quote > start
        && (bytes[start] == '#' || bytes[start] == '%')
        && (bytes[start + 1] == ' ' || bytes[quote - 1] == ' ')) {
      return false;
    }
    int i = quote - 1;
    while (i >= start && separator.pads(bytes[i]) && !separator.endsCell(bytes[i])) {
      i--;
    }
    return i < start || separator.endsCell(bytes[i]);
  }

  private int skipQuoted(byte[] bytes, int open, int length) {
    int close = Cells.closingQuote(bytes, open, length);
    quoteOpen = close == length;
    int breaks = breaks(bytes, open, close);
    quotedBreaks += breaks;
    // A stray quote must not pair with the opening quote of a later row, swallowing those between.
    if (breaks > 0 && close + 1 < length) {
      byte next = bytes[close + 1];
      if (!separator.pads(next) && !separator.endsCell(next)) {
        throw unclosedQuote();
      }
    }
    return close;
  }

  private BadInputException unclosedQuote() {
    return text.fault(line, "a quote opens a cell and is not closed");
  }

  private static int breaks(byte[] bytes, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      if (bytes[i] == '\r' || (bytes[i] == '\n' && (i == from || bytes[i - 1] != '\r'))) {
        count++;
      }
    }
    return count;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw BadInputException.cannotRead(text.name(), e);
    }
  }
}
