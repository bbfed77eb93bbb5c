package org.conereg.cli.plot;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.conereg.cli.cell.ColumnKind;

/** The {@link Scale} of dates and times: positions count the longest unit that suits the span. */
final class TimeScale {
  private static final double MINUTE = 60;
  private static final double HOUR = 60 * MINUTE;
  private static final double DAY = 24 * HOUR;
  private static final double YEAR = 365.2425 * DAY;

  /** A unit is used once the data span this many, so that the axis has enough ticks. */
  private static final double FEWEST_UNITS = 3;

  private TimeScale() {}

  static Scale of(ColumnKind kind, double min, double max) {
    double span = kind.seconds(max) - kind.seconds(min);
    boolean dated = kind != ColumnKind.TIME;
    if (dated && span >= FEWEST_UNITS * YEAR) {
      return calendar(kind, min, max, 12, "uuuu");
    }
    if (dated && span >= YEAR / 2) {
      return calendar(kind, min, max, 1, "MMM uuuu");
    }
    if (kind == ColumnKind.DATE || (dated && span >= FEWEST_UNITS * DAY)) {
      return clock(kind, min, max, DAY, "uuuu-MM-dd");
    }
    if (span >= FEWEST_UNITS * HOUR) {
      return clock(kind, min, max, HOUR, dated ? "d MMM HH:mm" : "HH:mm");
    }
    if (span >= FEWEST_UNITS * MINUTE) {
      return clock(kind, min, max, MINUTE, "HH:mm");
    }
    return span >= FEWEST_UNITS || span == 0
        ? clock(kind, min, max, 1, "HH:mm:ss")
        : clock(kind, min, max, 1e-3, "HH:mm:ss.SSS");
  }

  /** Counts units of a fixed length from the start of the day or hour in which the data begin. */
  private static Scale clock(ColumnKind kind, double min, double max, double unit, String pattern) {
    double period = unit >= HOUR ? DAY : HOUR;
    double origin = period * Math.floor(kind.seconds(min) / period);
    double low = (kind.seconds(min) - origin) / unit;
    double high = (kind.seconds(max) - origin) / unit;
    double padding = high - low < 1 ? 1 : (high - low) / 30; // Room for the wide last label.
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return new Scale(
        low - padding,
        high + padding,
        true,
        value -> (kind.seconds(value) - origin) / unit,
        position ->
            LocalDateTime.ofEpochSecond((long) origin, 0, ZoneOffset.UTC)
                .plus(Math.round(position * unit * 1000), ChronoUnit.MILLIS)
                .format(format));
  }

  /** Counts months or years from the year zero, so that a round count of years is a round year. */
  private static Scale calendar(
      ColumnKind kind, double min, double max, int months, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    return new Scale(
        months(kind.seconds(min)) / months,
        months(kind.seconds(max)) / months,
        true,
        value -> months(kind.seconds(value)) / months,
        position -> LocalDate.of(0, 1, 1).plusMonths(Math.round(position) * months).format(format));
  }

  /** Gives every month the same width, so that each tick falls on the first of its month. */
  private static double months(double seconds) {
    LocalDate first = LocalDate.ofEpochDay((long) Math.floor(seconds / DAY)).withDayOfMonth(1);
    double days = seconds / DAY - (double) first.toEpochDay();
    return 12.0 * first.getYear() + first.getMonthValue() - 1 + days / first.lengthOfMonth();
  }
}
