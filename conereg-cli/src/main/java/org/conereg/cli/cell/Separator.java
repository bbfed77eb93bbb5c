package org.conereg.cli.cell;

import java.util.List;

/**
 * What stands between cells.
 *
 * @param symbol an ASCII character; a space stands for any run of spaces and tabs
 * @param shortestRun how many spaces it takes to end a cell; 2 lets cells hold single spaces
 */
public record Separator(byte symbol, int shortestRun) {
  public static final Separator TAB = of('\t');
  public static final Separator SEMICOLON = of(';');
  public static final Separator PIPE = of('|');
  public static final Separator COMMA = of(',');
  public static final Separator SPACES = of(' ');
  static final Separator WIDE_SPACES = new Separator((byte) ' ', 2);

  /** A single column: valid UTF-8 never holds this byte. */
  public static final Separator NONE = new Separator((byte) 0xFF, 1);

  /**
   * Not yet known. Only a {@link BlockReader} takes it, and then lets a quoted cell start after any
   * of the usual separators.
   */
  public static final Separator UNKNOWN = new Separator((byte) 0xFE, 1);

  /** The candidates, from the least to the most likely to occur inside a cell. */
  public static final List<Separator> USUAL =
      List.of(TAB, SEMICOLON, PIPE, COMMA, SPACES, WIDE_SPACES, NONE);

  /** Returns the separator that is this ASCII character. */
  public static Separator of(char symbol) {
    return new Separator((byte) symbol, 1);
  }

  public boolean is(char character) {
    return symbol == character;
  }

  /** Tells whether each record is a single cell. */
  public boolean isNone() {
    return symbol == NONE.symbol;
  }

  /** Tells whether runs of spaces and tabs separate the cells. */
  public boolean isAligned() {
    return symbol == ' ';
  }

  /** Tells whether a new cell may begin after the byte. */
  public boolean endsCell(byte b) {
    return b == symbol
        || (isAligned() && b == '\t')
        || (symbol == UNKNOWN.symbol && (b == ',' || b == ';' || b == '\t' || b == '|'));
  }

  /** Tells whether the byte is padding around a cell: a space or a control character. */
  boolean pads(byte b) {
    return b >= 0 && b <= ' ' && b != symbol;
  }
}
