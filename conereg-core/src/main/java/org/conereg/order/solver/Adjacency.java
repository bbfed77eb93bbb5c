package org.conereg.order.solver;

import java.util.function.IntUnaryOperator;

/** Items grouped by owner: those of an owner stand from {@code start(owner)} to {@code end}. */
final class Adjacency {
  private final int[] starts;
  private final int[] items;

  /** Groups items {@code 0} to {@code count - 1} in rising order, without those of owner -1. */
  Adjacency(int owners, int count, IntUnaryOperator ownerOf) {
    starts = new int[owners + 1];
    for (int item = 0; item < count; item++) {
      int owner = ownerOf.applyAsInt(item);
      if (owner >= 0) {
        starts[owner]++;
      }
    }
    for (int owner = 0; owner < owners; owner++) {
      starts[owner + 1] += starts[owner];
    }
    items = new int[starts[owners]];
    for (int item = count - 1; item >= 0; item--) {
      int owner = ownerOf.applyAsInt(item);
      if (owner >= 0) {
        items[--starts[owner]] = item;
      }
    }
  }

  int start(int owner) {
    return starts[owner];
  }

  int end(int owner) {
    return starts[owner + 1];
  }

  int item(int position) {
    return items[position];
  }
}
