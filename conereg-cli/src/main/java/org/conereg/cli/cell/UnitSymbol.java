package org.conereg.cli.cell;

import java.util.regex.Pattern;

/** Recognises units of measurement, which may stand in a row of their own below a header. */
public final class UnitSymbol {
  private static final Pattern UNIT =
      Pattern.compile(
          "|-|[\\[(].*[\\])]|%|\\p{Sc}|°[CF]?|deg ?[CF]?|ppm|sec|min|h|d|days?|years?|USD|EUR"
              + "|[kMcmµμun]?(m|g|s|A|K|V|W|Wh|J|N|Pa|Hz|L|l|mol|M|Ω|bar)[23²³]?(/\\S{1,6})?");

  private UnitSymbol() {}

  /** Tells whether the cell is empty, is in brackets, or is the symbol of a common unit. */
  public static boolean matches(String cell) {
    return UNIT.matcher(cell).matches();
  }
}
