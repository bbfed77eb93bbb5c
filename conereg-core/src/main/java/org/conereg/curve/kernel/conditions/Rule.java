package org.conereg.curve.kernel.conditions;

/** The inequalities that can act at a {@link Joint}. */
enum Rule {
  /** The slope may change only one way. While this is active, the curve runs straight through. */
  BEND(1),
  FLOOR(1 << 1),
  CEILING(1 << 2),
  /** The limits on the slope of the link to the right. */
  LEAST_SLOPE(1 << 3),
  MOST_SLOPE(1 << 4);

  private final int bit;

  Rule(int bit) {
    this.bit = bit;
  }

  int bit() {
    return bit;
  }
}
