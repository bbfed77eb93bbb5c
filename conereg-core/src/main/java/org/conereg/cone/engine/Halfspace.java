package org.conereg.cone.engine;

import org.conereg.linalg.Row;

/** A row {@code a·x ≤ b} of length one, with what the active-set method knows of it. */
final class Halfspace {
  final Row row;
  final double bound;
  final boolean equality;
  int index;
  boolean active;

  /** The violation when the row was last priced. */
  double violation;

  /**
   * A violation up to this is ignored as rounding error. It only grows, which rules out cycling.
   */
  double forgiven;

  Halfspace(Row row, double bound, boolean equality, int index) {
    this.row = row;
    this.bound = bound;
    this.equality = equality;
    this.index = index;
  }

  double price(double[] x) {
    violation = row.dot(x) - bound;
    return violation;
  }

  /** Returns the size of the terms that cancel in the violation. */
  double terms(double[] x) {
    return row.absoluteDot(x) + Math.abs(bound);
  }
}
