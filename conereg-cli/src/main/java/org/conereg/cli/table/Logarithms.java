package org.conereg.cli.table;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;

/** Columns that are written {@code log(COL)}: the natural logarithm of another. */
public final class Logarithms {
  private static final Pattern CALL = Pattern.compile("(?is)\\s*log\\s*\\((.+)\\)\\s*");

  private Logarithms() {}

  /** Returns what stands in the brackets, if a text has the form {@code log(...)}. */
  public static Optional<String> argument(String text) {
    Matcher call = CALL.matcher(text);
    return call.matches() ? Optional.of(call.group(1).strip()) : Optional.empty();
  }

  /**
   * Returns the logarithms of a column of numbers.
   *
   * @param place says where a row stands
   * @throws BadInputException if a value is not positive
   */
  public static Column of(Column raw, IntFunction<String> place) {
    double[] logs = raw.values().clone();
    for (int row = 0; row < logs.length; row++) {
      if (logs[row] <= 0) {
        throw new BadInputException(
            place.apply(row)
                + ": "
                + ColumnKind.NUMBER.format(logs[row])
                + " in column "
                + Names.quote(raw.name())
                + " is not positive, so it has no logarithm");
      }
      logs[row] = StrictMath.log(logs[row]);
    }
    return Column.ofLogarithms(raw.name(), logs);
  }
}
