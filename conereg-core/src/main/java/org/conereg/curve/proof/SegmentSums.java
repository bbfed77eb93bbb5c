package org.conereg.curve.proof;

import java.io.Serializable;

/**
 * What one run of the points adds to each segment of a {@link Candidate} that it touches. With t
 * running from 0 to 1 along the segment, s = 1 - t and r the residual, these are Σws², Σwst, Σwt²,
 * Σwsr, Σwtr, and bounds on the rounding of the last two. A knot's own point counts at t = 0, so
 * the last knot has a segment too.
 *
 * @param first the first of those segments
 * @param sums {@link #STRIDE} numbers for each
 */
public record SegmentSums(int first, double[] sums) implements Serializable {
  static final int SS = 0;
  static final int ST = 1;
  static final int TT = 2;
  static final int SR = 3;
  static final int TR = 4;
  static final int SR_ERROR = 5;
  static final int TR_ERROR = 6;
  static final int STRIDE = 7;

  /** Returns the number of segments. */
  public int size() {
    return sums.length / STRIDE;
  }

  /**
   * Returns an upper bound on Σwsr, once the curve has moved by so much at the segment's two ends.
   */
  static double leftPull(double[] sums, int at, double left, double right) {
    return sums[at + SR] + sums[at + SR_ERROR] - sums[at + SS] * left - sums[at + ST] * right;
  }

  /** Likewise for Σwtr. */
  static double rightPull(double[] sums, int at, double left, double right) {
    return sums[at + TR] + sums[at + TR_ERROR] - sums[at + ST] * left - sums[at + TT] * right;
  }
}
