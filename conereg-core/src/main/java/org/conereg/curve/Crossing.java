package org.conereg.curve;

/**
 * Where a monotone curve has some value: at one x, or along a flat stretch.
 *
 * @param from the least such x, or NaN if the curve never has the value
 * @param to the greatest such x, or NaN
 * @param extrapolated whether the value lies beyond those that were fitted
 */
public record Crossing(double from, double to, boolean extrapolated) {
  /** Returns the x, or the middle of the flat stretch. It is NaN if there is none. */
  public double x() {
    return from == to ? from : from / 2 + to / 2;
  }

  /** Returns whether the curve is flat there, so that the value does not settle x. */
  public boolean isFlat() {
    return from < to;
  }
}
