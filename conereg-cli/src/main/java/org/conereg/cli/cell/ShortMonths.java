package org.conereg.cli.cell;

import java.time.YearMonth;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Months with two digits of their year, as Excel's Jan-20, which could also be 20 January. */
public final class ShortMonths {
  private static final Pattern FORM = Pattern.compile("([a-z]{3,9})\\.?[-/ ]?'?(\\d\\d)");

  private ShortMonths() {}

  /** Returns the month that the cell names in this form, or null. */
  public static @Nullable YearMonth parse(String cell) {
    Matcher parts = FORM.matcher(DressedNumber.toAscii(cell).toLowerCase(Locale.ROOT));
    int month = parts.matches() ? DateReader.month(parts.group(1)) : 0;
    return month == 0
        ? null
        : YearMonth.of(DateReader.fullYear(Integer.parseInt(parts.group(2))), month);
  }

  /** Returns the first day of the month in days since 1970, or NaN. */
  static double read(String cell) {
    YearMonth month = parse(cell);
    return month == null ? Double.NaN : (double) month.atDay(1).toEpochDay();
  }

  /**
   * Tells whether a column's distinct cells, in order, could be days without a year. They are not
   * if one number is no day of its month, or if mostly the month changes while the number stays or,
   * at the turn of a year, moves by one.
   */
  public static boolean mayBeDays(Collection<String> cells) {
    YearMonth previous = null;
    int lead = 0;
    for (String cell : cells) {
      YearMonth month = parse(cell);
      if (month == null) {
        continue;
      }
      int number = month.getYear() % 100;
      if (number == 0 || number > month.getMonth().maxLength()) {
        return false;
      }
      if (previous != null) {
        int years = Math.abs(month.getYear() - previous.getYear());
        lead += years <= 1 && month.getMonth() != previous.getMonth() ? 1 : -1;
      }
      previous = month;
    }
    return lead < 0;
  }
}
