package org.conereg.cli.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;

/**
 * A response and the terms that are to explain it.
 *
 * @param response the name of the response
 * @param terms at least one
 */
public record Formula(Word response, List<FormulaTerm> terms) {
  /** The advice that ends an error which may come from an unusual name. */
  static final String QUOTING = ". Put a name that holds brackets or signs in backticks";

  /**
   * Parses a formula.
   *
   * @throws BadInputException that points at the first fault
   */
  public static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  /**
   * Returns how to read each term's column and then the response.
   *
   * @throws BadInputException that points at a name which the table does not have
   */
  public List<Request> requests(Table table) {
    List<Request> requests = new ArrayList<>();
    require(table, response);
    for (FormulaTerm term : terms) {
      require(table, term.column());
      requests.add(term.request());
    }
    requests.add(Request.number(response.text()));
    return requests;
  }

  /**
   * Returns the formula with the names as the table spells them. It parses to the same model.
   *
   * @param rows as {@link #requests} read them
   */
  public String text(Rows rows) {
    String left = response.spelled(rows.column(terms.size()));
    return IntStream.range(0, terms.size())
        .mapToObj(j -> terms.get(j).text(rows.column(j)))
        .collect(Collectors.joining(" + ", left + " ~ ", ""));
  }

  private static void require(Table table, Word name) {
    if (table.has(table.logOf(name.text()).orElse(name.text()))) {
      return;
    }
    try {
      table.read(Request.any(name.text())); // Only for its refusal, which names the nearest column.
    } catch (BadInputException unknown) {
      boolean operator = !name.isQuoted() && name.text().matches("(?s)\\.|.*([*:^|/]|- ?1$| - ).*");
      throw name.error(
          (operator ? "terms are joined by + alone, and " : "") + unknown.getMessage());
    }
  }
}
