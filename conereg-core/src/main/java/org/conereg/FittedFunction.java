package org.conereg;

/**
 * What any fit leaves to predict with: a curve, a spline, a step function, a surface or an additive
 * model. A row holds one number for each predictor. Immutable and thread-safe.
 *
 * <p>Only conereg's own classes implement this interface, and it may gain methods.
 */
public interface FittedFunction {
  /** Returns how many numbers a row holds. */
  int predictorCount();

  /**
   * Returns whether a row lies within the data, so that its value is no extrapolation.
   *
   * @throws IllegalArgumentException if the row has the wrong length
   */
  boolean covers(double[] row);

  /**
   * Returns the value at a row. Outside the data, the shape decides how the function goes on.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite
   */
  double valueAt(double[] row);

  /**
   * Returns the value at a row, by the given rule outside the data.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite, or lies
   *     outside and the rule is to refuse
   */
  double valueAt(double[] row, Extrapolation outside);
}
