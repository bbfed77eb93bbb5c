package org.conereg.data;

import java.io.Serializable;

/**
 * Converts an error in y to a breach, the measure that a certificate reports: the part of the error
 * beyond the value's own rounding, divided by the data's {@link Spread}. Everything is in the
 * solver's scaled units.
 *
 * @param spread the spread of the data
 * @param lightest their least weight
 * @param factor what the caller's y was multiplied by
 */
public record Yardstick(double spread, double lightest, double factor) implements Serializable {
  /** An error of up to this many ulps of the value is rounding, and no breach. */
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

  /** Returns whether sums of weighted residuals in doubles are safe from underflow. */
  public boolean suitsDoubles() {
    return lightest * spread >= SMALLEST_LOAD;
  }
}
