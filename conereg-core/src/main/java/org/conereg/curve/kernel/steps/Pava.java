package org.conereg.curve.kernel.steps;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.data.Pooled;
import org.conereg.internal.Workers;

/**
 * The pool-adjacent-violators algorithm (PAVA): a stack of levels with strictly increasing means. A
 * level is a run of points that share one fitted value.
 *
 * <p>Point by point, PAVA spends its time on mispredicted branches. But a level can only end where
 * the running sum of w·y lies on its lower convex hull, and a point above any chord of that sum
 * cannot. So {@link #of} first pools whole blocks to get chords, and then pushes the long stretches
 * above them as one.
 */
public final class Pava {
  private static final int BLOCK = 64;

  /**
   * Bounds the relative rounding error of a running sum over a chunk, so no level's end is missed.
   */
  private static final double CHORD_MARGIN = 4 * Chunks.SIZE * Math.ulp(1.0);

  private final int start;
  private int[] ends;
  private double[] weights;
  private double[] means;
  private int size;

  Pava(int start, int capacity) {
    this.start = start;
    ends = new int[capacity];
    weights = new double[capacity];
    means = new double[capacity];
  }

  /** Returns the increasing fit of a range of points. */
  public static Pava of(Points points, int from, int to, Workers workers) {
    int count = to - from;
    if (count < 4 * BLOCK) {
      Pava levels = new Pava(from, 16);
      for (int i = from; i < to; i++) {
        levels.push(i + 1, points.w(i), points.y(i));
      }
      return levels;
    }
    Pava[] parts = new Pava[Chunks.count(count)];
    Chunks.run(
        count, workers, (c, low, high) -> parts[c] = ofChunk(points, from + low, from + high));
    Pava all = new Pava(from, Arrays.stream(parts).mapToInt(Pava::size).sum());
    for (Pava part : parts) {
      for (int k = 0; k < part.size; k++) {
        all.push(part.ends[k], part.weights[k], part.means[k]);
      }
    }
    return all;
  }

  private static Pava ofChunk(Points points, int from, int to) {
    Pava chords = new Pava(from, 16);
    for (int low = from; low < to; low += BLOCK) {
      int high = Math.min(low + BLOCK, to);
      double weight = 0;
      double sum = 0;
      for (int i = low; i < high; i++) {
        weight += points.w(i);
        sum += points.w(i) * points.y(i);
      }
      chords.push(high, weight, sum / weight);
    }
    Pava levels = new Pava(from, 16);
    for (int k = 0; k < chords.size; k++) {
      double margin = CHORD_MARGIN * chords.weights[k] * points.largestY();
      levels.pushStretches(points, chords.start(k), chords.ends[k], chords.means[k], margin);
    }
    return levels;
  }

  /** Pushes a range, cut wherever its running sum comes down to the chord of the given slope. */
  private void pushStretches(Points points, int from, int to, double slope, double margin) {
    double height = 0;
    int i = from;
    while (i < to) {
      int first = i;
      double weight = 0;
      double sum = 0;
      while (i < to) {
        double w = points.w(i);
        double y = points.y(i++);
        weight += w;
        sum += w * y;
        height += w * (y - slope);
        if (height <= margin) {
          break;
        }
      }
      push(i, weight, i - first == 1 ? points.y(first) : sum / weight);
    }
  }

  /** Adds the points up to {@code end} as one level, and pools it with those that it violates. */
  void push(int end, double weight, double mean) {
    int top = size;
    while (top > 0 && means[top - 1] >= mean) {
      top--;
      mean = Pooled.mean(means[top], weights[top], mean, weight);
      weight += weights[top];
    }
    if (top == ends.length) {
      ends = Arrays.copyOf(ends, 4 * top);
      weights = Arrays.copyOf(weights, 4 * top);
      means = Arrays.copyOf(means, 4 * top);
    }
    ends[top] = end;
    weights[top] = weight;
    means[top] = mean;
    size = top + 1;
  }

  /** Keeps only the first levels. */
  void truncate(int levels) {
    size = levels;
  }

  /** Returns the number of levels. */
  public int size() {
    return size;
  }

  /** Returns a level's first point. */
  public int start(int level) {
    return level == 0 ? start : ends[level - 1];
  }

  /** Returns the point after a level's last. */
  public int end(int level) {
    return ends[level];
  }

  /** Returns a level's total weight. */
  public double weight(int level) {
    return weights[level];
  }

  /** Returns a level's weighted mean. */
  public double mean(int level) {
    return means[level];
  }

  /** Returns the sum of squares of the points about the levels, clipped to centred bounds. */
  public double error(Points points, Bounds bounds) {
    Sum error = Sum.create();
    for (int k = 0; k < size; k++) {
      double value = bounds.clip(means[k]);
      for (int from = start(k); from < ends[k]; from += BLOCK) {
        double part = 0;
        for (int i = from; i < Math.min(from + BLOCK, ends[k]); i++) {
          double residual = points.y(i) - value;
          part += points.w(i) * residual * residual;
        }
        error.add(part);
      }
    }
    return error.getAsDouble();
  }
}
