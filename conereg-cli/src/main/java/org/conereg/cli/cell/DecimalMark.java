package org.conereg.cli.cell;

/** What stands before the fraction of a number. The other mark may group its thousands. */
public enum DecimalMark {
  POINT('.', Clue.DECIMAL_POINT, Clue.POINT_OR_GROUP),
  COMMA(',', Clue.DECIMAL_COMMA, Clue.COMMA_OR_GROUP);

  private final char symbol;

  private final Clue proof;

  private final Clue doubt;

  DecimalMark(char symbol, Clue proof, Clue doubt) {
    this.symbol = symbol;
    this.proof = proof;
    this.doubt = doubt;
  }

  /** Returns the mark that may group thousands when this one is decimal. */
  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** Returns the mark as it is written. */
  public char symbol() {
    return symbol;
  }

  /** Returns the clue of a cell that can be read with this mark only. */
  public Clue proof() {
    return proof;
  }

  /** Returns the clue of a cell such as 1,234, in which this symbol may also group thousands. */
  public Clue doubt() {
    return doubt;
  }
}
