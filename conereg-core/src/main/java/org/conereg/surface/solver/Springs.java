package org.conereg.surface.solver;

import java.util.stream.IntStream;

/**
 * The line search of a {@link SparseProjection}: the force of each row along a step, before it is
 * cut off at zero. Not thread-safe.
 */
final class Springs {
  /**
   * After a step that a new row has cut very short, those that would start to push within this many
   * times its length join too, up to this length. Else each of them would cost a factorisation.
   */
  private static final double FORESIGHT = 1000;

  private static final double FARTHEST_SEEN = 0.01;

  private static final int HALVINGS = 80;

  private final double[] give;
  private final boolean[] pushes;
  private final double[] before;
  private final double[] after;
  private final IntStream.Builder turns = IntStream.builder();
  private int[] turning = {};

  /** The second derivative of the energy along the step, were no row to start or stop pushing. */
  private double bend;

  /** Starts with no row, and the second derivative of half the sum of squares. */
  Springs(double[] give, double bend) {
    this.give = give;
    this.bend = bend;
    pushes = new boolean[give.length];
    before = new double[give.length];
    after = new double[give.length];
  }

  /** Takes a row's force at both ends of the step, and whether the step assumed that it pushes. */
  void add(int row, boolean assumed, double first, double last) {
    pushes[row] = assumed;
    before[row] = first;
    after[row] = last;
    bend += assumed ? (last - first) * (last - first) * give[row] : 0;
    if (assumed ? last < 0 : last > 0) {
      turns.add(row);
    }
  }

  /**
   * Returns the length, up to one, at which the energy is least; never short of it. Call it once.
   */
  double search() {
    turning = turns.build().toArray();
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < HALVINGS && slope(high) > 0; halving++) {
      double middle = (low + high) / 2;
      if (slope(middle) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Returns the rows that push after a step of this length. */
  int[] pushingAt(double length) {
    boolean[] next = pushes.clone();
    double ahead =
        Math.max(length, Math.min(FARTHEST_SEEN, FORESIGHT * length + FARTHEST_SEEN / 100));
    for (int k : turning) {
      next[k] = force(k, pushes[k] ? length : ahead) > 0;
    }
    return IntStream.range(0, next.length).filter(k -> next[k]).toArray();
  }

  private double force(int k, double length) {
    return (1 - length) * before[k] + length * after[k];
  }

  /** Returns the derivative of the energy along the step. */
  private double slope(double length) {
    double slope = (length - 1) * bend;
    for (int k : turning) {
      double unforeseen = Math.max(0, pushes[k] ? -force(k, length) : force(k, length));
      slope += (after[k] - before[k]) * give[k] * unforeseen;
    }
    return slope;
  }
}
