package org.conereg.cli.cell;

/** What one cell shows about how its column is spelled. A set of clues is an int of their bits. */
public enum Clue {
  DECIMAL_POINT,
  DECIMAL_COMMA,
  /** Such as 1.234. */
  POINT_OR_GROUP,
  /** Such as 1,234. */
  COMMA_OR_GROUP,
  /** Such as 1,234.5 or 1.234.567, where a point or a comma surely groups thousands. */
  GROUPED,
  PERCENT,
  /** A number other than zero without a percent sign. */
  NO_PERCENT,
  /** A workbook's numeric cell, as opposed to a number typed as text, that is not whole. */
  TRUE_FRACTION,
  /** See {@link CellType#MERGED_VALUE}. */
  MERGED,
  /** See {@link CellType#DOUBTFUL_ZERO}. */
  DOUBTFUL_ZERO,
  NOT_DMY,
  NOT_MDY,
  NOT_YMD,
  /** A date that two orders read differently. */
  ORDER_MATTERS,
  /** Such as 3 days or Jan-20, which as often names a group or a column as it measures time. */
  LIKE_A_LABEL,
  DATE_ALONE,
  DATE_AND_TIME,
  TIME_ALONE,
  ZONE,
  NO_ZONE;

  @SuppressWarnings("EnumOrdinal") // the bits never leave the process
  private final int bit = 1 << ordinal();

  /** Returns this clue's bit in a set of clues. */
  public int bit() {
    return bit;
  }
}
