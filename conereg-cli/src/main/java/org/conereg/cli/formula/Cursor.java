package org.conereg.cli.formula;

/** Reads a formula or the like from left to right, as signs and the words between them. */
public final class Cursor {
  static final String QUOTES = "`\"'";

  private final String subject;
  private final String formula;
  private final String signs;
  private int at;

  /** Starts on a text that errors call by its subject, and in which these signs end a name. */
  public Cursor(String subject, String formula, String signs) {
    this.subject = subject;
    this.formula = formula;
    this.signs = signs;
  }

  /** Returns the next character that is not a space, as a place to point at. */
  public Word here() {
    while (at < formula.length() && isSpace(formula.charAt(at))) {
      at++;
    }
    return new Word("", subject, formula, at, Math.min(at + 1, formula.length()));
  }

  public boolean atEnd() {
    return here().from() == formula.length();
  }

  /** Moves past a sign if it comes next, and returns whether it did. */
  public boolean take(char sign) {
    boolean found = !atEnd() && formula.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  /** Moves past a sign that must come next. */
  void expect(char sign, String purpose) {
    if (!take(sign)) {
      throw here().error("expected " + sign + " " + purpose);
    }
  }

  /**
   * Reads a name: in quotes, or else up to the next sign, so that it may hold spaces and hyphens.
   */
  public Word name(String expected) {
    return !atEnd() && QUOTES.indexOf(formula.charAt(at)) >= 0 ? quoted() : bare(signs, expected);
  }

  /** Reads the value of an option, which may hold a plus, as 1e+3 does. */
  Word value(String expected) {
    return bare("(),", expected);
  }

  /** Reads the name of a level: in quotes, or else as a value. */
  Word label(String expected) {
    return !atEnd() && QUOTES.indexOf(formula.charAt(at)) >= 0 ? quoted() : value(expected);
  }

  private Word bare(String stops, String expected) {
    Word place = here();
    int end = at;
    while (at < formula.length() && stops.indexOf(formula.charAt(at)) < 0) {
      end = isSpace(formula.charAt(at++)) ? end : at;
    }
    if (end == place.from()) {
      throw place.error("expected " + expected);
    }
    return new Word(formula.substring(place.from(), end), subject, formula, place.from(), end);
  }

  private Word quoted() {
    int start = at;
    int close = formula.indexOf(formula.charAt(start), start + 1);
    if (close < 0) {
      throw here().error("this quote is never closed");
    }
    at = close + 1;
    return new Word(formula.substring(start + 1, close), subject, formula, start, at);
  }

  /** A formula pasted from a document may hold spaces that do not break. */
  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
