package org.conereg.cli.cell;

/** The order of day, month and year in a date such as 01/02/03. */
public enum DateOrder {
  DMY(0, 1, 2, Clue.NOT_DMY),
  MDY(1, 0, 2, Clue.NOT_MDY),
  YMD(2, 1, 0, Clue.NOT_YMD);

  final int day;
  final int month;
  final int year;

  private final Clue refutation;

  DateOrder(int day, int month, int year, Clue refutation) {
    this.day = day;
    this.month = month;
    this.year = year;
    this.refutation = refutation;
  }

  /** Returns the clue of a cell that cannot be read in this order. */
  public Clue refutation() {
    return refutation;
  }
}
