package org.conereg.curve.kernel.concave;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;

/**
 * A scan that works out the gains at the ends of a {@link Pyramid}'s blocks, and opens only the
 * blocks that could hide a much better point.
 */
final class PyramidScan extends Scan {
  /**
   * Open a block only if its bound exceeds the best gain so far by this factor. A knot that gains
   * nearly the most is as good a step, and far cheaper to find.
   */
  private static final double WORTH_OPENING = 1.25;

  /** A power of two above the length of any range that is searched point by point. */
  private static final int NUMBERS = 4 * Pyramid.LEAF;

  // Adjacent blocks are consecutive entries on the stack, with one more for the right end. An entry
  // has Scan's quantities at the block's start, and HIDDEN: the most by which a gain inside the
  // block can exceed the larger of those at its ends.
  private static final int S = 0;
  private static final int T = 1;
  private static final int BEFORE = 2;
  private static final int AFTER = 3;
  private static final int GAIN = 4;
  private static final int HIDDEN = 5;
  private static final int STRIDE = 6;

  private final Pyramid pyramid;
  private final Points points;
  private final double[] pulls;
  private final double[] gains;
  private int[] starts = {};
  private double[] stack = {};
  private int top;

  /** Takes the length of the longest range that it will have to search point by point. */
  PyramidScan(Pyramid pyramid, int longest) {
    pulls = new double[longest];
    gains = new double[longest];
    this.pyramid = pyramid;
    points = pyramid.points();
  }

  @Override
  void search(int from, int to, double before, double after) {
    if (to - from <= Pyramid.SHORT_RANGE) {
      searchPoints(from, to, before, after);
      return;
    }
    int low = Pyramid.nextLeaf(from);
    int high = to & -Pyramid.LEAF;
    top = 0;
    for (int i = low; i < high; i += 1 << Pyramid.bits(Pyramid.largestLevel(i, high))) {
      push(i);
    }
    push(high);
    int last = top - 1;
    double head = before;
    for (int i = from; i < low; i++) {
      double t = t(points.z(i));
      head += residual(i, t) * t;
    }
    double tail = after;
    for (int i = to - 1; i >= high; i--) {
      tail += residual(i, t(points.z(i))) * s(points.z(i));
    }
    measure(0, last, head, tail);
    searchRow(0, last);
    searchPoints(from, low, before, stack[AFTER]);
    searchPoints(high, to, stack[last * STRIDE + BEFORE], after);
  }

  /** Returns an upper bound on the gains inside a parent block. Call {@link #aim} on it first. */
  double peakOfChildren(int level, int from) {
    top = 0;
    pushChildren(from, 1 << Pyramid.bits(level));
    measure(0, Pyramid.FAN, 0, 0);
    double peak = 0;
    for (int k = 0; k < Pyramid.FAN; k++) {
      peak = Math.max(peak, bound(k));
    }
    return peak;
  }

  /** Works out the gain at every boundary in a row of blocks, and each block's HIDDEN. */
  private void measure(int first, int last, double before, double after) {
    stack[first * STRIDE + BEFORE] = before;
    for (int k = first; k < last; k++) {
      int left = k * STRIDE;
      int right = left + STRIDE;
      int level = Pyramid.levelOfSize(starts[k + 1] - starts[k]);
      double[] blocks = pyramid.blocks(level);
      int at = Pyramid.offset(level, starts[k]);
      double leftFit = fit(stack[left + T]);
      double rightFit = fit(stack[right + T]);
      double leftPull = Sums.leftPull(blocks, at, leftFit, rightFit);
      double rightPull = Sums.rightPull(blocks, at, leftFit, rightFit);
      before += leftPull * stack[left + T] + rightPull * stack[right + T];
      stack[right + BEFORE] = before;
      stack[left + AFTER] = leftPull * stack[left + S] + rightPull * stack[right + S];
      double above =
          Math.max(
              blocks[at + Pyramid.LINE_LEFT] - leftFit, blocks[at + Pyramid.LINE_RIGHT] - rightFit);
      stack[left + HIDDEN] =
          share(points.z(starts[k]), points.z(starts[k + 1]))
              * (blocks[at + Pyramid.PEAK] + blocks[at + Sums.AB] * Math.max(0, above));
    }
    stack[last * STRIDE + AFTER] = 0;
    for (int at = last * STRIDE; at >= first * STRIDE; at -= STRIDE) {
      after += stack[at + AFTER];
      stack[at + AFTER] = after;
      stack[at + GAIN] = stack[at + S] * stack[at + BEFORE] + stack[at + T] * after;
    }
  }

  private double bound(int k) {
    int at = k * STRIDE;
    return Math.max(stack[at + GAIN], stack[at + STRIDE + GAIN]) + stack[at + HIDDEN];
  }

  private void searchRow(int first, int last) {
    for (int k = first; k < last; k++) {
      offer(starts[k], stack[k * STRIDE + GAIN]);
    }
    for (int k = first; k < last; k++) {
      double bound = bound(k);
      if (bound > WORTH_OPENING * best()) {
        open(k);
      } else if (best() == 0) {
        limitSlack(-bound / tentWeight(stack[k * STRIDE + S], stack[(k + 1) * STRIDE + T]));
      }
    }
  }

  private void open(int k) {
    int size = starts[k + 1] - starts[k];
    double before = stack[k * STRIDE + BEFORE];
    double after = stack[(k + 1) * STRIDE + AFTER];
    if (size == Pyramid.LEAF) {
      searchPoints(starts[k], starts[k + 1], before, after);
      return;
    }
    int first = top;
    pushChildren(starts[k], size);
    measure(first, first + Pyramid.FAN, before, after);
    searchRow(first, first + Pyramid.FAN);
    top = first;
  }

  /**
   * Which point is best cannot be predicted, so the loops do not branch: they compare the leading
   * bits of doubles as ints, with the point's number in the last few.
   */
  private void searchPoints(int from, int to, double before, double after) {
    int count = to - from;
    for (int j = count - 1; j >= 0; j--) {
      double z = points.z(from + j);
      double residual = residual(from + j, t(z));
      after += residual * s(z);

      pulls[j] = residual * t(z);
      gains[j] = after * t(z);
    }
    int most = 0;
    for (int j = 0; j < count; j++) {
      double gain = s(points.z(from + j)) * before + gains[j];
      before += pulls[j];
      gains[j] = gain;
      most = Math.max(most, (leadingBits(gain) & -NUMBERS) | j);
    }
    if (most >= NUMBERS) {
      offer(from + most % NUMBERS, gains[most % NUMBERS]);
    } else if (best() == 0) {
      int least = leadingBits(Double.POSITIVE_INFINITY);
      for (int j = 0; j < count; j++) {
        double z = points.z(from + j);
        least = Math.min(least, leadingBits(-gains[j] / tentWeight(s(z), t(z))));
      }
      limitSlack(Double.longBitsToDouble((long) least << Integer.SIZE));
    }
  }

  /**
   * Returns the top 32 bits, which order positive doubles; a negative double gives a negative int.
   */
  private static int leadingBits(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> Integer.SIZE);
  }

  private double residual(int i, double t) {
    return points.w(i) * (points.y(i) - fit(t));
  }

  private void pushChildren(int from, int size) {
    for (int child = 0; child <= Pyramid.FAN; child++) {
      push(from + child * (size >> Pyramid.FAN_BITS));
    }
  }

  private void push(int point) {
    if (top == starts.length) {
      starts = Arrays.copyOf(starts, 2 * top + 8);
      stack = Arrays.copyOf(stack, starts.length * STRIDE);
    }
    starts[top] = point;
    stack[top * STRIDE + S] = s(points.z(point));
    stack[top * STRIDE + T] = t(points.z(point));
    top++;
  }
}
