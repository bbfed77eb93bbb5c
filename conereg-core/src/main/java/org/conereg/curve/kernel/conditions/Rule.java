package org.conereg.curve.kernel.conditions;

/** The inequalities that can act at a {@link Joint}. */
enum Rule {
  /** The slope may change only one way. While this is active, the curve runs straight through. */
  BEND,
  FLOOR,
  CEILING,
  /** The limits on the slope of the link to the right. */
  LEAST_SLOPE,
  MOST_SLOPE;

  int bit() {
    return 1 << ordinal();
  }
}
