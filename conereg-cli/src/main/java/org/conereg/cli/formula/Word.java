package org.conereg.cli.formula;

import java.util.List;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Column;

/**
 * A piece of a formula that knows its place, so that an error can point at it.
 *
 * @param text what it says, without quotes
 * @param subject what errors call the formula
 * @param formula the whole formula
 * @param from where it begins in the formula
 * @param to where it ends
 */
public record Word(String text, String subject, String formula, int from, int to) {
  /** An error shows this much of a long formula on each side of the place. */
  private static final int CONTEXT = 36;

  /** Returns a refusal that shows the formula and marks this word under it. */
  public BadInputException error(String problem) {
    int start = Math.max(0, from - CONTEXT);
    int end = Math.min(formula.length(), from + 2 * CONTEXT - (from - start));
    String before = (start > 0 ? "..." : "") + formula.substring(start, from);
    String line = before + formula.substring(from, end) + (end < formula.length() ? "..." : "");
    return new BadInputException(
        "in the "
            + subject
            + ", at character "
            + (formula.codePointCount(0, from) + 1)
            + ": "
            + problem
            + "\n  "
            + line.replaceAll("\\p{Cc}", " ")
            + "\n  "
            + " ".repeat(before.codePointCount(0, before.length()))
            + "^".repeat(Math.max(1, formula.codePointCount(from, Math.min(to, end)))));
  }

  /** Returns whether the word was written in quotes, and so can only be a name. */
  boolean isQuoted() {
    return from < to && Cursor.QUOTES.indexOf(formula.charAt(from)) >= 0;
  }

  /** Returns the word as it was typed, with any quotes. */
  String typed() {
    return formula.substring(from, to);
  }

  /**
   * Returns the name that this word turned out to mean, written so that it reads back the same. If
   * the name holds every kind of quote, that is the word as it was typed.
   */
  String spelled(Column data) {
    String logOf = data.logOf();
    return logOf == null ? spelled(data.name()) : isBare(logOf) ? data.name() : typed();
  }

  /** The same for a name alone. */
  String spelled(String name) {
    if (isBare(name)) {
      return name;
    }
    return Cursor.QUOTES
        .chars()
        .filter(quote -> name.indexOf(quote) < 0)
        .mapToObj(quote -> (char) quote + name + (char) quote)
        .findFirst()
        .orElse(typed());
  }

  private static boolean isBare(String name) {
    return !name.isEmpty()
        && !List.of("0", "1", "-1").contains(name)
        && Cursor.QUOTES.indexOf(name.charAt(0)) < 0
        && !Cursor.isSpace(name.charAt(0))
        && !Cursor.isSpace(name.charAt(name.length() - 1))
        && name.chars().noneMatch(c -> FormulaParser.SIGNS.indexOf(c) >= 0);
  }

  /** Returns whether this is the given keyword. */
  boolean is(String keyword) {
    return !isQuoted() && text.equalsIgnoreCase(keyword);
  }
}
