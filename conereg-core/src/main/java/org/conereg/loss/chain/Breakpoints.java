package org.conereg.loss.chain;

import java.util.Arrays;

/**
 * Where the slope of a convex function changes, and by how much, with the greatest place on top.
 * Nearly all that leave came a short while before, so the greatest few are kept in a sorted stack
 * and only the rest in a heap.
 */
final class Breakpoints {
  private static final int STACK = 96;

  // The stack ascends from index 1. Index 0 holds the heap's greatest place, which none is below.
  private final double[] near = new double[STACK + 1];
  private final double[] nearAmounts = new double[STACK + 1];
  private int height;

  private double[] places = new double[STACK];
  private double[] amounts = new double[STACK];
  private int size;

  Breakpoints() {
    near[0] = Double.NEGATIVE_INFINITY;
  }

  int size() {
    return height + size;
  }

  /** Returns the greatest place, or negative infinity if there is none. */
  double top() {
    return near[height];
  }

  double topAmount() {
    return height > 0 ? nearAmounts[height] : amounts[0];
  }

  void addToTop(double amount) {
    if (height > 0) {
      nearAmounts[height] += amount;
    } else {
      amounts[0] += amount;
    }
  }

  void push(double place, double amount) {
    if (place < near[0]) {
      bury(place, amount);
      return;
    }
    int hole = ++height;
    for (; near[hole - 1] > place; hole--) {
      near[hole] = near[hole - 1];
      nearAmounts[hole] = nearAmounts[hole - 1];
    }
    near[hole] = place;
    nearAmounts[hole] = amount;
    if (height == STACK) {
      height = STACK / 2;
      for (int k = height; k > 0; k--) {
        bury(near[k], nearAmounts[k]);
      }
      System.arraycopy(near, height, near, 0, height + 1);
      System.arraycopy(nearAmounts, height, nearAmounts, 0, height + 1);
    }
  }

  void pop() {
    if (height > 0) {
      height--;
    } else {
      dig();
    }
  }

  private void bury(double place, double amount) {
    if (size == places.length) {
      places = Arrays.copyOf(places, 4 * size);
      amounts = Arrays.copyOf(amounts, 4 * size);
    }
    rise(size++, place, amount);
  }

  /** Takes the top off the heap. The hole goes down to a leaf first, with no branch on the data. */
  private void dig() {
    int hole = 0;
    size--;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      child += (int) (Double.doubleToRawLongBits(places[child] - places[child + 1]) >>> 63);
      places[hole] = places[child];
      amounts[hole] = amounts[child];
      hole = child;
    }
    if (hole < size) {
      rise(hole, places[size], amounts[size]);
    }
    near[0] = size == 0 ? Double.NEGATIVE_INFINITY : places[0];
  }

  private void rise(int from, double place, double amount) {
    int hole = from;
    for (int parent = (hole - 1) >> 1;
        hole > 0 && places[parent] < place;
        parent = (hole - 1) >> 1) {
      places[hole] = places[parent];
      amounts[hole] = amounts[parent];
      hole = parent;
    }
    places[hole] = place;
    amounts[hole] = amount;
  }
}
