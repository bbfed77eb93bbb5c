package org.conereg.cli.cell;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.conereg.cli.message.Names;

/** The ways to write that a value is missing. */
public final class Missing {
  /** Marks for any column. Their case matters, since "Na" and "Nan" are good names for a group. */
  private static final Set<String> ANYWHERE =
      Set.of("", "NA", "N/A", "n/a", "NaN", "nan", "null", "NULL", "#N/A", "<NA>");

  /**
   * Marks for columns of numbers or dates, in upper or lower case. The dots are Stata's and the
   * World Bank's, the colon is Eurostat's.
   */
  private static final Set<String> AMONG_VALUES =
      Set.of(
          "", "na", "n/a", "n.a.", "nan", "-nan", "nat", "null", "none", "#n/a", "#nv", "<na>",
          "\\n", ".", "..", ":");

  private final List<String> declared;

  /** Takes the marks that the user adds to the usual ones. */
  public Missing(List<String> declared) {
    this.declared = declared.stream().map(Names::trim).map(Labels::plain).toList();
  }

  static boolean isUsualAmongValues(String cell) {
    return AMONG_VALUES.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Tells whether the user has declared marks, which may look like numbers. */
  public boolean hasDeclared() {
    return !declared.isEmpty();
  }

  /** Tells whether the cell is missing in a column of numbers or dates. */
  public boolean amongValues(String cell) {
    return isUsualAmongValues(cell) || isDeclared(cell);
  }

  /** Tells whether the cell is missing in a column of labels, where fewer marks count. */
  public boolean amongCategories(String cell) {
    return ANYWHERE.contains(cell) || isDeclared(cell);
  }

  /** A program that writes 1 as 1.0 does the same to -999. */
  private boolean isDeclared(String cell) {
    return hasDeclared() && declared.contains(Labels.plain(cell));
  }
}
