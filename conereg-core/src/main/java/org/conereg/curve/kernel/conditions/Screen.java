package org.conereg.curve.kernel.conditions;

/** Rules out most peaks by passes over the points from either end, without fitting their cones. */
interface Screen {
  /** Returns a turn that is likely to be the best, or to lie within a span of it. */
  int guess(int span);

  /**
   * Returns for each turn a lower bound on the sum of squares in its cone. No effort goes into
   * raising a bound that is above a given sum, nor any once those under it lie within a span.
   */
  double[] lowerBounds(double most, int span);
}
