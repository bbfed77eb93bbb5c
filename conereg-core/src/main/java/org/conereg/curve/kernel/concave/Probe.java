package org.conereg.curve.kernel.concave;

import java.io.Serializable;

/**
 * What the {@link Refinement} tells a {@link Shard}: the fit and the gain at both ends of each of
 * its blocks. That is all that a scan inside the block needs to know of the other data.
 */
public final class Probe implements Serializable {
  private static final long serialVersionUID = 1;

  static final int LEFT_FIT = 0;
  static final int RIGHT_FIT = 1;
  static final int LEFT_GAIN = 2;
  static final int RIGHT_GAIN = 3;
  static final int STRIDE = 4;

  final int[] points;
  final double[] ends;

  Probe(int[] points, double[] ends) {
    this.points = points;
    this.ends = ends;
  }
}
