package org.conereg.curve.kernel.concave;

import java.util.Arrays;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.internal.Workers;

/**
 * Summaries of the points in blocks of every size, so that a segment's sums take O(log n) time and
 * a scan can skip most points.
 *
 * <p>A block runs from its first point up to the next block's. Beside its {@link Sums} it keeps a
 * reference line that is near its points, and its peak: an upper bound on the {@linkplain Scan
 * gain} at any of its points, if the block were a segment and that line its fit.
 */
final class Pyramid implements Moments {
  static final int LEAF_BITS = 5;
  static final int LEAF = 1 << LEAF_BITS;
  static final int FAN_BITS = 2;
  static final int FAN = 1 << FAN_BITS;

  /** A range this short is quicker point by point, and any longer one holds a whole leaf. */
  static final int SHORT_RANGE = 3 * LEAF;

  static final int LINE_LEFT = Sums.COUNT;
  static final int LINE_RIGHT = LINE_LEFT + 1;
  static final int PEAK = LINE_RIGHT + 1;
  static final int STRIDE = PEAK + 1;

  /**
   * If a block's determinant is below this share of aa·bb, its line is too ill-conditioned to use.
   */
  private static final double SOUND_DETERMINANT = 1e-6;

  private final Points points;
  private double[][] levels = new double[0][];
  private int summarised;

  Pyramid(Points points, Workers workers) {
    this.points = points;
    extend(workers);
  }

  /** Summarises the blocks that points appended since the last call have completed. */
  void extend(Workers workers) {
    int from = summarised;
    int to = points.size() - 1;
    if (to <= SHORT_RANGE || to >> LEAF_BITS == from >> LEAF_BITS) {
      return;
    }
    for (int level = 0; (long) to >> bits(level) > (long) from >> bits(level); level++) {
      int first = from >> bits(level);
      int count = (to >> bits(level)) - first;
      reserve(level, first + count);
      int height = level;
      Chunks.run(
          count,
          Chunks.SIZE / LEAF,
          workers,
          (chunk, low, high) -> summarise(height, first + low, first + high));
    }
    summarised = to;
  }

  private void reserve(int level, int blocks) {
    if (level == levels.length) {
      levels = Arrays.copyOf(levels, level + 1);
      levels[level] = new double[blocks * STRIDE];
    } else if (levels[level].length < blocks * STRIDE) {
      levels[level] = Arrays.copyOf(levels[level], 2 * blocks * STRIDE);
    }
  }

  private void summarise(int level, int from, int to) {
    if (level == 0) {
      for (int block = from; block < to; block++) {
        summariseLeaf(block);
      }
      return;
    }
    PyramidScan scan = new PyramidScan(this, 0);
    for (int block = from; block < to; block++) {
      summariseParent(level, block, scan);
    }
  }

  /** A leaf's line is its chord. That gives a loose peak, but needs only one pass. */
  private void summariseLeaf(int block) {
    int first = block << LEAF_BITS;
    double left = points.z(first);
    double right = points.z(first + LEAF);
    double perWidth = 1 / (right - left);
    double leftValue = points.y(first);
    double rise = points.y(first + LEAF) - leftValue;
    Sums sums = new Sums(left, right);
    double distance = 0;
    for (int i = first; i < first + LEAF; i++) {
      double z = points.z(i);
      double t = (z - left) * perWidth;
      double s = (right - z) * perWidth;
      sums.addPoint(z, points.y(i), points.w(i));
      distance += points.w(i) * s * t * Math.abs(points.y(i) - leftValue - t * rise);
    }
    double[] leaves = levels[0];
    int at = block * STRIDE;
    sums.store(leaves, at);
    leaves[at + LINE_LEFT] = leftValue;
    leaves[at + LINE_RIGHT] = leftValue + rise;
    leaves[at + PEAK] = distance; // No tent is higher than s·t at any point.
  }

  /** A parent's line is its least-squares line, or its mean where that is ill-conditioned. */
  private void summariseParent(int level, int block, PyramidScan scan) {
    int from = block << bits(level);
    int to = from + (1 << bits(level));
    Sums sums = new Sums(points.z(from), points.z(to));
    for (int child = 0; child < FAN; child++) {
      addBlock(sums, level - 1, from + (child << bits(level - 1)));
    }
    double[] row = levels[level];
    int at = block * STRIDE;
    sums.store(row, at);
    double aa = row[at + Sums.AA];
    double ab = row[at + Sums.AB];
    double bb = row[at + Sums.BB];
    double ra = row[at + Sums.RA];
    double rb = row[at + Sums.RB];
    double determinant = aa * bb - ab * ab;
    if (determinant > SOUND_DETERMINANT * aa * bb) {
      row[at + LINE_LEFT] = (ra * bb - rb * ab) / determinant;
      row[at + LINE_RIGHT] = (rb * aa - ra * ab) / determinant;
    } else {
      row[at + LINE_LEFT] = (ra + rb) / (aa + 2 * ab + bb);
      row[at + LINE_RIGHT] = row[at + LINE_LEFT];
    }
    scan.aim(points.z(from), points.z(to), row[at + LINE_LEFT], row[at + LINE_RIGHT]);
    row[at + PEAK] = scan.peakOfChildren(level, from);
  }

  @Override
  public Points points() {
    return points;
  }

  @Override
  public void sum(int from, int to, double[] into, int at) {
    if (to == from + 1) {
      Sums.clear(into, at);
      return;
    }
    Sums sums = new Sums(points.z(from), points.z(to));
    int i = from + 1;
    if (to - i > SHORT_RANGE) {
      sums.addPoints(points, i, nextLeaf(i));
      i = nextLeaf(i);
      while (to - i >= LEAF) {
        int level = largestLevel(i, to);
        addBlock(sums, level, i);
        i += 1 << bits(level);
      }
    }
    sums.addPoints(points, i, to);
    sums.store(into, at);
  }

  @Override
  public Scan newScan() {
    return new PyramidScan(this, SHORT_RANGE);
  }

  private void addBlock(Sums sums, int level, int from) {
    double right = points.z(from + (1 << bits(level)));
    sums.addStretch(points.z(from), right, levels[level], offset(level, from));
  }

  /** Returns the blocks of one level, {@link #STRIDE} numbers to each. */
  double[] blocks(int level) {
    return levels[level];
  }

  /** Returns where in its level the block that starts at a point is kept. */
  static int offset(int level, int from) {
    return (from >> bits(level)) * STRIDE;
  }

  /** Returns the binary logarithm of the number of points in a block. */
  static int bits(int level) {
    return LEAF_BITS + FAN_BITS * level;
  }

  /** Returns the level whose blocks hold so many points. */
  static int levelOfSize(int size) {
    return (Integer.numberOfTrailingZeros(size) - LEAF_BITS) / FAN_BITS;
  }

  /** Returns the first start of a leaf at or after a point. */
  static int nextLeaf(int point) {
    return (point + LEAF - 1) & -LEAF;
  }

  /** Returns the level of the largest block that starts at a leaf and ends within a range. */
  static int largestLevel(int from, int to) {
    int fits = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from);
    return (Math.min(Integer.numberOfTrailingZeros(from), fits) - LEAF_BITS) / FAN_BITS;
  }
}
