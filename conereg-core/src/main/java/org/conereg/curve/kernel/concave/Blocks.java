package org.conereg.curve.kernel.concave;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a {@link Shard} tells the {@link Refinement}: some of its points, which may become knots,
 * each with the sums of the block of points that lies hidden between it and the next.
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

  /** Returns the number of points up to the last block's first: in a summary, all of them. */
  public int pointsCovered() {
    return points.length == 0 ? 0 : points[points.length - 1] + 1;
  }

  /** Returns these blocks, with those of the same partition that replace or split some of them. */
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
