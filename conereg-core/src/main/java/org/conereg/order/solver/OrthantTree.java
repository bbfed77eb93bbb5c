package org.conereg.order.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * A k-d tree that searches the points at or below a query in every coordinate, or, if it is
 * mirrored, at or above it. That region is the query's orthant. Each point has a key, and one of
 * negative infinity hides it.
 *
 * <p>Cell 1 is the root and cell c has children 2c and 2c + 1, which halve its range of slots. A
 * cell knows its greatest key and the lower corner of its points that are not hidden.
 */
final class OrthantTree {
  static final double HIDDEN = Double.NEGATIVE_INFINITY;
  private static final int LEAF = 8;

  private final int dimension;
  private final double sign;
  private final int[] members;
  private final double[] coordinates;
  private final double[] keys;
  private final double[] corners;
  private final double[] greatestKey;

  /**
   * Takes over and reorders the members, which are numbers of points. Call {@link #assign} next.
   */
  OrthantTree(double[] points, int dimension, int[] members, boolean mirrored) {
    this.dimension = dimension;
    this.members = members;
    sign = mirrored ? -1 : 1;
    arrange(points, 0, members.length, 0);
    coordinates = new double[members.length * dimension];
    for (int slot = 0; slot < members.length; slot++) {
      for (int j = 0; j < dimension; j++) {
        coordinates[slot * dimension + j] = sign * points[members[slot] * dimension + j];
      }
    }
    keys = new double[members.length];
    greatestKey = new double[4 * Integer.highestOneBit(members.length / LEAF + 1)];
    corners = new double[greatestKey.length * dimension];
  }

  /** Gives every member its key, and returns this tree. */
  OrthantTree assign(IntToDoubleFunction keyOf) {
    Arrays.setAll(keys, slot -> keyOf.applyAsDouble(members[slot]));
    summariseAll(1, 0, members.length);
    return this;
  }

  /** Returns the greatest key in the orthant of {@code points[point]}, or the floor if greater. */
  double greatest(double[] points, int point, double floor) {
    return greatest(points, point * dimension, floor, 1, 0, members.length);
  }

  /** Returns a member in the orthant, or -1. The bits of {@code turns} decide which. */
  int any(double[] points, int point, long turns) {
    return any(points, point * dimension, turns, 1, 0, members.length);
  }

  /** Hides every member in the orthant, and hands each to the receiver. */
  void takeAll(double[] points, int point, IntConsumer receiver) {
    takeAll(points, point * dimension, receiver, 1, 0, members.length);
  }

  private double greatest(double[] query, int at, double floor, int cell, int from, int to) {
    if (greatestKey[cell] <= floor || !isBelow(corners, cell, query, at)) {
      return floor;
    }
    double best = floor;
    if (to - from <= LEAF) {
      for (int slot = from; slot < to; slot++) {
        if (keys[slot] > best && isBelow(coordinates, slot, query, at)) {
          best = keys[slot];
        }
      }
      return best;
    }
    int middle = (from + to) >>> 1;
    if (greatestKey[2 * cell] > greatestKey[2 * cell + 1]) {
      best = greatest(query, at, best, 2 * cell, from, middle);
      return greatest(query, at, best, 2 * cell + 1, middle, to);
    }
    best = greatest(query, at, best, 2 * cell + 1, middle, to);
    return greatest(query, at, best, 2 * cell, from, middle);
  }

  private int any(double[] query, int at, long turns, int cell, int from, int to) {
    if (!isBelow(corners, cell, query, at)) {
      return -1;
    }
    if (to - from <= LEAF) {
      int slot = from + (int) (turns & Integer.MAX_VALUE) % (to - from);
      for (int left = to - from; left > 0; left--, slot = slot + 1 < to ? slot + 1 : from) {
        if (keys[slot] != HIDDEN && isBelow(coordinates, slot, query, at)) {
          return members[slot];
        }
      }
      return -1;
    }
    int middle = (from + to) >>> 1;
    int found = -1;
    for (int attempt = 0; attempt < 2 && found < 0; attempt++) {
      found =
          (turns & 1) == attempt
              ? any(query, at, turns >>> 1, 2 * cell, from, middle)
              : any(query, at, turns >>> 1, 2 * cell + 1, middle, to);
    }
    return found;
  }

  private boolean takeAll(
      double[] query, int at, IntConsumer receiver, int cell, int from, int to) {
    if (!isBelow(corners, cell, query, at)) {
      return false;
    }
    boolean took = false;
    if (to - from <= LEAF) {
      for (int slot = from; slot < to; slot++) {
        if (keys[slot] != HIDDEN && isBelow(coordinates, slot, query, at)) {
          keys[slot] = HIDDEN;
          receiver.accept(members[slot]);
          took = true;
        }
      }
    } else {
      int middle = (from + to) >>> 1;
      took = takeAll(query, at, receiver, 2 * cell, from, middle);
      took |= takeAll(query, at, receiver, 2 * cell + 1, middle, to);
    }
    if (took) {
      summarise(cell, from, to);
    }
    return took;
  }

  private boolean isBelow(double[] points, int point, double[] query, int at) {
    for (int j = 0; j < dimension; j++) {
      if (points[point * dimension + j] > sign * query[at + j]) {
        return false;
      }
    }
    return true;
  }

  private void summariseAll(int cell, int from, int to) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      summariseAll(2 * cell, from, middle);
      summariseAll(2 * cell + 1, middle, to);
    }
    summarise(cell, from, to);
  }

  private void summarise(int cell, int from, int to) {
    greatestKey[cell] = HIDDEN;
    Arrays.fill(corners, cell * dimension, (cell + 1) * dimension, Double.POSITIVE_INFINITY);
    if (to - from <= LEAF) {
      include(cell, keys, coordinates, from, to);
    } else {
      include(cell, greatestKey, corners, 2 * cell, 2 * cell + 2);
    }
  }

  private void include(int cell, double[] partKeys, double[] partCorners, int from, int to) {
    for (int part = from; part < to; part++) {
      if (partKeys[part] != HIDDEN) {
        greatestKey[cell] = Math.max(greatestKey[cell], partKeys[part]);
        for (int j = 0, at = cell * dimension; j < dimension; j++, at++) {
          corners[at] = Math.min(corners[at], partCorners[part * dimension + j]);
        }
      }
    }
  }

  /** Splits at the median of each coordinate in turn, which no change of units affects. */
  private void arrange(double[] points, int from, int to, int axis) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      select(points, axis, from, to - 1, middle);
      arrange(points, from, middle, (axis + 1) % dimension);
      arrange(points, middle, to, (axis + 1) % dimension);
    }
  }

  /** Hoare's selection. Its pivots are scattered, so that no regular layout makes it quadratic. */
  private void select(double[] points, int axis, int first, int last, int target) {
    int low = first;
    int high = last;
    for (int draw = 1; low < high; draw++) {
      int chosen = low + (int) ((draw * 0x9E3779B97F4A7C15L) >>> 33) % (high - low + 1);
      double pivot = points[members[chosen] * dimension + axis];
      int i = low;
      int k = high;
      while (i <= k) {
        while (points[members[i] * dimension + axis] < pivot) {
          i++;
        }
        while (points[members[k] * dimension + axis] > pivot) {
          k--;
        }
        if (i <= k) {
          int member = members[i];
          members[i++] = members[k];
          members[k--] = member;
        }
      }
      low = target > k ? i : low;
      high = target < i ? k : high;
    }
  }
}
