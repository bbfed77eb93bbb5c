package org.conereg.cli.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;

/**
 * Reads cells as correctly rounded numbers, and notes what each shows about its column. A cell that
 * only one decimal mark can explain is read with that mark; one like 1,234 with the presumed mark.
 * Plain numbers are read here, straight from the bytes, and the rest by {@link DressedNumber}.
 */
public final class NumberReader {
  /** Digits that always fit a long. */
  private static final int LONG_DIGITS = 18;

  private static final long LARGEST_EXACT = 1L << 53;

  /**
   * Relative margin on the correction in {@link #quotient}. It far exceeds the correction's
   * rounding error, yet seldom sends a number to the slower parser.
   */
  private static final double CORRECTION_MARGIN = 1e-12;

  /** The powers of ten that a double holds exactly. */
  private static final double[] TENS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** In a block shorter than this, loading the fast parser would cost more than it saves. */
  private static final int FAST_PARSER_FROM = 1 << 16;

  private final DecimalMark presumed;
  private int clues;
  private String currency = "";

  /** Takes the mark with which to read a number that both marks explain. */
  public NumberReader(DecimalMark presumed) {
    this.presumed = presumed;
  }

  /** Returns the clues of the latest number. */
  public int clues() {
    return clues;
  }

  /** Returns the currency sign of the latest number, or an empty string. */
  public String currency() {
    return currency;
  }

  /** Returns the cell's number, or NaN if it holds none. */
  public double read(Cells cells, int cell) {
    if (cells.isEmpty(cell)) {
      return Double.NaN;
    }
    currency = "";
    if (cells.type(cell) != CellType.TEXT) {
      return typed(cells, cell);
    }
    double value = plain(cells.bytes(), cells.from(cell), cells.to(cell), presumed);
    return Double.isNaN(value) ? dressed(cells.text(cell)) : value;
  }

  /**
   * Reads a workbook's numeric cell, which neither obeys the column's decimal mark nor shows it.
   */
  private double typed(Cells cells, int cell) {
    double value = plain(cells.bytes(), cells.from(cell), cells.to(cell), DecimalMark.POINT);
    clues &= Clue.NO_PERCENT.bit();
    clues |= value == Math.rint(value) ? 0 : Clue.TRUE_FRACTION.bit();
    return value;
  }

  private double dressed(String cell) {
    DressedNumber number = hasDigit(cell) ? DressedNumber.parse(cell, presumed) : null;
    if (number == null) {
      return Double.NaN;
    }
    clues = number.clues();
    currency = number.currency();
    return number.value();
  }

  public static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Reads a sign, digits around at most one mark, and an exponent; anything else is NaN. */
  private double plain(byte[] bytes, int from, int to, DecimalMark likely) {
    boolean negative = bytes[from] == '-';
    int first = negative || bytes[from] == '+' ? from + 1 : from;
    long digits = 0;
    int markAt = -1;
    int end = first;
    for (; end < to; end++) {
      int digit = bytes[end] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (markAt < 0 && (bytes[end] == '.' || bytes[end] == ',')) {
        markAt = end;
      } else {
        break;
      }
    }
    int count = end - first - (markAt < 0 ? 0 : 1);
    if (count == 0 || (end < to && !isExponent(bytes, end, to))) {
      return Double.NaN;
    }
    int places = markAt < 0 ? 0 : end - markAt - 1;
    clues = digits == 0 ? 0 : Clue.NO_PERCENT.bit();
    if (markAt >= 0) {
      DecimalMark mark = bytes[markAt] == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
      boolean doubt = places == 3 && count > 3 && count <= 6 && end == to && bytes[first] != '0';
      clues |= doubt ? mark.doubt().bit() : mark.proof().bit();
      places = doubt && mark != likely ? 0 : places;
    }
    boolean fits = end == to && count <= LONG_DIGITS + leadingZeros(bytes, first, end);
    double value = fits && places < TENS.length ? quotient(digits, TENS[places]) : Double.NaN;
    if (Double.isNaN(value)) {
      value = inFull(bytes, first, to, markAt);
    }
    return negative ? -value : value;
  }

  /** Counts the zeros of 0.00123 that come before its first other digit. */
  private static int leadingZeros(byte[] bytes, int from, int to) {
    int zeros = 0;
    for (int i = from; i < to && bytes[i] <= '0'; i++) {
      zeros += bytes[i] == '0' ? 1 : 0;
    }
    return zeros;
  }

  /**
   * Returns digits / power correctly rounded, or NaN if it is too near a tie to tell. Beyond 2^53
   * the first quotient is corrected by remainder / power. The remainder is exact by fma, so the
   * correction is good to a few ulps; if a slightly larger and a slightly smaller correction round
   * alike, the true one does too.
   */
  private static double quotient(long digits, double power) {
    double high = (double) digits;
    double quotient = high / power;
    if (digits <= LARGEST_EXACT) {
      return quotient;
    }
    double correction =
        (Math.fma(-quotient, power, high) + (double) (digits - (long) high)) / power;
    double rounded = quotient + correction * (1 + CORRECTION_MARGIN);
    return rounded == quotient + correction * (1 - CORRECTION_MARGIN) ? rounded : Double.NaN;
  }

  private static boolean isExponent(byte[] bytes, int from, int to) {
    int i = from + 1;
    if (i < to && (bytes[i] == '-' || bytes[i] == '+')) {
      i++;
    }
    boolean valid = i < to && (bytes[from] == 'e' || bytes[from] == 'E');
    for (; valid && i < to; i++) {
      valid = bytes[i] >= '0' && bytes[i] <= '9';
    }
    return valid;
  }

  private static double inFull(byte[] bytes, int from, int to, int markAt) {
    boolean comma = markAt >= 0 && bytes[markAt] == ',';
    if (bytes.length < FAST_PARSER_FROM || comma) {
      String number = new String(bytes, from, to - from, ISO_8859_1).replace(',', '.');
      return bytes.length < FAST_PARSER_FROM
          ? Double.parseDouble(number)
          : JavaDoubleParser.parseDouble(number);
    }
    return JavaDoubleParser.parseDouble(bytes, from, to - from);
  }
}
