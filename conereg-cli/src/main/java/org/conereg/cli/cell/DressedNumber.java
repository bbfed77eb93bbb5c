package org.conereg.cli.cell;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet shows it: with grouped thousands, a percent or currency sign, a
 * typographic or trailing minus, or an accountant's brackets.
 *
 * @param clues the bits of its {@link Clue}s
 * @param currency its currency sign, or an empty string
 */
record DressedNumber(double value, int clues, String currency) {
  /** Longer cells are not formatted numbers, and are kept from the regular expressions. */
  private static final int LONGEST = 100;

  private static final String UNIT =
      "(%|[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|INR|SEK|NOK|DKK|PLN|kr\\.?|zł|Kč|Ft)?";
  private static final Pattern PARTS =
      Pattern.compile(
          "([-+( ]*+)"
              + UNIT
              + "([-+( ]*+)([\\d.,](?:[\\d.,' ]*[\\d.,])?)(?:(?:[eE]|[dD](?=[-+]))([-+]?\\d{1,4}))?"
              + "([-) ]*+)"
              + UNIT
              + "([-) ]*+)");
  private static final Pattern WITH_POINT = digits(",", "\\.");
  private static final Pattern WITH_COMMA = digits("\\.", ",");
  private static final Set<String> SIGNS = Set.of("", "+", "-", "()");

  /** Groups are of three digits, or of two and a last of three as in India. */
  private static Pattern digits(String group, String mark) {
    return Pattern.compile(
        "(?=.*\\d)(\\d*|[1-9]\\d{0,2}(G\\d{3})+|[1-9]\\d?(G\\d\\d)+G\\d{3}|[1-9]\\d{0,2}([ ']\\d{3})+)"
                .replace("G", group)
            + "("
            + mark
            + "\\d*)?");
  }

  /** Returns the number in the cell, or null if it holds something else. */
  static @Nullable DressedNumber parse(String cell, DecimalMark presumed) {
    Matcher parts = cell.length() > LONGEST ? null : PARTS.matcher(toAscii(cell));
    if (parts == null || !parts.matches() || (parts.group(2) != null && parts.group(7) != null)) {
      return null;
    }
    String signs =
        (parts.group(1) + parts.group(3) + parts.group(6) + parts.group(8)).replace(" ", "");
    String digits = parts.group(4);
    boolean point = WITH_POINT.matcher(digits).matches();
    boolean comma = WITH_COMMA.matcher(digits).matches();
    if (!SIGNS.contains(signs) || !(point || comma)) {
      return null;
    }
    DecimalMark mark = point && comma ? presumed : point ? DecimalMark.POINT : DecimalMark.COMMA;
    String unit = Objects.toString(parts.group(parts.group(2) == null ? 7 : 2), "");
    boolean percent = unit.equals("%");
    int exponent = parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5));
    double size = Double.parseDouble(bare(digits, mark) + "e" + (exponent - (percent ? 2 : 0)));
    int clues = point && comma ? doubts(digits) : proofs(digits, mark);
    clues |= percent ? Clue.PERCENT.bit() : size == 0 ? 0 : Clue.NO_PERCENT.bit();
    boolean negative = signs.equals("-") || signs.equals("()");
    return new DressedNumber(negative ? -size : size, clues, percent ? "" : unit);
  }

  private static int doubts(String digits) {
    return (digits.contains(".") ? Clue.POINT_OR_GROUP.bit() : 0)
        | (digits.contains(",") ? Clue.COMMA_OR_GROUP.bit() : 0);
  }

  private static int proofs(String digits, DecimalMark mark) {
    return mark.proof().bit()
        | (digits.indexOf(mark.other().symbol()) >= 0 ? Clue.GROUPED.bit() : 0);
  }

  private static String bare(String digits, DecimalMark mark) {
    StringBuilder bare = new StringBuilder();
    for (int i = 0; i < digits.length(); i++) {
      char c = digits.charAt(i);
      if (c == mark.symbol() || Character.isDigit(c)) {
        bare.append(c == mark.symbol() ? '.' : c);
      }
    }
    return bare.toString();
  }

  /** Replaces typographic digits, signs and spaces. Unicode's NFKC would turn 10² into 102. */
  static String toAscii(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= '\uFF01' && c <= '\uFF5E') { // the full-width forms
        chars[i] = (char) (c - '\uFF01' + '!');
      } else if (c == '\u2212' || (c >= '\u2010' && c <= '\u2013')) { // minus, hyphens, dashes
        chars[i] = '-';
      } else if (c == '\u2019') { // the apostrophe of Swiss thousands
        chars[i] = '\'';
      } else if (Character.isSpaceChar(c)) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
