package org.conereg.cli.cell;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lengths of time that no clock shows, as pandas, Python and ISO 8601 write them. */
final class Durations {
  private static final String CLOCK = "(\\d{1,7}):([0-5]\\d):([0-5]\\d(?:[.,]\\d+)?)";

  /** Only the days carry the sign: an hour less than none is {@code -1 days +23:00:00}. */
  private static final Pattern WITH_DAYS =
      Pattern.compile("(-?\\d{1,7}) days?(?:,? \\+?" + CLOCK + ")?");

  /** With its seconds only, since {@code -05:00} is a time zone. */
  private static final Pattern NEGATIVE = Pattern.compile("(-)" + CLOCK);

  private Durations() {}

  /** Returns the seconds in a text of lower case, or NaN if it is no such duration. */
  static double read(String text) {
    if (text.contains("day")) {
      Matcher parts = WITH_DAYS.matcher(text);
      return parts.matches()
          ? Double.parseDouble(parts.group(1)) * DateReader.DAY_SECONDS + clock(parts)
          : Double.NaN;
    }
    if (text.startsWith("-")) {
      Matcher parts = NEGATIVE.matcher(text);
      return parts.matches() ? -clock(parts) : Double.NaN;
    }
    return text.startsWith("p") && text.indexOf('t') > 0 ? iso(text) : Double.NaN;
  }

  private static double clock(Matcher parts) {
    return parts.group(2) == null
        ? 0
        : 3600 * Double.parseDouble(parts.group(2))
            + 60 * Double.parseDouble(parts.group(3))
            + Double.parseDouble(parts.group(4).replace(',', '.'));
  }

  private static double iso(String text) {
    try {
      Duration duration = Duration.parse(text);
      return (double) duration.toSeconds() + duration.toNanosPart() / 1e9;
    } catch (DateTimeParseException notDuration) {
      return Double.NaN;
    }
  }
}
