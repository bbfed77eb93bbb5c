package org.conereg.curve.kernel.concave;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A {@link Shard}'s summary for the {@link Refinement}: some of its points, which may become knots,
 * each with the {@link Sums} of the points between it and the next.
 */
public final class Blocks implements Serializable {
  private static final long serialVersionUID = 1;

  /** Each entry is the block's {@link Sums}, then its first point. */
  static final int Z = Sums.COUNT;

  static final int Y = Z + 1;
  static final int W = Y + 1;
  static final int STRIDE = W + 1;

  final int[] points;
  final double[] entries;
  final double largestY;

  Blocks(int[] points, double largestY) {
    this.points = points;
    this.largestY = largestY;
    entries = new double[Math.multiplyExact(points.length, STRIDE)];
  }

  /** Returns the number of blocks; each takes 68 bytes. */
  public int size() {
    return points.length;
  }

  /**
   * Returns the number of points up to the last block's first: all, after {@link Shard#summarise}.
   */
  public int pointsCovered() {
    return points.length == 0 ? 0 : points[points.length - 1] + 1;
  }

  /** Returns these blocks, with those of the same shard that replace or split some of them. */
  Blocks refinedBy(Blocks finer) {
    int[] union =
        IntStream.concat(Arrays.stream(points), Arrays.stream(finer.points))
            .sorted()
            .distinct()
            .toArray();
    Blocks merged = new Blocks(union, largestY);
    copyInto(merged);
    finer.copyInto(merged);
    return merged;
  }

  private void copyInto(Blocks merged) {
    int at = 0;
    for (int i = 0; i < points.length; i++) {
      while (merged.points[at] != points[i]) {
        at++;
      }
      System.arraycopy(entries, i * STRIDE, merged.entries, at * STRIDE, STRIDE);
    }
  }
}
