package org.conereg.cone.engine;

import org.conereg.cone.proof.Tolerances.Leeway;

/**
 * How much violation a solve allows each row, as shares of the row's {@link Leeway}. Dependent rows
 * that conflict by rounding have no common point, and whichever came last would bear the whole
 * conflict. With room, each bears a share in proportion to its own terms. The less room, the nearer
 * the answer, so it grows only as needed.
 */
enum Room {
  /** Rows hold as given. */
  NONE(0, 0),
  /** Enough for rows that were rounded to doubles. */
  ROUNDING(0.8, 1e-4),
  /** Enough for rows that were printed to 15 digits. */
  PRINTING(0.8, 1e-2),
  /** Most of what a certificate allows. */
  MOST(0.8, 0.8);

  private final double ofRounding;
  private final double ofTolerance;

  Room(double ofRounding, double ofTolerance) {
    this.ofRounding = ofRounding;
    this.ofTolerance = ofTolerance;
  }

  /** Returns how far a row with this leeway may be off. */
  double width(Leeway leeway) {
    double rounding = leeway.rounding() - leeway.noise();
    return ofRounding * rounding + ofTolerance * (leeway.most() - leeway.rounding());
  }

  /** Returns the next larger room. There is none after {@link #MOST}. */
  Room wider() {
    return switch (this) {
      case NONE -> ROUNDING;
      case ROUNDING -> PRINTING;
      case PRINTING, MOST -> MOST;
    };
  }
}
