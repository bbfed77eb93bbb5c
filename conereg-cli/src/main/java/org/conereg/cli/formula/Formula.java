package org.conereg.cli.formula;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Request;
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

  private static void require(Table table, Word name) {
    if (table.has(name.text())) {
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
