package org.conereg.curve.kernel;

/**
 * A convex set of curves: one cone of a shape, or a set that holds several neighbouring cones. Its
 * curves do one thing up to a node, the opposite from a later node on, and are free between.
 *
 * @param curved whether they are convex and then concave; if not, they rise and then fall
 * @param from the z of the last node of the first part; it may be infinite if they are curved
 * @param to the z of the first node of the last part, likewise
 */
public record Region(boolean curved, double from, double to) {
  /** The concave curves. */
  public static final Region CONCAVE =
      new Region(true, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the sign that the change of slope at a node must have, or 0 for any. */
  public int bend(double z) {
    return !curved ? 0 : z <= from ? 1 : z >= to ? -1 : 0;
  }

  /** Returns the least slope up to a node, from the one before. */
  public double leastSlope(Setting setting, double right) {
    return !curved && right <= from ? Math.max(setting.leastSlope(), 0) : setting.leastSlope();
  }

  /** Returns the greatest slope from a node to the next. */
  public double mostSlope(Setting setting, double left) {
    return !curved && left >= to ? Math.min(setting.mostSlope(), 0) : setting.mostSlope();
  }
}
