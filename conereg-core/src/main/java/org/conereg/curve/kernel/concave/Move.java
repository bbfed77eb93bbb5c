package org.conereg.curve.kernel.concave;

/** The ways to improve a fit on one segment. Each releases one active constraint. */
enum Move {
  /** Nothing on the segment gains. */
  NONE,
  /** Bend at a point inside. */
  SPLIT,
  /** Let a flat segment rise up to a point inside it, or up to its right end. */
  RISE,
  /** Let a flat segment fall from a point inside it, or from its left end. */
  FALL,
  /** Take the left end off its bound, and the right with it if the segment is flat. */
  RELEASE_LEFT,
  /** Take the right end off its bound. */
  RELEASE_RIGHT
}
