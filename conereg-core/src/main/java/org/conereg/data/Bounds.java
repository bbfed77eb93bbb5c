package org.conereg.data;

import org.conereg.internal.Checks;

/**
 * The range that a fit must stay in.
 *
 * @param lower the floor, or negative infinity
 * @param upper the ceiling, or positive infinity
 */
public record Bounds(double lower, double upper) {
  /** No bound on either side. */
  public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Refuses a range that holds no number. */
  public Bounds {
    if (!(lower <= upper && lower <= Double.MAX_VALUE && upper >= -Double.MAX_VALUE)) {
      throw new IllegalArgumentException(
          "the lower bound is " + lower + " and the upper " + upper + "; no value meets both");
    }
  }

  /** Returns a copy with a floor that a user set, which must be finite. */
  public Bounds withLower(double bound) {
    return new Bounds(Checks.finite("the lower bound", bound), upper);
  }

  /** Returns a copy with a ceiling that a user set, which must be finite. */
  public Bounds withUpper(double bound) {
    return new Bounds(lower, Checks.finite("the upper bound", bound));
  }

  /** Returns the nearest value within the bounds. */
  public double clip(double value) {
    return value < lower ? lower : value > upper ? upper : value;
  }

  /** Returns whether a value lies on a bound or beyond it. */
  public boolean touches(double value) {
    return value <= lower || value >= upper;
  }

  /** Returns the bounds on a multiple of the value. */
  public Bounds times(double factor) {
    double low = factor * (factor > 0 ? lower : upper);
    double high = factor * (factor > 0 ? upper : lower);
    return new Bounds(Math.min(low, Double.MAX_VALUE), Math.max(high, -Double.MAX_VALUE));
  }

  /**
   * Returns the bounds on the value minus a constant, which must be small enough not to overflow.
   */
  public Bounds less(double constant) {
    return new Bounds(lower - constant, upper - constant);
  }
}
