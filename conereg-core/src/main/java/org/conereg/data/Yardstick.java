package org.conereg.data;

import java.io.Serializable;

/**
 * Turns a distance in y into a breach: what it exceeds the rounding of the value there by, as a
 * share of the data's spread. All is in a solver's units.
 *
 * @param spread the spread of the data
 * @param lightest their least weight
 * @param factor what the caller's y was multiplied by
 */
public record Yardstick(double spread, double lightest, double factor) implements Serializable {
  /** A value may be off by this many of its ulps. */
  private static final int ULPS = 8;

  /** If the lightest weight times the spread is smaller, residuals that matter could underflow. */
  private static final double SMALLEST_LOAD = 0x1p-900;

  /** Returns the breach of a distance, at a value of some magnitude. NaN stays NaN. */
  public double breach(double distance, double magnitude) {
    double rounding = ULPS * Math.ulp(magnitude / factor) * Math.abs(factor);
    return distance <= rounding ? 0 : share(distance - rounding);
  }

  /** Returns a distance as a share of the spread, finite unless it is NaN. */
  public double share(double distance) {
    return Math.min(distance / spread, Double.MAX_VALUE);
  }

  /** Returns whether sums of weighted residuals in doubles can prove anything. */
  public boolean suitsDoubles() {
    return lightest * spread >= SMALLEST_LOAD;
  }
}
