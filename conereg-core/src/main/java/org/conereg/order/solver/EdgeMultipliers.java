package org.conereg.order.solver;

import java.util.Arrays;

/** A growing list of inequalities {@code lower ≤ upper}, each with its Lagrange multiplier. */
final class EdgeMultipliers {
  private int[] ends;
  private double[] amounts;
  private int size;

  EdgeMultipliers(int capacity) {
    amounts = new double[capacity + 1];
    ends = new int[2 * amounts.length];
  }

  void add(int lower, int upper, double amount) {
    if (size == amounts.length) {
      amounts = Arrays.copyOf(amounts, 2 * size);
      ends = Arrays.copyOf(ends, 4 * size);
    }
    ends[2 * size] = lower;
    ends[2 * size + 1] = upper;
    amounts[size++] = amount;
  }

  /** Forgets all but the first entries. */
  void truncate(int kept) {
    size = kept;
  }

  int size() {
    return size;
  }

  int lower(int k) {
    return ends[2 * k];
  }

  int upper(int k) {
    return ends[2 * k + 1];
  }

  double amount(int k) {
    return amounts[k];
  }
}
