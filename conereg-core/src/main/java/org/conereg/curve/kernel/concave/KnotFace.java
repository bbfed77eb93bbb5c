package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.FEASIBLE;
import static org.conereg.curve.kernel.concave.Knots.FIRST;
import static org.conereg.curve.kernel.concave.Knots.FLAT;
import static org.conereg.curve.kernel.concave.Knots.HELD;
import static org.conereg.curve.kernel.concave.Knots.LAST;
import static org.conereg.curve.kernel.concave.Knots.ON_CEILING;
import static org.conereg.curve.kernel.concave.Knots.ON_FLOOR;
import static org.conereg.curve.kernel.concave.Knots.PROVEN_LEFT;
import static org.conereg.curve.kernel.concave.Knots.PROVEN_RIGHT;
import static org.conereg.curve.kernel.concave.Knots.VALUE;
import static org.conereg.curve.kernel.concave.Knots.Z;

import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/**
 * The face of the cone that a concave fit lies on: where it may bend, where it is flat, and where
 * it is held on a bound. That is the active set. This class measures the slack of inactive
 * constraints, and releases or fixes (activates) one.
 *
 * <p>Given concavity, a direction and bounds add few constraints. An increasing fit only needs its
 * last slope to be positive, which counts as the bend of its last knot; a floor only binds at the
 * ends; and a ceiling binds at one knot or on one flat segment.
 */
final class KnotFace {
  private final Knots knots;
  private final Tridiagonal system;
  private final int direction;
  private final Bounds bounds;

  /** Starts with knots at two or more ascending points, not yet solved. They span its data. */
  KnotFace(Moments moments, int direction, Bounds bounds, int[] start, Workers workers) {
    int last = start.length - 1;
    this.direction = direction;
    this.bounds = bounds;
    knots = new Knots(moments.points(), start[0], start[last], last + last / 64 + 12);
    system = new Tridiagonal(moments, knots, bounds, workers);
    int k = FIRST;
    for (int i = 1; i < last; i++) {
      int fresh = knots.insertAfter(k, start[i]);
      system.reshape(k);
      k = fresh;
    }
    system.reshape(k);
  }

  Knots knots() {
    return knots;
  }

  Tridiagonal system() {
    return system;
  }

  /** Returns 1 if the fit must increase, -1 if it must decrease, and else 0. */
  int direction() {
    return direction;
  }

  /**
   * Returns how far a knot lies above the chord of its neighbours, in the fit {@link Knots#VALUE}
   * or {@link Knots#FEASIBLE}. That must be positive. Infinity stands for no constraint.
   */
  double bend(int k, int fit) {
    double value = knots.get(k, fit);
    if (k == FIRST) {
      boolean binds = direction < 0 && !knots.is(k, FLAT);
      return binds ? value - knots.get(knots.next(k), fit) : Double.POSITIVE_INFINITY;
    }
    int left = knots.previous(k);
    if (k == LAST) {
      boolean binds = direction > 0 && !knots.is(left, FLAT);
      return binds ? value - knots.get(left, fit) : Double.POSITIVE_INFINITY;
    }
    int right = knots.next(k);
    double perWidth = 1 / (knots.get(right, Z) - knots.get(left, Z));
    double t = (knots.get(k, Z) - knots.get(left, Z)) * perWidth;
    double s = (knots.get(right, Z) - knots.get(k, Z)) * perWidth;
    return s * (value - knots.get(left, fit)) + t * (value - knots.get(right, fit));
  }

  /** Returns the bound that a knot's value has crossed, as a flag, or else 0. */
  int crossedBound(int k) {
    double value = knots.get(k, VALUE);
    if (value > bounds.upper() && (direction == 0 || k == (direction > 0 ? LAST : FIRST))) {
      return ON_CEILING;
    }
    boolean lowEnd = k == FIRST ? direction >= 0 : k == LAST && direction <= 0;
    return value < bounds.lower() && lowEnd ? ON_FLOOR : 0;
  }

  /** Returns how far a knot is inside one bound, in one of the two fits. */
  double room(int k, int bound, int fit) {
    double value = knots.get(k, fit);
    return bound == ON_FLOOR ? value - bounds.lower() : bounds.upper() - value;
  }

  /** Fixes a knot's bend at zero: an inner knot goes, and an end makes its segment flat. */
  void straighten(int k) {
    if (k == FIRST || k == LAST) {
      flatten(k == FIRST ? k : knots.previous(k));
      return;
    }
    int left = knots.previous(k);
    boolean flat = knots.is(k, FLAT) || knots.is(left, FLAT);
    knots.remove(k);
    system.reshape(left);
    if (flat) {
      flatten(left);
    }
  }

  /** Fixes a knot's value on a bound. */
  void hold(int k, int bound) {
    setHold(k, bound);
    if (knots.is(k, FLAT) || (k != LAST && bound == ON_CEILING && knots.is(knots.next(k), bound))) {
      flatten(k);
    }
    // Flattening may have merged the knot into a longer plateau.
    if (!knots.is(k, Knots.REMOVED) && k != FIRST) {
      int left = knots.previous(k);
      if (knots.is(left, FLAT) || (bound == ON_CEILING && knots.is(left, bound))) {
        flatten(left);
      }
    }
  }

  private void flatten(int left) {
    int right = knots.next(left);
    int held = knots.flags(left, HELD) | knots.flags(right, HELD);
    int bound = held == HELD ? ON_CEILING : held;
    knots.mark(left, FLAT);
    setHold(left, bound);
    setHold(right, bound);
    if (knots.is(right, FLAT)) {
      straighten(right);
    } else if (knots.endsFlat(left)) {
      straighten(left);
    }
  }

  private void setHold(int k, int bound) {
    knots.clear(k, HELD);
    knots.mark(k, bound);
    system.touch(k);
  }

  /** Makes a move on a segment. The feasible fit stays the same curve. */
  void apply(Move move, int left, int point) {
    int right = knots.next(left);
    switch (move) {
      case SPLIT -> split(left, point);
      case RISE -> tilt(left, point, left, right);
      case FALL -> tilt(left, point, right, left);
      case RELEASE_LEFT -> {
        setHold(left, 0);
        if (knots.is(left, FLAT)) {
          setHold(right, 0);
        }
      }
      case RELEASE_RIGHT -> setHold(right, 0);
      case NONE -> {}
    }
  }

  /** Leaves a flat segment flat only from a point to its high end. */
  private void tilt(int left, int point, int low, int high) {
    int ceiling = knots.flags(high, ON_CEILING);
    knots.clear(left, FLAT);
    system.reshape(left);
    setHold(low, knots.flags(low, ON_FLOOR));
    setHold(high, ceiling);
    if (point != knots.point(high)) {
      int corner = split(left, point);
      setHold(corner, ceiling);
      knots.mark(high == left ? left : corner, FLAT);
    }
  }

  /**
   * Splits a segment at the knots of a separate fit to its points, and keeps that fit's scan
   * results.
   */
  void adopt(int segment, Knots part) {
    for (int k = part.next(FIRST); k != LAST; k = part.next(k)) {
      int left = segment;
      segment = split(left, part.point(k));
      knots.set(left, PROVEN_LEFT, part.get(part.previous(k), PROVEN_LEFT));
      knots.set(left, PROVEN_RIGHT, part.get(part.previous(k), PROVEN_RIGHT));
    }
  }

  private int split(int left, int point) {
    int right = knots.next(left);
    int fresh = knots.insertAfter(left, point);
    knots.set(fresh, FEASIBLE, feasibleLine(left, right, knots.get(fresh, Z)));
    system.reshape(left);
    system.reshape(fresh);
    return fresh;
  }

  /** Moves the last knot to a later point, or reloads its own. The continued line is feasible. */
  void extendTo(int point, double z) {
    int left = knots.previous(LAST);
    knots.set(LAST, FEASIBLE, feasibleLine(left, LAST, z));
    knots.place(LAST, point);
    system.reshape(left);
  }

  private double feasibleLine(int left, int right, double z) {
    double t = (z - knots.get(left, Z)) / (knots.get(right, Z) - knots.get(left, Z));
    return knots.get(left, FEASIBLE) + t * (knots.get(right, FEASIBLE) - knots.get(left, FEASIBLE));
  }

  /** Returns a number that changes when a segment's right end or the constraints on it do. */
  long signature(int left) {
    int right = knots.next(left);
    int flags = knots.flags(left, FLAT | HELD | Knots.REMOVED);
    return knots.is(left, Knots.REMOVED)
        ? -1
        : ((long) knots.point(right) << 16) + (flags << 8) + knots.flags(right, HELD);
  }
}
