package org.conereg.curve.kernel.conditions;

/** Rules out most turns of a shape by fits of the points on either side, without fitting cones. */
interface Screen {
  /** Returns a turn that is likely to be near the best. */
  int guess();

  /**
   * Returns for each turn a lower bound on the sum of squares in its cone. It is infinite if no fit
   * under a given sum need be looked for there.
   */
  double[] lowerBounds(double most);
}
