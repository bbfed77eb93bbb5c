package org.conereg.cli.layout;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that settle what a file leaves open. A picocli mixin; all are optional. */
public final class ReadOptions {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "Sheet of an .xlsx file, by name or number.")
  private @Nullable String sheet;

  @Option(
      names = "--separator",
      paramLabel = "SEP",
      description = "comma, semicolon, tab, pipe, space, none, or one character.")
  private @Nullable String separator;

  @Option(names = "--decimal", paramLabel = "MARK", description = "Decimal mark: point or comma.")
  private @Nullable String decimal;

  @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
  private @Nullable String dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Text encoding, such as windows-1251.")
  private @Nullable String encoding;

  @Option(names = "--header", paramLabel = "LINE", description = "Line that names the columns.")
  private @Nullable String header;

  @Option(names = "--no-header", description = "No line names the columns; choose them by number.")
  private boolean noHeader;

  @Option(names = "--skip", paramLabel = "LINES", description = "Lines to leave out, as 2,90-95.")
  private @Nullable String skip;

  @Option(
      names = "--missing",
      paramLabel = "TEXT",
      description = "A further mark of a missing value, as -999. May be repeated.")
  private List<String> missing = new ArrayList<>();

  /** Creates the options with nothing settled. */
  public ReadOptions() {}

  /** Returns the options without those that speak of the data's own lines and cells. */
  public ReadOptions forMatrix() {
    ReadOptions copy = new ReadOptions();
    copy.separator = separator;
    copy.decimal = decimal;
    return copy;
  }

  /** Returns the name or number of the sheet, or null if it was not given. */
  public @Nullable String sheet() {
    return sheet;
  }

  @Nullable Separator separator() {
    if (separator == null) {
      return null;
    }
    return switch (separator.toLowerCase(Locale.ROOT)) {
      case "comma" -> Separator.COMMA;
      case "semicolon" -> Separator.SEMICOLON;
      case "tab", "\\t" -> Separator.TAB;
      case "pipe" -> Separator.PIPE;
      case "space", "spaces" -> Separator.SPACES;
      case "none" -> Separator.NONE;
      default -> {
        if (!separator.matches("[\\t \\p{Punct}&&[^\".+-]]")) {
          throw bad(
              "--separator",
              separator,
              "comma, semicolon, tab, pipe, space, none or a sign like :");
        }
        yield Separator.of(separator.charAt(0));
      }
    };
  }

  @Nullable DecimalMark decimal() {
    if (decimal == null) {
      return null;
    }
    return switch (decimal.toLowerCase(Locale.ROOT)) {
      case ".", "point", "dot", "period" -> DecimalMark.POINT;
      case ",", "comma" -> DecimalMark.COMMA;
      default -> throw bad("--decimal", decimal, "point or comma");
    };
  }

  /** Returns the order of day and month, or null if it was not given. */
  public @Nullable DateOrder dateOrder() {
    if (dateOrder == null) {
      return null;
    }
    for (DateOrder order : DateOrder.values()) {
      if (order.name().equalsIgnoreCase(dateOrder)) {
        return order;
      }
    }
    throw bad("--date-order", dateOrder, "dmy, mdy or ymd");
  }

  /** Returns the encoding, or null if it was not given. */
  public @Nullable Charset encoding() {
    if (encoding == null) {
      return null;
    }
    try {
      return Charset.forName(encoding.equalsIgnoreCase("latin-1") ? "latin1" : encoding);
    } catch (IllegalArgumentException unknown) {
      throw bad("--encoding", encoding, "a name such as utf-8, utf-16, windows-1252 or shift_jis");
    }
  }

  /** Returns the header's line, or 0 if the user has not given it. */
  int headerLine() {
    if (header == null) {
      return 0;
    }
    if (noHeader) {
      throw new BadInputException("--header and --no-header contradict each other");
    }
    if (!header.matches("[1-9]\\d{0,8}")) {
      throw bad("--header", header, "a line number, counted from 1");
    }
    return Integer.parseInt(header);
  }

  /** Tells whether the user has said that no line names the columns. */
  public boolean noHeader() {
    return noHeader;
  }

  LineSet skipped() {
    return skip == null ? LineSet.EMPTY : LineSet.parse(skip);
  }

  /** Returns the usual marks of a missing value, with those that the user adds. */
  public Missing missing() {
    return new Missing(missing);
  }

  static BadInputException bad(String option, String value, String expected) {
    return new BadInputException(option + " is " + Names.quote(value) + "; it takes " + expected);
  }
}
