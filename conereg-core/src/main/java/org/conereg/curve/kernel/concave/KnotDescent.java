package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.DUE;
import static org.conereg.curve.kernel.concave.Knots.FEASIBLE;
import static org.conereg.curve.kernel.concave.Knots.FIRST;
import static org.conereg.curve.kernel.concave.Knots.FLAT;
import static org.conereg.curve.kernel.concave.Knots.HELD;
import static org.conereg.curve.kernel.concave.Knots.LAST;
import static org.conereg.curve.kernel.concave.Knots.MOVED;
import static org.conereg.curve.kernel.concave.Knots.NONE;
import static org.conereg.curve.kernel.concave.Knots.PROVEN_LEFT;
import static org.conereg.curve.kernel.concave.Knots.PROVEN_RIGHT;
import static org.conereg.curve.kernel.concave.Knots.QUEUED;
import static org.conereg.curve.kernel.concave.Knots.REMOVED;
import static org.conereg.curve.kernel.concave.Knots.VALUE;

import org.conereg.curve.kernel.IntList;

/**
 * The inner loop of the active-set method: restores feasibility after constraints were released,
 * and queues the segments that need a new scan. It visits only the knots whose values moved. To fix
 * a constraint is to make it active.
 */
final class KnotDescent {
  private final KnotFace face;
  private final Knots knots;
  private final Tridiagonal system;
  private final IntList moved;
  private final IntList wrong = new IntList();
  private final IntList worst = new IntList();
  private final IntList queue = new IntList();

  KnotDescent(KnotFace face) {
    this.face = face;
    knots = face.knots();
    system = face.system();
    moved = system.moved();
  }

  /**
   * Solves, and fixes broken constraints many at a time until none is left. That is quick, but may
   * end at a worse fit than it started from.
   */
  void dropWrongBends() {
    do {
      system.solve();
      wrong.clear();
      for (int i = 0; i < moved.size(); i++) {
        int k = moved.get(i);
        if (!knots.is(k, REMOVED) && (face.bend(k, VALUE) <= 0 || face.crossedBound(k) != 0)) {
          wrong.add(k);
        }
      }
      accept();
      fixWorst();
    } while (wrong.size() > 0);
  }

  /**
   * Returns whether to drop a knot that bends the wrong way. It often makes a neighbour do so too,
   * so only the worse of two goes. The inner knots of a longer run all go at once, since one a pass
   * would take quadratic time.
   */
  private boolean mustGo(int k) {
    double bend = face.bend(k, VALUE);
    double left = k == FIRST ? Double.POSITIVE_INFINITY : face.bend(knots.previous(k), VALUE);
    double right = k == LAST ? Double.POSITIVE_INFINITY : face.bend(knots.next(k), VALUE);
    return bend <= 0 && ((left <= 0 && right <= 0) || !(left <= bend || right < bend));
  }

  private void fixWorst() {
    worst.clear();
    for (int i = 0; i < wrong.size(); i++) {
      int k = wrong.get(i);
      if (mustGo(k)) {
        worst.add(k);
      }
      system.noteMoved(k);
    }
    for (int i = 0; i < worst.size(); i++) {
      if (!knots.is(worst.get(i), REMOVED)) {
        face.straighten(worst.get(i));
      }
    }
    for (int i = 0; i < wrong.size(); i++) {
      int k = wrong.get(i);
      if (!knots.is(k, REMOVED | HELD) && face.crossedBound(k) != 0) {
        face.hold(k, face.crossedBound(k));
      }
    }
  }

  /**
   * Solves, and walks from the last feasible fit towards the new one, fixing each constraint that
   * it meets (Lawson and Hanson). The sum of squares never rises on the way.
   */
  void descend() {
    do {
      system.solve();
    } while (stepToFirstConstraint());
    accept();
  }

  private boolean stepToFirstConstraint() {
    double step = Double.POSITIVE_INFINITY;
    int blocked = NONE;
    int blockingBound = 0;
    for (int i = 0; i < moved.size(); i++) {
      int k = moved.get(i);
      if (knots.is(k, REMOVED)) {
        continue;
      }
      double bend = face.bend(k, VALUE);
      if (bend <= 0 && reach(face.bend(k, FEASIBLE), bend) < step) {
        step = reach(face.bend(k, FEASIBLE), bend);
        blocked = k;
        blockingBound = 0;
      }
      int bound = face.crossedBound(k);
      if (bound != 0 && reach(face.room(k, bound, FEASIBLE), face.room(k, bound, VALUE)) < step) {
        step = reach(face.room(k, bound, FEASIBLE), face.room(k, bound, VALUE));
        blocked = k;
        blockingBound = bound;
      }
    }
    if (blocked == NONE) {
      return false;
    }
    for (int i = 0; i < moved.size(); i++) {
      int k = moved.get(i);
      double feasible = knots.get(k, FEASIBLE);
      knots.set(k, FEASIBLE, feasible + step * (knots.get(k, VALUE) - feasible));
    }
    if (blockingBound == 0) {
      face.straighten(blocked);
    } else {
      face.hold(blocked, blockingBound);
    }
    return true;
  }

  /** Returns the step length, from 0 to 1, at which a constraint's slack falls to zero. */
  private static double reach(double from, double to) {
    return from > 0 ? from / (from - to) : 0;
  }

  /** Takes the solved fit as the feasible one, and queues the segments that need a new scan. */
  private void accept() {
    for (int i = 0; i < moved.size(); i++) {
      int k = moved.get(i);
      knots.clear(k, MOVED);
      if (knots.is(k, REMOVED)) {
        continue;
      }
      knots.set(k, FEASIBLE, knots.get(k, VALUE));
      if (k != LAST && !isProven(k)) {
        makeDue(k);
      }
      if (knots.is(k, HELD) && knots.endsFlat(k)) {
        makeDue(knots.previous(k));
      }
    }
    moved.clear();
  }

  /**
   * Returns whether a segment's last scan still shows that nothing gains on it. Not so if it is
   * flat or held, as then its multipliers depend on more than its own two values.
   */
  boolean isProven(int left) {
    int right = knots.next(left);
    if (knots.is(left, FLAT | HELD) || knots.is(right, HELD)) {
      return false;
    }
    return knots.point(right) == knots.point(left) + 1
        || (knots.get(left, VALUE) >= knots.get(left, PROVEN_LEFT)
            && knots.get(right, VALUE) >= knots.get(left, PROVEN_RIGHT));
  }

  private void makeDue(int segment) {
    if (!knots.is(segment, QUEUED)) {
      queue.add(segment);
    }
    knots.mark(segment, DUE | QUEUED);
  }

  /** Returns the queued segments, oldest first. The caller removes those that it has taken. */
  IntList queue() {
    return queue;
  }

  /** Takes a segment off the queue, and returns whether it still needs a scan. */
  boolean take(int segment) {
    boolean due = knots.flags(segment, DUE | REMOVED) == DUE && !isProven(segment);
    knots.clear(segment, DUE | QUEUED);
    return due;
  }

  /** Records that no knot gains on a segment as long as its ends drop by no more than the slack. */
  void prove(int segment, double slack) {
    knots.set(segment, PROVEN_LEFT, knots.get(segment, VALUE) - slack);
    knots.set(segment, PROVEN_RIGHT, knots.get(knots.next(segment), VALUE) - slack);
    knots.clear(segment, DUE);
  }
}
