package org.conereg.cli.workbook;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A rectangle of a sheet's cells, both ends included. Rows count from 1 and columns from 0. */
record CellRange(int top, int left, int bottom, int right) {
  private static final int MOST_LETTERS = 3;
  private static final Pattern CORNER = Pattern.compile("[A-Za-z]{1,3}\\d{1,9}");

  /** Reads a range such as {@code A2:C5} or {@code A2}. */
  static @Nullable CellRange parse(String reference) {
    String[] corners = reference.replace("$", "").split(":", -1);
    String first = corners[0];
    String last = corners[corners.length - 1];
    return CORNER.matcher(first).matches() && CORNER.matcher(last).matches()
        ? new CellRange(row(first), column(first), row(last), column(last))
        : null;
  }

  /** Returns the column of a reference such as {@code AB12}, or -1 if it names none. */
  static int column(String reference) {
    int letters = letters(reference);
    int number = 0;
    for (int i = 0; i < letters; i++) {
      number = 26 * number + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    return letters > MOST_LETTERS ? -1 : number - 1;
  }

  private static int row(String reference) {
    return Integer.parseInt(reference.substring(letters(reference)));
  }

  private static int letters(String reference) {
    int count = 0;
    while (count < reference.length()
        && reference.charAt(count) <= 'z'
        && Character.isLetter(reference.charAt(count))) {
      count++;
    }
    return count;
  }

  boolean spans(int column) {
    return left <= column && column <= right;
  }
}
