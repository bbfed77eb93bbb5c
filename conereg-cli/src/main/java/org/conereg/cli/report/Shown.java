package org.conereg.cli.report;

import org.conereg.Link;
import org.conereg.cli.cell.ColumnKind;
import org.jspecify.annotations.Nullable;

/**
 * A value that a person reads in another form than a program does.
 *
 * @param json what JSON holds
 * @param text what a person sees
 */
public record Shown(@Nullable Object json, String text) {
  /** Below this a p-value is within the rounding of the sums that it comes from. */
  private static final double LEAST_P_VALUE = 1e-15;

  /** Returns a p-value, to three digits. */
  public static Shown pValue(double p) {
    return new Shown(p, p < LEAST_P_VALUE ? "< 1e-15" : Numerals.of(p, 3));
  }

  /** Returns a number to this many significant digits. */
  public static Shown digits(double value, int digits) {
    return new Shown(value, Numerals.of(value, digits));
  }

  /** Returns a value of a column: a number as it is, a date or a time in ISO 8601. */
  public static Object of(ColumnKind kind, double value) {
    return kind.isTemporal() ? kind.format(value) : (Object) value;
  }

  /** Returns a value on a link's scale, which is infinite if it stands for that. */
  public static double ofLink(Link link, double value) {
    return link.isInfinite(value) ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
  }

  /** Returns the text that a summary shows for a value. */
  public static String text(@Nullable Object value) {
    if (value instanceof Double number) {
      return Numerals.of(number, Numerals.DIGITS);
    }
    if (value instanceof Shown shown) {
      return shown.text;
    }
    if (value instanceof Boolean yes) {
      return yes ? "yes" : "no";
    }
    return value == null ? "" : value.toString();
  }
}
