package org.conereg.cli.statistics;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.OptionalDouble;
import org.conereg.cli.cell.ColumnKind;

/** Reads where a user puts a knot: at a number, or at a date or time in ISO 8601. */
public final class KnotPlace {
  private KnotPlace() {}

  /** Returns the place as a column of this kind holds it, or nothing if the text is none. */
  public static OptionalDouble parse(String text, ColumnKind kind) {
    try {
      return OptionalDouble.of(
          switch (kind) {
            case DATE -> (double) LocalDate.parse(text).toEpochDay();
            case DATE_TIME ->
                (double)
                    LocalDateTime.parse(
                            text.contains(":") ? text.replace(' ', 'T') : text + "T00:00")
                        .toEpochSecond(ZoneOffset.UTC);
            case TIME -> LocalTime.parse(text).toSecondOfDay();
            case NUMBER, CATEGORY -> Double.parseDouble(text);
          });
    } catch (NumberFormatException | DateTimeException notAPlace) {
      return OptionalDouble.empty();
    }
  }

  /** Returns a well-written place, for a message. */
  public static String example(ColumnKind kind) {
    return kind.format(kind == ColumnKind.NUMBER ? 2.5 : 20_000);
  }
}
