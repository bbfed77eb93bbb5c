package org.conereg.cli.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Notation;
import org.conereg.cli.cell.NumberReader;
import org.conereg.cli.layout.LineSet;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.conereg.cli.table.ColumnCensus.Sighting;

/** Says why a cell is unreadable and what to do, which depends on the rest of its column. */
final class Diagnosis {
  private static final int EXAMPLES = 4;

  private static final Predicate<String> INFINITE =
      Pattern.compile("(?i)[-+]?(inf(inity)?|∞)").asMatchPredicate();

  /** Such as #DIV/0!, in any language, and LibreOffice's Err:502. */
  private static final Predicate<String> ERROR =
      Pattern.compile("#[\\p{Lu}¡¿/0_]+[!?]|Err:\\d+").asMatchPredicate();

  private static final Predicate<String> BOUND =
      Pattern.compile("[<>≤≥]=? ?[-\\w.,%]+").asMatchPredicate();

  private static final Predicate<String> LIKE_A_DATE =
      Pattern.compile(
              "(?i)\\d[-/.]\\d+[-/.]\\d|\\d:\\d\\d"
                  + "|^(?=.*\\d).*\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\b")
          .asPredicate();

  /** A number, or the colon that Eurostat writes for none, and then a short word or a footnote. */
  private static final Pattern FLAGGED =
      Pattern.compile(
          "(?:[-+−]?\\p{Sc}?[.,]?\\d[\\d.,' ]*+%?|:)\\h*"
              + "([\\p{L}*†‡°¹²³#][^\\d]{0,11}|[\\[(][^\\])]{1,12}[\\])])");

  private final ColumnPlan plan;
  private final Request request;
  private final ColumnCensus census;
  private final Sighting first;

  private Diagnosis(ColumnPlan plan, Request request, ColumnCensus census) {
    this.plan = plan;
    this.request = request;
    this.census = census;
    this.first = census.first();
  }

  /** Returns the refusal of the column's first unreadable cell. */
  static BadInputException of(
      TableLayout layout, ColumnPlan plan, Request request, Missing missing) {
    Diagnosis diagnosis = new Diagnosis(plan, request, new ColumnCensus(layout, plan, missing));
    return layout.text().fault(diagnosis.first.line(), diagnosis.message());
  }

  private String message() {
    String cell = Names.quote(first.text()) + " in " + plan.subject();
    if (first.type() == CellType.UNCALCULATED) {
      return cell + " " + CellType.NO_RESULT;
    }
    boolean overflow = first.content() == Content.NUMBER && plan.notation() == Notation.DIGITS;
    if (INFINITE.test(first.text()) || (overflow && plan.kind() == ColumnKind.NUMBER)) {
      return cell + " is not a finite number" + strays();
    }
    String wanted =
        plan.kind().isTemporal()
            ? "a date or time, such as 2024-01-31 or 2024-01-31 14:30"
            : plan.notation().wanted();
    return cell + " is not " + wanted + cause();
  }

  private String cause() {
    if (first.text().equals(plan.name()) && !census.isMostlyUnreadable()) {
      return ": the row repeats the header" + skip(census.like(plan.name()::equals));
    }
    if (isStatistic(first.text()) && !census.isMostlyUnreadable()) {
      return ": the row sums up others" + skip(census.like(Diagnosis::isStatistic));
    }
    if (ERROR.test(first.text())) {
      return ": it is a spreadsheet's error, found in %s. Mend the formula, or drop such rows with %s"
          .formatted(census.share(census.like(ERROR)), missing());
    }
    String cause = flags();
    if (cause.isEmpty() && request.leavesChoice() && !census.categories().isEmpty()) {
      return categories();
    }
    cause = cause.isEmpty() ? otherKind() : cause;
    return request.accepts(ColumnKind.CATEGORY)
        ? cause + ". If the column holds categories, write " + factor()
        : cause;
  }

  private static boolean isStatistic(String cell) {
    Statistic.Label label = Statistic.label(cell);
    return label != null && (!label.brief() || cell.length() > 1);
  }

  /** Explains a number that has something attached, or returns an empty string. */
  private String flags() {
    if (BOUND.test(first.text())) {
      return ": it is a bound, found in %s. Replace each by a value, as leaving them out biases the fit"
          .formatted(census.share(census.like(BOUND)));
    }
    if (flag(first.text()).isEmpty() || plan.kind().isTemporal()) {
      return "";
    }
    List<Sighting> flagged = census.like(cell -> !flag(cell).isEmpty());
    return ": it has a flag or unit, found in %s (%s). Remove them, or move them to a column of their own%s"
        .formatted(
            census.share(flagged),
            examples(flagged.stream().map(cell -> flag(cell.text()))),
            first.text().startsWith(":") ? "; a flagged gap is dropped by " + missing() : "");
  }

  private static String flag(String cell) {
    Matcher parts = FLAGGED.matcher(cell);
    return parts.matches() && !LIKE_A_DATE.test(cell) ? parts.group(1) : "";
  }

  private String categories() {
    String cause = ": the column has only the values " + Names.list(census.categories()) + ". ";
    boolean mayBeMissing = !NumberReader.hasDigit(first.text()) && !census.isMostlyUnreadable();
    return cause
        + asCategories()
        + (mayBeMissing ? "; if it marks a missing value, give " + missing() : "");
  }

  private String asCategories() {
    return request.accepts(ColumnKind.CATEGORY)
        ? "If they are categories, write " + factor()
        : "A shape needs numbers or dates; categories go in --by, in anova or in regress as "
            + factor()
            + ", or in a shaped term with levels=(...)";
  }

  private String otherKind() {
    if (!census.isMostlyUnreadable()) {
      return strays();
    }
    long alike = census.all().stream().filter(cell -> cell.content() == first.content()).count();
    if (first.content().isValue() && 2 * alike > census.all().size()) {
      boolean dates = first.content() == Content.DATE;
      return ": the column holds "
          + (dates ? "dates or times" : "numbers")
          + ", which cannot serve here";
    }
    if (LIKE_A_DATE.test(first.text())) {
      return ": the column seems to hold dates in a spelling that conereg does not read."
          + " Write them as 2024-01-31 or 2024-01-31 14:30";
    }
    String cause =
        ": the column holds text, such as " + examples(census.all().stream().map(Sighting::text));
    if (request.leavesChoice()) {
      return cause + ". " + asCategories();
    }
    return plan.kind() == ColumnKind.NUMBER
        ? cause + ". Recode it as numbers; of words, TRUE and FALSE or Yes and No count as 1 and 0"
        : cause;
  }

  /** Explains a few odd cells among sound ones. */
  private String strays() {
    List<Sighting> all = census.all();
    if (all.size() == 1) {
      return "; mend it, count it as missing with %s, or leave the row out with --skip %s"
          .formatted(missing(), first.line());
    }
    if (census.like(first.text()::equals).size() == all.size()) {
      return ", and fills %s; if it marks a missing value, give %s"
          .formatted(census.share(all), missing());
    }
    return "; %s are not (%s). Mend them, or give --missing for each that marks a missing value"
        .formatted(census.share(all), examples(all.stream().map(Sighting::text)));
  }

  private static String examples(Stream<String> texts) {
    List<String> distinct = texts.distinct().limit(EXAMPLES + 1).toList();
    return distinct.size() > EXAMPLES
        ? Names.list(distinct.subList(0, EXAMPLES)) + " and more"
        : Names.list(distinct);
  }

  private static String skip(List<Sighting> cells) {
    return "; leave such rows out with --skip "
        + LineSet.write(cells.stream().map(Sighting::line).toList());
  }

  private String missing() {
    return "--missing " + Names.quote(first.text());
  }

  private String factor() {
    String name = plan.name();
    return "factor(" + (name.matches("[\\p{L}\\p{N}_. ]+") ? name : "`" + name + "`") + ")";
  }
}
