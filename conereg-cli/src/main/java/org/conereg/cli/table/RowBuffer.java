package org.conereg.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.FormulaGuard;
import org.conereg.cli.cell.Separator;

/** Rows on their way out, as bytes. No cell in it is a formula to a spreadsheet. */
final class RowBuffer {
  /** The longest double, with its separator. */
  static final int NUMBER_BYTES = 25;

  private final Separator separator;
  private final DecimalMark mark;
  private final boolean crlf;
  private byte[] bytes;
  private int length;
  private boolean inRow;

  RowBuffer(Separator separator, DecimalMark mark, boolean crlf, int capacity) {
    this.separator = separator;
    this.mark = mark;
    this.crlf = crlf;
    this.bytes = new byte[capacity];
  }

  /** Adds an input cell byte for byte, unless it could be a formula or has a stray quote. */
  void copy(Cells cells, int cell) {
    byte first = cells.isEmpty(cell) ? (byte) '0' : cells.bytes()[cells.from(cell)];
    boolean signed = first == '-' || first == '+';
    if (first <= '"' || first == '=' || first == '@' || (signed && !isNumber(cells, cell))) {
      String text = cells.text(cell);
      if (first == '"' || FormulaGuard.starts(text)) {
        text(text);
        return;
      }
    }
    separate();
    append(cells.bytes(), cells.rawFrom(cell) + cells.type(cell).tag().length(), cells.rawTo(cell));
  }

  /**
   * A fast test for digits and marks after a sign, which spares most cells {@link FormulaGuard}.
   */
  private static boolean isNumber(Cells cells, int cell) {
    byte[] bytes = cells.bytes();
    for (int i = cells.from(cell) + 1; i < cells.to(cell); i++) {
      if ((bytes[i] < '0' || bytes[i] > '9') && bytes[i] != '.' && bytes[i] != ',') {
        return false;
      }
    }
    return true;
  }

  /** Adds a text, behind an apostrophe if a spreadsheet would take it for a formula. */
  void text(String text) {
    String safe = FormulaGuard.starts(text) ? "'" + text : text;
    boolean quote = safe.isEmpty() && separator.isAligned();
    for (int i = 0; i < safe.length(); i++) {
      char c = safe.charAt(i);
      quote |= c == separator.symbol() || c == '"' || c < ' ';
    }
    separate();
    append(quote ? '"' + safe.replace("\"", "\"\"") + '"' : safe);
  }

  /** Adds the shortest digits that read back as the same double, or an empty cell for NaN. */
  void number(double value) {
    if (Double.isNaN(value)) {
      text("");
      return;
    }
    String digits = NumberOutput.toString(value, true);
    separate();
    if (mark == DecimalMark.COMMA && separator.is(',')) {
      append('"' + digits.replace('.', ',') + '"');
      return;
    }
    reserve(digits.length());
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      bytes[length + i] = (byte) (c == '.' ? mark.symbol() : c);
    }
    length += digits.length();
  }

  void endRow() {
    if (crlf) {
      append((byte) '\r');
    }
    append((byte) '\n');
    inRow = false;
  }

  private void separate() {
    for (int i = 0; inRow && i < separator.shortestRun(); i++) {
      append(separator.symbol());
    }
    inRow = true;
  }

  void append(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    append(encoded, 0, encoded.length);
  }

  private void append(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, length, to - from);
    length += to - from;
  }

  private void append(byte b) {
    reserve(1);
    bytes[length++] = b;
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + more));
    }
  }

  void writeTo(OutputStream stream) throws IOException {
    stream.write(bytes, 0, length);
  }
}
