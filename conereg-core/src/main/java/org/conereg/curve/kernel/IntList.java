package org.conereg.curve.kernel;

import java.util.Arrays;

/** A growing list of ints, without boxing. */
public final class IntList {
  private int[] items = new int[16];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** Removes the first items, and moves the rest up. */
  public void removeFirst(int count) {
    size -= count;
    System.arraycopy(items, count, items, 0, size);
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
