package org.conereg.curve.proof;

import java.io.Serializable;

/**
 * A curve that claims to be the best concave fit, and the constraints that it meets with equality.
 * A segment is numbered by its left knot. All is in the units of the points, with their offset.
 *
 * @param z the places of two or more knots: points of the data, the first and the last among them
 * @param values the curve there
 * @param direction 1 if the fit must increase, -1 if it must decrease, else 0
 * @param floor the lower bound, or negative infinity
 * @param ceiling the upper bound, or positive infinity
 */
public record Candidate(double[] z, double[] values, int direction, double floor, double ceiling)
    implements Serializable {

  int size() {
    return z.length;
  }

  /** Returns the knot at which a fit with a direction is highest. */
  int highEnd() {
    return direction > 0 ? size() - 1 : 0;
  }

  /** Returns the segment that the direction holds flat, or -1. */
  int flat() {
    int segment = direction > 0 ? size() - 2 : 0;
    return direction != 0 && values[segment] == values[segment + 1] ? segment : -1;
  }

  /** Returns the segment that the direction, or else the ceiling, holds flat, or -1. */
  int plateau() {
    for (int k = 0; direction == 0 && k + 1 < size(); k++) {
      if (values[k] == ceiling && values[k + 1] == ceiling) {
        return k;
      }
    }
    return flat();
  }

  /**
   * Returns the way a knot may leave its bound: 1 from the floor, -1 from the ceiling; 0 if free.
   */
  int held(int k) {
    return values[k] == ceiling ? -1 : values[k] == floor ? 1 : 0;
  }
}
