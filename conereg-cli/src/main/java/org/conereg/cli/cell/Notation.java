package org.conereg.cli.cell;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a column writes its numbers. One notation holds for a whole column, so that the N and T of
 * normal and tumour are not taken for no and true.
 */
public enum Notation {
  /** What {@link NumberReader} reads. */
  DIGITS("", ""),
  /** A financial, school or other year that straddles two, as 2003-04. It counts as the first. */
  YEAR_SPAN("", ""),
  TRUE_FALSE("TRUE", "FALSE"),
  YES_NO("Yes", "No"),
  T_F("T", "F"),
  Y_N("Y", "N"),
  WAHR_FALSCH("WAHR", "FALSCH"),
  VRAI_FAUX("VRAI", "FAUX");

  private static final Pattern SPAN =
      Pattern.compile("(?:fy ?)?([12]\\d{3}) ?[-/] ?(\\d{4}|\\d{1,2})");

  private final String one;
  private final String zero;

  Notation(String one, String zero) {
    this.one = one;
    this.zero = zero;
  }

  /** Tells whether the notation is a pair of words for 1 and 0. */
  public boolean isLogical() {
    return !one.isEmpty();
  }

  /** Returns the number that a cell stands for, or NaN. Not for {@link #DIGITS}. */
  public double read(String cell) {
    if (isLogical()) {
      return cell.equalsIgnoreCase(one) ? 1 : cell.equalsIgnoreCase(zero) ? 0 : Double.NaN;
    }
    Matcher span = SPAN.matcher(DressedNumber.toAscii(cell).toLowerCase(Locale.ROOT));
    if (!span.matches()) {
      return Double.NaN;
    }
    int first = Integer.parseInt(span.group(1));
    return Integer.toString(first + 1).endsWith(span.group(2)) ? first : Double.NaN;
  }

  /** Says what a cell must be, as in "is not a number". */
  public String wanted() {
    if (isLogical()) {
      return one + " or " + zero;
    }
    return this == DIGITS ? "a number" : "a financial year, such as 2023-24";
  }
}
