package org.conereg.curve.kernel.concave;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;

/**
 * The knots of a fit: a doubly linked list in two primitive arrays. A knot is named by its slot,
 * and so is the segment on its right. The first and the last point are always knots.
 */
final class Knots {
  static final int NONE = -1;
  static final int FIRST = 0;
  static final int LAST = 1;

  // Offsets into a slot's doubles, which begin with the Sums of its segment.

  /** The knot's own point: z, w, and the load w·y, its term in the right-hand side. */
  static final int Z = Sums.COUNT;

  static final int WEIGHT = Z + 1;
  static final int LOAD = WEIGHT + 1;

  /**
   * The forward elimination leaves value = CONSTANT - COUPLING · next value, and carries a diagonal
   * term and a right-hand side into the next knot's equation.
   */
  static final int CONSTANT = LOAD + 1;

  static final int COUPLING = CONSTANT + 1;
  static final int CARRIED_WEIGHT = COUPLING + 1;
  static final int CARRIED_LOAD = CARRIED_WEIGHT + 1;

  /** The best fit with these knots, and the last fit that met every constraint. */
  static final int VALUE = CARRIED_LOAD + 1;

  static final int FEASIBLE = VALUE + 1;

  /** The lowest end values at which the segment's last scan still proves that nothing gains. */
  static final int PROVEN_LEFT = FEASIBLE + 1;

  static final int PROVEN_RIGHT = PROVEN_LEFT + 1;
  private static final int NUMBERS = PROVEN_RIGHT + 1;

  /** Flag: the segment's ends share one value. Both are held on the same bound, or neither is. */
  static final int FLAT = 1;

  static final int ON_FLOOR = 1 << 1;
  static final int ON_CEILING = 1 << 2;

  /** The knot's value is fixed on a bound. */
  static final int HELD = ON_FLOOR | ON_CEILING;

  static final int REMOVED = 1 << 3;

  /** The three stages of {@link Tridiagonal#solve} that are out of date for this knot. */
  static final int UNSUMMED = 1 << 4;

  static final int UNSUBSTITUTED = 1 << 5;
  static final int UNELIMINATED = 1 << 6;

  /** The segment needs a scan. */
  static final int DUE = 1 << 7;

  /**
   * The slot is on a work list. These flags survive a removal, as the list's entry does, and pass
   * to the next knot that takes the slot.
   */
  static final int MOVED = 1 << 8;

  static final int QUEUED = 1 << 9;

  private static final int POINT = 0;
  private static final int PREVIOUS = 1;
  private static final int NEXT = 2;
  private static final int FLAGS = 3;
  private static final int LINKS = 4;

  private final Points points;
  private double[] numbers;
  private int[] links;
  private int slots = 2;
  private int size = 2;
  private int vacant = NONE;

  /** Starts with two points as the ends. */
  Knots(Points points, int first, int last, int capacity) {
    this.points = points;
    numbers = new double[Math.multiplyExact(capacity, NUMBERS)];
    links = new int[capacity * LINKS];
    place(FIRST, first);
    place(LAST, last);
    links[FIRST * LINKS + PREVIOUS] = NONE;
    links[LAST * LINKS + NEXT] = NONE;
    link(FIRST, LAST);
  }

  /** Adds a knot at a point inside the segment of another, and returns it. */
  int insertAfter(int knot, int point) {
    int fresh = vacant;
    if (fresh != NONE) {
      vacant = next(fresh);
      clear(fresh, ~(MOVED | QUEUED));
    } else {
      if (slots * LINKS == links.length) {
        numbers = Arrays.copyOf(numbers, Math.multiplyExact(2, numbers.length));
        links = Arrays.copyOf(links, 2 * links.length);
      }
      fresh = slots++;
    }
    place(fresh, point);
    link(fresh, next(knot));
    link(knot, fresh);
    size++;
    return fresh;
  }

  void remove(int knot) {
    link(previous(knot), next(knot));
    mark(knot, REMOVED);
    links[knot * LINKS + NEXT] = vacant;
    vacant = knot;
    size--;
  }

  /** Puts a knot on a point. */
  void place(int knot, int point) {
    links[knot * LINKS + POINT] = point;
    set(knot, Z, points.z(point));
    set(knot, WEIGHT, points.w(point));
    set(knot, LOAD, points.w(point) * points.y(point));
  }

  private void link(int left, int right) {
    links[left * LINKS + NEXT] = right;
    links[right * LINKS + PREVIOUS] = left;
  }

  int size() {
    return size;
  }

  /** Returns how many slots have been used; some may be {@link #REMOVED}. */
  int slots() {
    return slots;
  }

  int point(int knot) {
    return links[knot * LINKS + POINT];
  }

  int previous(int knot) {
    return links[knot * LINKS + PREVIOUS];
  }

  int next(int knot) {
    return links[knot * LINKS + NEXT];
  }

  double get(int knot, int number) {
    return numbers[knot * NUMBERS + number];
  }

  void set(int knot, int number, double value) {
    numbers[knot * NUMBERS + number] = value;
  }

  /** Returns the array that holds each segment's {@link Sums}, until the next insertion. */
  double[] sums() {
    return numbers;
  }

  static int sumsAt(int knot) {
    return knot * NUMBERS;
  }

  /** Returns those of the given flags that a knot has. */
  int flags(int knot, int flags) {
    return links[knot * LINKS + FLAGS] & flags;
  }

  /** Returns whether a knot has any of the flags. */
  boolean is(int knot, int flags) {
    return flags(knot, flags) != 0;
  }

  void mark(int knot, int flags) {
    links[knot * LINKS + FLAGS] |= flags;
  }

  void clear(int knot, int flags) {
    links[knot * LINKS + FLAGS] &= ~flags;
  }

  /** Returns whether the segment on a knot's left is {@link #FLAT}. */
  boolean endsFlat(int knot) {
    return knot != FIRST && is(previous(knot), FLAT);
  }
}
