package org.conereg.cli.workbook;

import java.util.Objects;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DateReader;
import org.conereg.cli.workbook.SheetReader.Stored;

/** Spells a sheet's cells: numbers in full, and dates, which are numbers too, as ISO does. */
final class SheetCells {
  /** A cell as it is written out. */
  record Spelled(CellType type, String text) {
    /** Returns the cell as CSV, on one line and with no control character but its tag and tabs. */
    String csv() {
      char[] chars = text.replace("\r\n", " ").toCharArray();
      boolean quote = false;
      for (int i = 0; i < chars.length; i++) {
        quote |= chars[i] == ',' || chars[i] == '"';
        chars[i] = chars[i] < ' ' && chars[i] != '\t' ? ' ' : chars[i];
      }
      String line = new String(chars);
      return type.tag() + (quote ? '"' + line.replace("\"", "\"\"") + '"' : line);
    }
  }

  /** The serial number of 1 January 1970, in Excel's usual calendar and in that of old Macs. */
  private static final int EPOCH_FROM_1900 = 25_569;

  private static final int EPOCH_FROM_1904 = 24_107;

  /** Excel counts a 29 February 1900 that never was, so earlier serial numbers are a day out. */
  private static final int FALSE_LEAP_DAY = 60;

  /**
   * A format such as h:mm hides whole days. A value of fewer days than this is taken for a
   * duration, or a time past midnight; a larger one for a date, from the year 1902 on.
   */
  private static final int FEWEST_DAYS_OF_A_DATE = 732;

  private final boolean from1904;
  private final SheetOutline outline;

  SheetCells(boolean from1904, SheetOutline outline) {
    this.from1904 = from1904;
    this.outline = outline;
  }

  Spelled spell(Stored cell) {
    CellType type = outline.trust(cell);
    if (type == CellType.UNCALCULATED) {
      String formula = Objects.toString(cell.formula(), "");
      return new Spelled(type, "=" + (formula.isEmpty() ? "..." : formula));
    }
    String value = cell.value();
    return switch (cell.storage()) {
      case NUMBER -> number(type, value, cell.style());
      case ISO_DATE -> isoDate(type, value, cell.style());
      case TRUTH -> new Spelled(CellType.TEXT, truth(value));
      case TEXT, NONE -> new Spelled(CellType.TEXT, value);
    };
  }

  private static String truth(String value) {
    return switch (value.strip()) {
      case "1", "true" -> "TRUE";
      case "0", "false" -> "FALSE";
      default -> value;
    };
  }

  private Spelled number(CellType type, String value, NumberStyle style) {
    double number = parse(value.strip());
    return Double.isFinite(number)
        ? new Spelled(type, format(number, style))
        : new Spelled(CellType.TEXT, value);
  }

  /** Java would also take hexadecimal digits and a closing d or f. */
  private static double parse(String value) {
    for (int i = 0; i < value.length(); i++) {
      if ("0123456789.-+eE".indexOf(value.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(value);
    } catch (NumberFormatException notNumber) {
      return Double.NaN;
    }
  }

  private Spelled isoDate(CellType type, String value, NumberStyle style) {
    DateReader dates = new DateReader(DateOrder.YMD);
    double seconds = dates.read(value.strip());
    if (Double.isNaN(seconds)) {
      return new Spelled(CellType.TEXT, value);
    }
    if ((dates.clues() & Clue.TIME_ALONE.bit()) != 0) {
      return new Spelled(type, ColumnKind.TIME.format(seconds));
    }
    double days = seconds / DateReader.DAY_SECONDS;
    if (style == NumberStyle.PLAIN || style == NumberStyle.DATE) {
      return new Spelled(type, ColumnKind.DATE.format(days));
    }
    // A time is stored on the calendar's day 0, which some programs put a day earlier.
    double serial = days + epoch(days + EPOCH_FROM_1900);
    return new Spelled(type, format(serial >= -1 && serial < 0 ? serial + 1 : serial, style));
  }

  private String format(double number, NumberStyle style) {
    if (style == NumberStyle.PLAIN) {
      return ColumnKind.NUMBER.format(number);
    }
    boolean duration =
        style == NumberStyle.ELAPSED
            || (style == NumberStyle.CLOCK && Math.abs(number) < FEWEST_DAYS_OF_A_DATE);
    return duration
        ? ColumnKind.TIME.format(number * DateReader.DAY_SECONDS)
        : ColumnKind.DATE.format(number - epoch(number));
  }

  private int epoch(double serial) {
    boolean early = serial >= 0 && serial < FALSE_LEAP_DAY;
    return from1904 ? EPOCH_FROM_1904 : EPOCH_FROM_1900 - (early ? 1 : 0);
  }
}
