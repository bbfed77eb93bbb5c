package org.conereg.curve.proof;

import org.apache.commons.numbers.core.DD;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.internal.Workers;

/**
 * The mean residuals of one step of a monotone fit: of all its points, of its lowest prefix and of
 * its highest suffix. Points count in the direction in which the fit rises.
 *
 * <p>The inner points are first summed in blocks, which threads can share. A sweep from either end
 * then looks only inside the blocks that could hold a new extreme.
 */
final class StepMeans {
  /** A running sum is off by at most this times the sum of the magnitudes of its partial sums. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  private static final int BLOCK = 64;

  // A block stores its weight, its sum, its lowest partial sum, and the magnitudes of them all.
  private static final int WEIGHT = 0;
  private static final int SUM = 1;
  private static final int LEAST = 2;
  private static final int SIZE = 3;
  private static final int STRIDE = 4;

  private final Points points;
  private double[] blocks = {};
  private int first;
  private int stride;
  private int count;
  private double value;

  // The sweep so far. Its sums are negated on the way back, so both ways look for a minimum.
  private double weight;
  private double sum;
  private double size;
  private double least;

  private double mean;
  private double lowest;
  private double highest;

  StepMeans(Points points) {
    this.points = points;
  }

  /** Measures the step from a first point to a last. The extremes err on the safe side. */
  void measure(int first, int last, double value, Workers workers) {
    this.first = first;
    this.value = value;
    stride = last < first ? -1 : 1;
    count = Math.abs(last - first) + 1;
    int inner = Math.max(0, count / BLOCK - 2);
    if (inner > 0) {
      blocks = blocks.length >= inner * STRIDE ? blocks : new double[inner * STRIDE];
      Chunks.run(inner, Chunks.SIZE / BLOCK, workers, (chunk, from, to) -> summarise(from, to));
    }
    highest = 0 - sweep(-1, inner);
    lowest = sweep(1, inner);
    mean = sum / weight;
  }

  /** Measures that step again in double-double numbers, for when an outlier swamps the others. */
  void refine() {
    highest = extremeMean(first + (count - 1) * stride, -stride, 1);
    lowest = extremeMean(first, stride, -1);
  }

  double mean() {
    return mean;
  }

  double lowest() {
    return lowest;
  }

  double highest() {
    return highest;
  }

  private void summarise(int from, int to) {
    for (int block = from; block < to; block++) {
      int start = first + (block + 1) * BLOCK * stride;
      double mass = 0;
      double partial = 0;
      double low = 0;
      double magnitudes = 0;
      for (int n = 0; n < BLOCK; n++) {
        int i = start + n * stride;
        mass += points.w(i);
        partial += points.w(i) * points.above(i, value);
        low = Math.min(low, partial);
        magnitudes += Math.abs(partial);
      }
      blocks[block * STRIDE + WEIGHT] = mass;
      blocks[block * STRIDE + SUM] = partial;
      blocks[block * STRIDE + LEAST] = low;
      blocks[block * STRIDE + SIZE] = magnitudes;
    }
  }

  /**
   * Returns the lowest prefix mean (1), or minus the highest suffix mean (-1). Each starts from its
   * own end, so that the rounding of a mean is small beside its own points.
   */
  private double sweep(int way, int inner) {
    weight = 0;
    sum = 0;
    size = 0;
    least = 0;
    int head = inner == 0 ? 0 : BLOCK;
    int tail = head + inner * BLOCK;
    addPoints(way > 0 ? 0 : tail, way > 0 ? head : count, way);
    for (int n = 0; n < inner; n++) {
      int block = way > 0 ? n : inner - 1 - n;
      int at = block * STRIDE;
      double dip = way > 0 ? blocks[at + LEAST] : blocks[at + LEAST] - blocks[at + SUM];
      if (sum + dip - ROUNDING * (size + 3 * blocks[at + SIZE]) >= least * weight) {
        weight += blocks[at + WEIGHT];
        sum += way * blocks[at + SUM];
        size += blocks[at + SIZE] + Math.abs(sum);
      } else {
        addPoints((block + 1) * BLOCK, (block + 2) * BLOCK, way);
      }
    }
    addPoints(way > 0 ? tail : 0, way > 0 ? count : head, way);
    return least;
  }

  /** Adds the step's points of a range of ranks to the sweep, one by one. */
  private void addPoints(int from, int to, int way) {
    int start = first + (way > 0 ? from : to - 1) * stride;
    double mass = weight;
    double partial = way * sum;
    double magnitudes = size;
    double low = least;
    for (int n = 0; n < to - from; n++) {
      int i = start + n * way * stride;
      mass += points.w(i);
      partial += points.w(i) * points.above(i, value);
      magnitudes += Math.abs(partial);
      double safe = way * partial - ROUNDING * magnitudes;
      if (!(safe >= low * mass)) {
        low = safe / mass;
      }
    }
    weight = mass;
    sum = way * partial;
    size = magnitudes;
    least = low;
  }

  private double extremeMean(int start, int step, int sign) {
    DD total = DD.ZERO;
    double mass = 0;
    double extreme = 0;
    for (int n = 0, i = start; n < count; n++, i += step) {
      DD residual = DD.ofDifference(points.high(i), value).add(points.low(i));
      total = total.add(residual.multiply(points.w(i)));
      mass += points.w(i);
      mean = total.hi() / mass;
      extreme = Math.max(extreme, sign * mean);
    }
    return sign * extreme;
  }
}
