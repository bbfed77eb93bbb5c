package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.CARRIED_LOAD;
import static org.conereg.curve.kernel.concave.Knots.CARRIED_WEIGHT;
import static org.conereg.curve.kernel.concave.Knots.CONSTANT;
import static org.conereg.curve.kernel.concave.Knots.COUPLING;
import static org.conereg.curve.kernel.concave.Knots.FIRST;
import static org.conereg.curve.kernel.concave.Knots.FLAT;
import static org.conereg.curve.kernel.concave.Knots.HELD;
import static org.conereg.curve.kernel.concave.Knots.LAST;
import static org.conereg.curve.kernel.concave.Knots.LOAD;
import static org.conereg.curve.kernel.concave.Knots.MOVED;
import static org.conereg.curve.kernel.concave.Knots.NONE;
import static org.conereg.curve.kernel.concave.Knots.ON_FLOOR;
import static org.conereg.curve.kernel.concave.Knots.PROVEN_LEFT;
import static org.conereg.curve.kernel.concave.Knots.REMOVED;
import static org.conereg.curve.kernel.concave.Knots.UNELIMINATED;
import static org.conereg.curve.kernel.concave.Knots.UNSUBSTITUTED;
import static org.conereg.curve.kernel.concave.Knots.UNSUMMED;
import static org.conereg.curve.kernel.concave.Knots.VALUE;
import static org.conereg.curve.kernel.concave.Knots.WEIGHT;

import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/**
 * Keeps the knots' values at the least-squares fit for those knots.
 *
 * <p>In the basis of hat functions the normal equations are tridiagonal, and the effect of a change
 * dies away within some sixteen knots. Each sweep stops where it reproduces the stored numbers to
 * the bit, so the local solve equals a global one.
 */
final class Tridiagonal {
  private static final int SEGMENTS_IN_A_CHUNK = 64;

  private final Moments moments;
  private final Knots knots;
  private final Bounds bounds;
  private final Workers workers;
  private final IntList changed = new IntList();
  private final IntList sweepEnds = new IntList();
  private final IntList moved = new IntList();

  Tridiagonal(Moments moments, Knots knots, Bounds bounds, Workers workers) {
    this.moments = moments;
    this.knots = knots;
    this.bounds = bounds;
    this.workers = workers;
  }

  /** Notes that a knot's equation has changed. */
  void touch(int knot) {
    if (!knots.is(knot, UNELIMINATED)) {
      knots.mark(knot, UNELIMINATED);
      changed.add(knot);
    }
  }

  /** Notes that a segment has changed, so its sums and its last scan are out of date. */
  void reshape(int segment) {
    knots.mark(segment, UNSUMMED);
    knots.set(segment, PROVEN_LEFT, Double.POSITIVE_INFINITY);
    touch(segment);
    touch(knots.next(segment));
  }

  /** Brings the values up to date, and adds each knot that moves and its neighbours to a list. */
  void solve() {
    Chunks.run(changed.size(), SEGMENTS_IN_A_CHUNK, workers, (chunk, from, to) -> sum(from, to));
    for (int i = 0; i < changed.size(); i++) {
      if (knots.flags(changed.get(i), UNELIMINATED | REMOVED) == UNELIMINATED) {
        sweepEnds.add(eliminateFrom(changed.get(i)));
      }
    }
    for (int i = sweepEnds.size() - 1; i >= 0; i--) {
      if (knots.is(sweepEnds.get(i), UNSUBSTITUTED)) {
        substituteFrom(sweepEnds.get(i));
      }
    }
    changed.clear();
    sweepEnds.clear();
  }

  /** Returns the knots marked {@link Knots#MOVED}. The caller empties the list. */
  IntList moved() {
    return moved;
  }

  void noteMoved(int knot) {
    if (!knots.is(knot, MOVED)) {
      knots.mark(knot, MOVED);
      moved.add(knot);
    }
  }

  private void sum(int from, int to) {
    for (int i = from; i < to; i++) {
      int k = changed.get(i);
      if (knots.flags(k, UNSUMMED | REMOVED) == UNSUMMED) {
        moments.sum(knots.point(k), knots.point(knots.next(k)), knots.sums(), Knots.sumsAt(k));
        knots.clear(k, UNSUMMED);
      }
    }
  }

  /** Eliminates rightwards, and returns the last knot that it reached. */
  private int eliminateFrom(int start) {
    double carriedWeight = start == FIRST ? 0 : knots.get(knots.previous(start), CARRIED_WEIGHT);
    double carriedLoad = start == FIRST ? 0 : knots.get(knots.previous(start), CARRIED_LOAD);
    for (int k = start; ; k = knots.next(k)) {
      double ab = knots.get(k, Sums.AB);
      double weight = carriedWeight + (knots.get(k, WEIGHT) + knots.get(k, Sums.AA));
      double load = carriedLoad + (knots.get(k, LOAD) + knots.get(k, Sums.RA));
      double coupling = 0;
      double constant = 0;
      if (!knots.is(k, FLAT | HELD)) {
        coupling = ab / weight;
        constant = load / weight;
      } else if (knots.is(k, HELD)) {
        constant = knots.is(k, ON_FLOOR) ? bounds.lower() : bounds.upper();
      } else {
        coupling = -1;
      }
      // What is carried is a Schur complement, so only rounding can take it below zero.
      carriedWeight = Points.larger(0, knots.get(k, Sums.BB) - ab * coupling);
      carriedLoad = knots.get(k, Sums.RB) - ab * constant;
      if (coupling < 0) { // The two ends of a flat segment have one equation: the sum of theirs.
        carriedWeight += weight + ab;
        carriedLoad += load;
      }
      boolean settled =
          carriedWeight == knots.get(k, CARRIED_WEIGHT)
              && carriedLoad == knots.get(k, CARRIED_LOAD);
      knots.set(k, COUPLING, coupling);
      knots.set(k, CONSTANT, constant);
      knots.set(k, CARRIED_WEIGHT, carriedWeight);
      knots.set(k, CARRIED_LOAD, carriedLoad);
      knots.clear(k, UNELIMINATED);
      knots.mark(k, UNSUBSTITUTED);
      if (k == LAST || (settled && !knots.is(knots.next(k), UNELIMINATED))) {
        return k;
      }
    }
  }

  private void substituteFrom(int start) {
    double value = 0;
    if (start != LAST) {
      value = knots.get(knots.next(start), VALUE);
      noteMoved(knots.next(start));
    }
    for (int k = start; k != NONE; k = knots.previous(k)) {
      value = knots.get(k, CONSTANT) - knots.get(k, COUPLING) * value;
      noteMoved(k);
      if (value == knots.get(k, VALUE) && !knots.is(k, UNSUBSTITUTED)) {
        return;
      }
      knots.set(k, VALUE, value);
      knots.clear(k, UNSUBSTITUTED);
    }
  }
}
