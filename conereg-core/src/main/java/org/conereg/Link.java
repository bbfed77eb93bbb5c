package org.conereg;

import java.util.Locale;

/**
 * The scale on which a fitted function has its shape, and the way from there to the mean response.
 *
 * <p>Data that are <em>separated</em> have a best fit whose mean is exactly 0 or 1 in places. Its
 * value on the link's scale is infinite there, and is held as a number that {@link #isInfinite}
 * recognises. So sums and lines keep working, and of two infinities the larger wins.
 */
public enum Link {
  /** The response itself. */
  IDENTITY,
  /** The logarithm of the odds, for a probability. */
  LOGIT,
  /** The natural logarithm, for a rate. */
  LOG;

  private static final double LEAST_INFINITE = 1e50;

  /** Returns a mean on this scale: infinite at an end of its range, and NaN beyond. */
  public double of(double mean) {
    return switch (this) {
      case IDENTITY -> mean;
      case LOGIT -> Math.log(mean / (1 - mean));
      case LOG -> Math.log(mean);
    };
  }

  /** Returns the mean that a value on this scale stands for. */
  public double mean(double value) {
    return switch (this) {
      case IDENTITY -> value;
      case LOGIT -> 1 / (1 + Math.exp(-value));
      case LOG -> Math.exp(value);
    };
  }

  /** Returns the slope of the mean, where a function on this scale has a value and a slope. */
  public double slopeOfMean(double value, double slope) {
    double factor =
        switch (this) {
          case IDENTITY -> 1;
          case LOGIT -> mean(value) * mean(-value);
          case LOG -> mean(value);
        };
    return factor == 0
        ? 0
        : factor * (isInfinite(slope) ? slope * Double.POSITIVE_INFINITY : slope);
  }

  /** Returns whether a value stands for infinity: beyond ±10⁵⁰, on any scale but the identity. */
  public boolean isInfinite(double value) {
    return this != IDENTITY && Math.abs(value) >= LEAST_INFINITE;
  }

  /** Returns the spelling of JSON, such as {@code logit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
