package org.conereg.cli.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.conereg.cli.statistics.PenaltyText;
import org.conereg.curve.Shape;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * Parses by recursive descent.
 *
 * <pre>
 * formula = name "~" sum
 * sum     = term { "+" term }
 * term    = "(" sum ")" | "1" | name | "factor(" name ")"
 *         | (shape | "smooth") "(" name { "," option } ")"
 *         | shape "(" name ", levels=(" name { "," name } "))"
 * option  = "smooth" | "knots=" count | "knots-at=(" x { "," x } ")"
 *         | "penalty=" (number | "gcv" | "auto")
 * name    = word | "log(" word ")"
 * </pre>
 */
final class FormulaParser {
  static final int DEEPEST = 32;
  static final int MOST_TERMS = 200;

  /** The signs that end a name. */
  static final String SIGNS = "~+(),=";

  private static final String OPTIONS =
      "smooth, knots=N, knots-at=(X, ...), penalty=auto|gcv|V and levels=(A, ...)";

  private final Cursor cursor;
  private final List<FormulaTerm> terms = new ArrayList<>();

  FormulaParser(String text) {
    cursor = new Cursor("formula", text, SIGNS);
  }

  Formula formula() {
    Word response = column(cursor.name("the response, as in y ~ increasing(x)"));
    if (cursor.take('(')) {
      throw response.error("the response must be a column or log(column)" + Formula.QUOTING);
    }
    cursor.expect('~', "after the response, as in y ~ increasing(x)");
    Word first = cursor.here();
    sum(0);
    if (!cursor.atEnd()) {
      throw cursor.here().error("expected + or the end of the formula");
    }
    if (terms.isEmpty()) {
      throw first.error("there is nothing to fit but the intercept");
    }
    return new Formula(response, List.copyOf(terms));
  }

  /** Returns a name that was read, or all of {@code log(name)} if it begins that. */
  private Word column(Word first) {
    if (!first.is("log") || !cursor.take('(')) {
      return first;
    }
    Word argument = cursor.name("the name of a column");
    int end = cursor.here().to();
    cursor.expect(')', "to close the logarithm, which takes one column");
    return new Word(
        "log(" + argument.text() + ")", first.subject(), first.formula(), first.from(), end);
  }

  private void sum(int depth) {
    do {
      term(depth);
    } while (cursor.take('+'));
  }

  private void term(int depth) {
    Word place = cursor.here();
    if (cursor.take('(')) {
      if (depth == DEEPEST) {
        throw place.error("brackets nest more than " + DEEPEST + " deep");
      }
      sum(depth + 1);
      cursor.expect(')', "or + after a term in brackets");
      return;
    }
    Word word = column(cursor.name("a term, such as increasing(x) or the name of a column"));
    if (terms.size() == MOST_TERMS) {
      throw word.error("there are more than " + MOST_TERMS + " terms");
    }
    if (cursor.take('(')) {
      terms.add(call(word));
    } else if (word.is("0") || word.is("-1")) {
      throw word.error("the intercept cannot be left out");
    } else if (!word.is("1")) {
      terms.add(FormulaTerm.covariate(word, false));
    }
  }

  private FormulaTerm call(Word function) {
    Shape shape = function.is("factor") || function.is("smooth") ? null : shape(function);
    Word column = column(cursor.name("the name of a column"));
    if (cursor.take('(')) {
      throw column.error("a term takes a column or log(column)" + Formula.QUOTING);
    }
    if (function.is("factor")) {
      cursor.expect(')', "after the column");
      return FormulaTerm.covariate(column, true);
    }
    return curve(shape, column);
  }

  private static Shape shape(Word word) {
    try {
      return Shape.parse(word.text());
    } catch (IllegalArgumentException unknown) {
      boolean joined = word.text().matches("(?s).*[\\s*:].*");
      throw word.error(
          (joined ? "terms are joined by + alone" : unknown.getMessage()) + Formula.QUOTING);
    }
  }

  /** Any option but the levels makes the term smooth, since only a spline has the others. */
  private FormulaTerm curve(@Nullable Shape shape, Word column) {
    Smoothing smoothing = Smoothing.defaults();
    List<Word> knots = List.of();
    List<Word> levels = List.of();
    List<String> written = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    while (cursor.take(',')) {
      Word option = cursor.name("an option: " + OPTIONS);
      String key = option.text().toLowerCase(Locale.ROOT);
      if (!seen.add(option.is("knots-at") ? "knots" : key)) {
        throw option.error("the term has this option already");
      }
      if (seen.contains("levels") && (shape == null || seen.size() > 1)) {
        throw option.error("a term with levels needs a shape, and cannot be smooth");
      }
      if (option.is("knots-at")) {
        knots = list("knots", "knots-at=(10, 20)", () -> cursor.value("a knot"));
        written.add(key + typed(knots));
      } else if (option.is("levels")) {
        levels = list("levels", "levels=(low, mid, high)", () -> cursor.label("a level"));
        written.add(key + typed(levels));
      } else if (option.is("knots") || option.is("penalty")) {
        Word value = valueOf(option);
        smoothing = setting(smoothing, option, value);
        written.add(key + "=" + value.text());
      } else if (option.is("smooth")) {
        written.add(key);
      } else {
        throw option.error("a term has one column, and its options are " + OPTIONS);
      }
    }
    cursor.expect(')', "to close the term, or a comma and an option");
    boolean smooth = shape == null || (!seen.isEmpty() && levels.isEmpty());
    return new FormulaTerm(
        column, false, shape, smooth ? smoothing : null, knots, levels, List.copyOf(written));
  }

  private static String wanted(Word option) {
    return option.is("knots")
        ? "a whole number; knots-at=(X, ...) places them"
        : PenaltyText.CHOICES;
  }

  private Word valueOf(Word option) {
    cursor.expect('=', "and " + wanted(option));
    return cursor.value(wanted(option));
  }

  private static Smoothing setting(Smoothing smoothing, Word option, Word value) {
    try {
      return option.is("knots")
          ? smoothing.withKnotCount(Integer.parseInt(value.text()))
          : PenaltyText.apply(value.text(), smoothing);
    } catch (NumberFormatException notANumber) {
      throw value.error("expected " + wanted(option));
    } catch (IllegalArgumentException refusal) {
      throw value.error(String.valueOf(refusal.getMessage()));
    }
  }

  private List<Word> list(String what, String example, Supplier<Word> item) {
    cursor.expect('=', "and the " + what + ", as in " + example);
    cursor.expect('(', "before the " + what + ", as in " + example);
    List<Word> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (cursor.take(','));
    cursor.expect(')', "after the " + what);
    return List.copyOf(items);
  }

  private static String typed(List<Word> items) {
    return items.stream().map(Word::typed).collect(Collectors.joining(", ", "=(", ")"));
  }
}
