package org.conereg;

/** What a prediction does outside the data that its model was fitted to. */
public enum Extrapolation {
  /** Holds the value at the edge of the data. */
  CLAMP,
  /** Continues the slope at the edge of the data. */
  LINEAR,
  /** Throws {@link IllegalArgumentException}. */
  ERROR,
  /**
   * For a surface, takes the envelope of its supporting planes, which has the surface's shape and
   * directions everywhere. So that it has them across the edge of the data too, it also applies
   * between the points. Any other function goes on as for {@link #LINEAR}.
   */
  PLANES
}
