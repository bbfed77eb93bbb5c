package org.conereg.curve.proof;

import static org.conereg.curve.proof.SegmentSums.SR;
import static org.conereg.curve.proof.SegmentSums.SR_ERROR;
import static org.conereg.curve.proof.SegmentSums.SS;
import static org.conereg.curve.proof.SegmentSums.ST;
import static org.conereg.curve.proof.SegmentSums.TR;
import static org.conereg.curve.proof.SegmentSums.TR_ERROR;
import static org.conereg.curve.proof.SegmentSums.TT;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.conereg.curve.kernel.Points;

/**
 * The residuals of a {@link Candidate} on one run of the points. The constructor makes the one pass
 * over them, and sums them in blocks; {@link #gains} then looks again only inside blocks that could
 * hide a knot. For one thread at a time.
 */
public final class ResidualBlocks {
  private static final int BLOCK = 256;

  /**
   * The rounding of the curve's height, as a share of its rise from a block's anchor (see below).
   */
  private static final double HEIGHT_ROUNDING = 6 * Math.ulp(1.0);

  /** A tent's height s·t is at most 1/4; the rest is room for rounding. */
  private static final double PEAK = 0.26;

  /** A block this many of its own widths from both knots can use {@link #sumFarBlock}. */
  private static final double FAR_FROM_KNOTS = 16;

  /** An upper bound on what underflow can take from a sum. */
  private static final double UNDERFLOW = 0x1p-990;

  // A block stores its SegmentSums, and then these. Its anchor is its first point, or the knot just
  // before. The curve's height there is computed in double-double, so residuals taken from it keep
  // their digits however steep the curve is.
  private static final int ANCHOR = SegmentSums.STRIDE;
  private static final int HEIGHT = ANCHOR + 1;
  private static final int HEIGHT_LOW = HEIGHT + 1;
  private static final int HEIGHT_ERROR = HEIGHT_LOW + 1;
  private static final int AFTER = HEIGHT_ERROR + 1;
  private static final int STRIDE = AFTER + 1;

  private final Points points;
  private final Candidate curve;
  private final double rounding;
  private final SegmentSums totals;

  /** Each segment's first block, and each block's first point and the one after its last. */
  private final int[] firstBlocks;

  private final int[] ranges;
  private final double[] blocks;
  private int count;
  private double[] scratch = {};

  /**
   * Sums the residuals of one or more points.
   *
   * @param rounding what {@link #rounding} returns for all the runs
   */
  public ResidualBlocks(Points points, int from, int to, Candidate curve, double rounding) {
    this.points = points;
    this.curve = curve;
    this.rounding = rounding;
    int first = segmentAt(points.z(from));
    int segments = segmentAt(points.z(to - 1)) - first + 1;
    totals = new SegmentSums(first, new double[segments * SegmentSums.STRIDE]);
    firstBlocks = new int[segments + 1];
    int capacity = Math.min(to - from - segments + 1, segments + (to - from) / BLOCK);
    ranges = new int[2 * capacity];
    blocks = new double[capacity * STRIDE];
    int next = from;
    for (int k = 0; k < segments; k++) {
      int end = k + 1 == segments ? to : points.firstAtOrAfter(curve.z()[first + k + 1], next, to);
      sumSegment(first + k, next, end);
      firstBlocks[k + 1] = count;
      next = end;
    }
  }

  /** Returns the relative rounding of a sum over so many runs, of at most so many points each. */
  public static double rounding(int runs, int longest) {
    return (16 + Math.min(longest, BLOCK) + longest / BLOCK + runs) * Math.ulp(0.5);
  }

  /** Returns the sums of each segment. */
  public SegmentSums totals() {
    return totals;
  }

  private int segmentAt(double z) {
    int found = Arrays.binarySearch(curve.z(), z + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  private void sumSegment(int segment, int from, int to) {
    double[] sums = totals.sums();
    int at = (segment - totals.first()) * SegmentSums.STRIDE;
    boolean hasKnot = points.z(from) == curve.z()[segment];
    if (hasKnot) {
      sums[at + SS] = points.w(from);
      sums[at + SR] = points.w(from) * points.above(from, curve.values()[segment]);
      sums[at + SR_ERROR] = rounding * Math.abs(sums[at + SR]);
    }
    for (int i = hasKnot ? from + 1 : from; i < to; i += Math.min(BLOCK, to - i)) {
      ranges[2 * count] = i;
      ranges[2 * count + 1] = i + Math.min(BLOCK, to - i);
      anchor(segment, count, hasKnot && i == from + 1);
      if (!sumFarBlock(segment, count)) {
        sumBlock(segment, count);
      }
      for (int field = 0; field < SegmentSums.STRIDE; field++) {
        sums[at + field] += blocks[count * STRIDE + field];
      }
      count++;
    }
  }

  private void anchor(int segment, int block, boolean atKnot) {
    double left = curve.z()[segment];
    double right = curve.z()[segment + 1];
    double leftValue = curve.values()[segment];
    double rise = curve.values()[segment + 1] - leftValue;
    double anchor = atKnot ? left : points.z(ranges[2 * block]);
    double reach = (points.z(ranges[2 * block + 1] - 1) - anchor) / (right - left);
    int at = block * STRIDE;
    blocks[at + ANCHOR] = anchor;
    blocks[at + HEIGHT] = leftValue;
    blocks[at + HEIGHT_ERROR] = HEIGHT_ROUNDING * reach * Math.abs(rise);
    if (!atKnot && rise != 0) {
      int exponent = -Math.getExponent(right - left);
      DD width = DD.ofDifference(right, left).scalb(exponent);
      DD t = DD.ofDifference(anchor, left).scalb(exponent).divide(width);
      DD height =
          t.multiply(DD.ofDifference(curve.values()[segment + 1], leftValue)).add(leftValue);
      blocks[at + HEIGHT] = height.hi();
      blocks[at + HEIGHT_LOW] = height.lo();
      blocks[at + HEIGHT_ERROR] += HEIGHT_ROUNDING * Math.ulp(Math.abs(leftValue) + Math.abs(rise));
    }
  }

  /**
   * Sums a block from its moments about the anchor, which takes a third less time. Returns false if
   * it lies so near a knot that turning those into the segment's sums would cancel.
   */
  private boolean sumFarBlock(int segment, int block) {
    int at = block * STRIDE;
    double anchor = blocks[at + ANCHOR];
    double perWidth = 1 / (curve.z()[segment + 1] - curve.z()[segment]);
    double s = (curve.z()[segment + 1] - anchor) * perWidth;
    double t = (anchor - curve.z()[segment]) * perWidth;
    double reach = (points.z(ranges[2 * block + 1] - 1) - anchor) * perWidth;
    if (!(FAR_FROM_KNOTS * reach < Math.min(s, t))) {
      return false;
    }
    double rise = curve.values()[segment + 1] - curve.values()[segment];
    double height = blocks[at + HEIGHT];
    double heightLow = blocks[at + HEIGHT_LOW];
    double weight = 0;
    double first = 0;
    double second = 0;
    double pull = 0;
    double moment = 0;
    double size = 0;
    for (int i = ranges[2 * block], end = ranges[2 * block + 1]; i < end; i++) {
      double along = (points.z(i) - anchor) * perWidth;
      double weighted = points.w(i) * (points.above(i, height) - (heightLow + along * rise));
      weight += points.w(i);
      first += points.w(i) * along;
      second += points.w(i) * along * along;
      pull += weighted;
      moment += weighted * along;
      size += Math.abs(weighted);
    }
    blocks[at + SS] = s * (s * weight - 2 * first) + second;
    blocks[at + ST] = s * (t * weight + first) - (t * first + second);
    blocks[at + TT] = t * (t * weight + 2 * first) + second;
    blocks[at + SR] = s * pull - moment;
    blocks[at + TR] = t * pull + moment;
    boundErrors(at, (s + reach) * size, (t + reach) * size);
    return true;
  }

  private void sumBlock(int segment, int block) {
    int at = block * STRIDE;
    double left = curve.z()[segment];
    double right = curve.z()[segment + 1];
    double perWidth = 1 / (right - left);
    double rise = curve.values()[segment + 1] - curve.values()[segment];
    double anchor = blocks[at + ANCHOR];
    double anchorT = (anchor - left) * perWidth;
    double height = blocks[at + HEIGHT];
    double heightLow = blocks[at + HEIGHT_LOW];
    double ss = 0;
    double st = 0;
    double tt = 0;
    double sr = 0;
    double tr = 0;
    double srSize = 0;
    double trSize = 0;
    for (int i = ranges[2 * block], end = ranges[2 * block + 1]; i < end; i++) {
      double along = (points.z(i) - anchor) * perWidth;
      double s = (right - points.z(i)) * perWidth;
      double t = anchorT + along;
      double residual = points.above(i, height) - (heightLow + along * rise);
      double ws = points.w(i) * s;
      double wt = points.w(i) * t;
      ss += ws * s;
      st += ws * t;
      tt += wt * t;
      sr += ws * residual;
      tr += wt * residual;
      srSize += Math.abs(ws * residual);
      trSize += Math.abs(wt * residual);
    }
    blocks[at + SS] = ss;
    blocks[at + ST] = st;
    blocks[at + TT] = tt;
    blocks[at + SR] = sr;
    blocks[at + TR] = tr;
    boundErrors(at, srSize, trSize);
  }

  /** Stores the error bounds of a summed block, given upper bounds on Σws|r| and Σwt|r|. */
  private void boundErrors(int at, double srSize, double trSize) {
    double error = blocks[at + HEIGHT_ERROR];
    blocks[at + SR_ERROR] = rounding * srSize + error * (blocks[at + SS] + blocks[at + ST]);
    blocks[at + TR_ERROR] = rounding * trSize + error * (blocks[at + ST] + blocks[at + TT]);
  }

  /**
   * Returns for each segment an upper bound on the largest gain of a new knot at one of these
   * points, or zero if none can gain. A gain is the product of the corrected curve's weighted
   * residuals with a tent of height one, or, on a segment held flat, with a ramp: a tent that stays
   * at its peak on one side.
   *
   * @param run the number of this run among those that the correction was made from
   */
  public double[] gains(Correction correction, int run) {
    double[] gains = new double[totals.size()];
    for (int k = 0; k < gains.length; k++) {
      if (firstBlocks[k] == firstBlocks[k + 1]) {
        continue;
      }
      int segment = totals.first() + k;
      double before = UNDERFLOW + (k == 0 ? correction.before()[run] : 0);
      double after = UNDERFLOW + (k == gains.length - 1 ? correction.after()[run] : 0);
      double left = correction.least()[segment];
      double right = correction.least()[segment + 1];
      if (segment != correction.plateau()) {
        gains[k] = new Sweep(segment, left, right, 0).largestGain(before, after);
        continue;
      }
      if (curve.direction() >= 0) {
        gains[k] =
            new Sweep(segment, left, right, 1).largestGain(before, after + correction.rise());
      }
      if (curve.direction() <= 0) {
        Sweep falling = new Sweep(segment, left, right, -1);
        gains[k] = Math.max(gains[k], falling.largestGain(before + correction.fall(), after));
      }
    }
    return gains;
  }

  /**
   * One scan of a segment for its largest gain. With e the weighted residuals, a tent of height s·t
   * at a point gains {@code s·before + t·after}, where before is Σet to its left and after is Σes
   * from it on.
   */
  private final class Sweep {
    private final int segment;
    private final double leftShift;
    private final double rightShift;
    private final int ramp;
    private final double left;
    private final double right;
    private final double perWidth;

    /** The ramp is 0 for tents, 1 for ramps that stay high on the right, and -1 on the left. */
    Sweep(int segment, double leftShift, double rightShift, int ramp) {
      this.segment = segment;
      this.leftShift = leftShift;
      this.rightShift = rightShift;
      this.ramp = ramp;
      left = curve.z()[segment];
      right = curve.z()[segment + 1];
      perWidth = 1 / (right - left);
    }

    double largestGain(double before, double after) {
      int first = firstBlocks[segment - totals.first()];
      int end = firstBlocks[segment - totals.first() + 1];
      for (int block = end - 1; block >= first; block--) {
        blocks[block * STRIDE + AFTER] = after;
        after += SegmentSums.leftPull(blocks, block * STRIDE, leftShift, rightShift);
      }
      double largest = 0;
      for (int block = first; block < end; block++) {
        double next = before + SegmentSums.rightPull(blocks, block * STRIDE, leftShift, rightShift);
        double beyond = blocks[block * STRIDE + AFTER];
        double firstZ = points.z(ranges[2 * block]);
        double lastZ = points.z(ranges[2 * block + 1] - 1);
        double atEnds = Math.max(gain(firstZ, before, after), gain(lastZ, next, beyond));
        if (!(atEnds + PEAK * (lastZ - firstZ) * perWidth * size(block) <= 0)) {
          largest = Math.max(largest, open(block, before, beyond));
        }
        before = next;
        after = beyond;
      }
      return largest;
    }

    private double gain(double z, double before, double after) {
      return (right - z) * perWidth * before + (z - left) * perWidth * after;
    }

    /** Returns an upper bound on Σ|e| over a block. */
    private double size(int block) {
      int at = block * STRIDE;
      double weight = blocks[at + SS] + 2 * blocks[at + ST] + blocks[at + TT];
      return (blocks[at + SR_ERROR] + blocks[at + TR_ERROR]) / rounding
          + weight * (Math.abs(leftShift) + Math.abs(rightShift));
    }

    private double open(int block, double before, double after) {
      int at = block * STRIDE;
      int from = ranges[2 * block];
      int size = ranges[2 * block + 1] - from;
      scratch = scratch.length >= 2 * size ? scratch : new double[2 * size];
      double rise = curve.values()[segment + 1] - curve.values()[segment];
      for (int j = size - 1; j >= 0; j--) {
        double z = points.z(from + j);
        double s = (right - z) * perWidth;
        double t = (z - left) * perWidth;
        double climb = blocks[at + HEIGHT_LOW] + (z - blocks[at + ANCHOR]) * perWidth * rise;
        double residual = points.above(from + j, blocks[at + HEIGHT]) - climb;
        double most = residual + rounding * Math.abs(residual) + blocks[at + HEIGHT_ERROR];
        double weighted = points.w(from + j) * (most - (s * leftShift + t * rightShift));
        after += weighted * s;
        scratch[2 * j] = after;
        scratch[2 * j + 1] = weighted * t;
      }
      double largest = 0;
      for (int j = 0; j < size; j++) {
        double s = (right - points.z(from + j)) * perWidth;
        double t = (points.z(from + j) - left) * perWidth;
        double gain = s * before + t * scratch[2 * j];
        double height = ramp == 0 ? s * t : ramp > 0 ? t : s;
        if (!(gain <= largest * height)) {
          largest = Math.max(largest, gain / height);
        }
        before += scratch[2 * j + 1];
      }
      return largest;
    }
  }
}
