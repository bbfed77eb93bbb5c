package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * The inequalities that a {@link BarrierPath} holds, with their slacks and multipliers. Those of
 * one seat of the {@link TightestRows} are together. Not thread-safe.
 */
final class PathRows {
  /** The age of a row that is never dropped. */
  static final int PERMANENT = -1;

  /** A share under this is rounding error, and gets no entry. */
  private static final double NO_SHARE = 1e-14;

  /** The first entry of each row is its apex's; the others are its corners'. */
  final RowTable table;

  /** The corners of each row, in step with the table's entries, with the apex for one not used. */
  final int[] names;

  final double[] slacks;
  final double[] multipliers;

  /** The steps that each row has been through. */
  final int[] ages;

  /** Whether each row's slack shrank by a greater factor than its multiplier in the last step. */
  final boolean[] tight;

  /** Where the rows of each seat begin, and then their number. */
  final int[] starts;

  PathRows(StandardCoordinates coordinates, int capacity, int seats) {
    table = new RowTable(coordinates.dimension() + 2, capacity);
    names = new int[table.columns.length];
    slacks = new double[capacity];
    multipliers = new double[capacity];
    ages = new int[capacity];
    tight = new boolean[capacity];
    starts = new int[seats + 1];
  }

  int size() {
    return table.size;
  }

  /** Returns the duality gap: the sum of each slack times its multiplier. */
  double gap() {
    return Vectors.dot(slacks, multipliers, size());
  }

  /** Returns the sum of the multipliers of a seat's rows. */
  double force(int seat) {
    double force = 0;
    for (int row = starts[seat]; row < starts[seat + 1]; row++) {
      force += multipliers[row];
    }
    return force;
  }

  double leastSlack(int seat) {
    double least = Double.POSITIVE_INFINITY;
    for (int row = starts[seat]; row < starts[seat + 1]; row++) {
      least = slacks[row] < least ? slacks[row] : least;
    }
    return least;
  }

  /** Returns the least true slack of a seat's rows, which the path's own slacks only tend to. */
  double leastRoom(int seat, double[] heights) {
    double least = Double.POSITIVE_INFINITY;
    for (int row = starts[seat]; row < starts[seat + 1]; row++) {
      double room = -table.dot(row, heights);
      least = room < least ? room : least;
    }
    return least;
  }

  /** Appends a copy of another's row. */
  void append(PathRows other, int row) {
    int at = size();
    System.arraycopy(other.names, row * table.width, names, at * table.width, table.width);
    slacks[at] = other.slacks[row];
    multipliers[at] = other.multipliers[row];
    ages[at] = other.ages[row];
    tight[at] = other.tight[row];
    table.append(other.table, row);
  }

  /**
   * Overwrites a row with the inequality of some corners, which must be as many as there is room.
   */
  void set(int row, SlopeSigns signs, int apex, int[] corners, double[] shares) {
    int at = row * table.width;
    Arrays.fill(names, at, at + table.width, apex);
    Arrays.fill(table.columns, at, at + table.width, apex);
    Arrays.fill(table.values, at, at + table.width, 0);
    double total = 0;
    for (int k = 0; k < corners.length; k++) {
      if (!SimplexSearch.isArtificial(corners[k]) && Math.abs(shares[k]) > NO_SHARE) {
        names[at + 1 + k] = shares[k] > 0 ? corners[k] : apex;
        table.columns[at + 1 + k] = corners[k] >= 0 ? corners[k] : apex;
        table.values[at + 1 + k] = corners[k] >= 0 ? shares[k] : 0;
        table.values[at] -= shares[k] * signs.mass(corners[k]);
        total += shares[k] * Math.abs(signs.mass(corners[k]));
      }
    }
    for (int k = at; k < at + table.width; k++) {
      table.values[k] /= total;
    }
  }

  int apex(int row) {
    return names[row * table.width];
  }

  /**
   * Returns a number that tells a row from others of its apex, whatever the order of its corners.
   */
  int signature(int row) {
    int signature = 1;
    for (int at = row * table.width, end = at + table.width; at < end; at++) {
      int mixed = names[at] * 0x9E3779B9;
      signature += (mixed ^ mixed >>> 15) * 0x85EBCA6B;
    }
    return signature;
  }

  /** Returns a row's corners. The shares of its directions are only said to be positive. */
  ConvexCombination combination(int row, SlopeSigns signs) {
    int at = row * table.width;
    int[] corners = Arrays.copyOfRange(names, at + 1, at + table.width);
    double[] shares = new double[corners.length];
    Arrays.setAll(
        shares, k -> corners[k] == names[at] ? 0 : corners[k] < 0 ? 1 : table.values[at + 1 + k]);
    return new ConvexCombination(signs, corners, shares);
  }
}
