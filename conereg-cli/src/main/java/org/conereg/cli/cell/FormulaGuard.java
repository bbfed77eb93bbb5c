package org.conereg.cli.cell;

/**
 * Finds the cells that a spreadsheet would run as formulas. They are written with a leading
 * apostrophe, which is dropped again on reading.
 */
public final class FormulaGuard {
  private FormulaGuard() {}

  /** Tells whether the text starts as a formula does. A signed number or a lone sign does not. */
  public static boolean starts(String text) {
    return text.length() > 1
        && "=+-@".indexOf(text.charAt(0)) >= 0
        && DressedNumber.parse(text, DecimalMark.POINT) == null;
  }
}
