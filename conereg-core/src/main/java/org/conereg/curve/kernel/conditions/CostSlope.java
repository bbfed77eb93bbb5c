package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.IntList;

/**
 * The derivative of the least cost of the points so far, as a function of the last fitted value. It
 * rises in straight pieces, and a cursor stands where it is zero.
 *
 * <p>The pieces on either side of the cursor form a splay tree, whose root is the nearest. So
 * moving the cursor past any number of them takes O(log n) time on average. A piece stores no
 * position, and its slope is the weight added since its birth, so adding a point changes none of
 * them.
 */
final class CostSlope {
  private static final int NONE = 0;

  // A piece rises by BASE + LENGTH · weight. The totals are those of its subtree.
  private static final int LENGTH = 0;
  private static final int BASE = 1;
  private static final int TOTAL_LENGTH = 2;
  private static final int TOTAL_BASE = 3;
  private static final int STRIDE = 4;

  private double[] numbers;

  /** Each piece's children on side 0, the left, and side 1. */
  private int[] children;

  private int count;
  private final int[] roots = new int[2];

  /** Beyond each tree lies an endless piece, born at this weight. */
  private final double[] births = new double[2];

  private final IntList path = new IntList();
  private double weight;

  CostSlope(int capacity) {
    numbers = new double[STRIDE * (capacity + 1)];
    children = new int[2 * (capacity + 1)];
  }

  /** Forgets all points. */
  void clear() {
    count = 0;
    weight = 0;
    Arrays.fill(roots, NONE);
    Arrays.fill(births, 0);
  }

  /** Inserts a flat piece, which may be endless, on one side of the cursor. */
  void widen(int side, double length) {
    if (length == Double.POSITIVE_INFINITY) {
      roots[side] = NONE;
      births[side] = weight;
    } else if (length > 0) {
      push(side, length, -length * weight);
    }
  }

  /**
   * Adds a point that pulls the cursor to one side, and returns how far that moves.
   *
   * @param pull the point's weight times its distance from the cursor
   * @param room how far the cursor may go
   */
  double add(double pointWeight, int side, double pull, double room) {
    weight += pointWeight;
    double moved = 0;
    int node = roots[side];
    // Whether the totals of the subtree at hand say that the cursor stops in it, and at the wall.
    // Its pieces may add up to a rounding less, which must not change that.
    boolean within = false;
    boolean walled = false;
    path.clear();
    while (node != NONE) {
      path.add(node);
      int near = children[2 * node + 1 - side];
      double nearLength = numbers[STRIDE * near + TOTAL_LENGTH];
      double nearRise = numbers[STRIDE * near + TOTAL_BASE] + nearLength * weight;
      if (near != NONE && (nearRise >= pull || moved + nearLength >= room)) {
        within = true;
        walled = nearRise < pull;
        node = near;
        continue;
      }
      pull -= nearRise;
      moved += nearLength;
      double length = numbers[STRIDE * node + LENGTH];
      boolean last = within && children[2 * node + side] == NONE;
      boolean reachesWall = moved + length >= room || (last && walled);
      if (rise(node) >= pull || last || reachesWall) {
        double rest = Math.max(0, room - moved);
        return moved + stopIn(side, pull, reachesWall ? Math.min(rest, length) : rest);
      }
      pull -= rise(node);
      moved += length;
      node = children[2 * node + side];
    }
    return moved + passAll(side, pull, Math.max(0, room - moved));
  }

  private double rise(int node) {
    return numbers[STRIDE * node + BASE] + numbers[STRIDE * node + LENGTH] * weight;
  }

  /** Splits the last piece of the path, and hands all that the cursor passed to the other side. */
  private double stopIn(int side, double pull, double room) {
    int node = splay();
    roots[side] = node;
    handOver(1 - side, children[2 * node + 1 - side]);
    children[2 * node + 1 - side] = NONE;
    double length = numbers[STRIDE * node + LENGTH];
    double rise = rise(node);
    double share = rise > pull ? Math.max(0, pull) / rise : 1;
    boolean blocked = share * length >= room;
    share = blocked && length > 0 ? room / length : share;
    double base = share * numbers[STRIDE * node + BASE];
    numbers[STRIDE * node + LENGTH] -= share * length;
    numbers[STRIDE * node + BASE] -= base;
    total(node);
    push(1 - side, share * length, base);
    if (blocked) {
      block(side, pull - share * rise);
    }
    return share * length;
  }

  /** Moves past the whole tree, into the endless piece. */
  private double passAll(int side, double pull, double room) {
    int passed = path.size() == 0 ? NONE : splay();
    handOver(1 - side, passed);
    roots[side] = NONE;
    double slope = Math.max(weight - births[side], Double.MIN_NORMAL);
    double length = Math.min(Math.max(0, pull) / slope, room);
    push(1 - side, length, -length * births[side]);
    if (length == room) {
      block(side, pull - length * slope);
    }
    return length;
  }

  /** At a wall the derivative jumps up to zero, and what lay beyond it no longer matters. */
  private void block(int side, double pull) {
    roots[side] = NONE;
    push(1 - side, 0, Math.max(0, pull));
  }

  private void handOver(int side, int tree) {
    if (roots[side] == NONE) {
      roots[side] = tree;
    } else {
      children[2 * roots[side] + 1 - side] = tree;
      total(roots[side]);
    }
  }

  /** Makes a new piece the nearest on one side. */
  private void push(int side, double length, double base) {
    int node = ++count;
    if (2 * node == children.length) {
      numbers = Arrays.copyOf(numbers, Math.multiplyExact(2, numbers.length));
      children = Arrays.copyOf(children, 2 * children.length);
    }
    numbers[STRIDE * node + LENGTH] = length;
    numbers[STRIDE * node + BASE] = base;
    children[2 * node + side] = roots[side];
    children[2 * node + 1 - side] = NONE;
    total(node);
    roots[side] = node;
  }

  private void total(int node) {
    int at = STRIDE * node;
    int left = STRIDE * children[2 * node];
    int right = STRIDE * children[2 * node + 1];
    numbers[at + TOTAL_LENGTH] =
        numbers[at + LENGTH] + numbers[left + TOTAL_LENGTH] + numbers[right + TOTAL_LENGTH];
    numbers[at + TOTAL_BASE] =
        numbers[at + BASE] + numbers[left + TOTAL_BASE] + numbers[right + TOTAL_BASE];
  }

  /** Rotates the last piece of the path to the root (Sleator and Tarjan), and returns it. */
  private int splay() {
    int depth = path.size() - 1;
    int node = path.get(depth);
    for (; depth >= 2; depth -= 2) {
      int parent = path.get(depth - 1);
      int above = path.get(depth - 2);
      int way = children[2 * parent + 1] == path.get(depth) ? 1 : 0;
      int wayAbove = children[2 * above + 1] == parent ? 1 : 0;
      if (way == wayAbove) {
        rotate(parent, above, way);
        rotate(node, parent, way);
      } else {
        rotate(node, parent, way);
        rotate(node, above, wayAbove);
      }
    }
    if (depth == 1) {
      rotate(node, path.get(0), children[2 * path.get(0) + 1] == path.get(1) ? 1 : 0);
    }
    total(node);
    return node;
  }

  /** Puts a piece in the place of its parent, whose child it was on one side. */
  private void rotate(int node, int parent, int way) {
    children[2 * parent + way] = children[2 * node + 1 - way];
    children[2 * node + 1 - way] = parent;
    total(parent);
  }
}
