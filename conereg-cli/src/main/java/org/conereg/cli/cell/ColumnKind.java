package org.conereg.cli.cell;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;

/** What a column holds, and so what its values count. The units are those of R. */
public enum ColumnKind {
  /** Numbers. */
  NUMBER,
  /** Days since 1 January 1970. */
  DATE,
  /** Seconds since 1 January 1970, 00:00 UTC. */
  DATE_TIME,
  /** Seconds since midnight, or the length of a duration. */
  TIME,
  /** Labels, each with a code. */
  CATEGORY;

  /** Seconds to beyond the year 9999, past which a value is shown as a plain number. */
  private static final double FARTHEST = 3e11;

  /** Tells whether the values are dates or times. */
  public boolean isTemporal() {
    return this == DATE || this == DATE_TIME || this == TIME;
  }

  /** Returns "day" or "second" for dates and times, and otherwise an empty string. */
  public String unit() {
    return this == DATE ? "day" : isTemporal() ? "second" : "";
  }

  /** Returns a date or time of this kind in seconds. */
  public double seconds(double value) {
    return this == DATE ? value * DateReader.DAY_SECONDS : value;
  }

  /** Writes a number in full, and a date or time as ISO 8601 does, to the millisecond. */
  public String format(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (!isTemporal() || Math.abs(seconds(value)) > FARTHEST) {
      BigDecimal number = BigDecimal.valueOf(value).stripTrailingZeros();
      return Math.abs(number.scale()) < 16 ? number.toPlainString() : number.toString();
    }
    long millis = Math.round(seconds(value) * 1000);
    if (this == TIME) {
      return (millis < 0 ? "-" : "") + clock(Math.abs(millis));
    }
    long dayMillis = 1000L * DateReader.DAY_SECONDS;
    String day = LocalDate.ofEpochDay(Math.floorDiv(millis, dayMillis)).toString();
    long rest = Math.floorMod(millis, dayMillis);
    return this == DATE && rest == 0 ? day : day + " " + clock(rest);
  }

  private static String clock(long millis) {
    long seconds = millis / 1000;
    return String.format(
            Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
        + (millis % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", millis % 1000));
  }
}
