package org.conereg.loss.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.DoubleStream;
import org.conereg.internal.Budget;
import org.conereg.loss.LossProblem;
import org.jspecify.annotations.Nullable;

/**
 * The simplex method for a concave quantile. A pivot frees one chain of knots, by releasing a pin
 * or adding a knot, and moves it downhill until a row or a bend stops it. It reads only the rows
 * beside that chain, and the start is the answer for every fourth row, so few pivots are long.
 */
final class ChainSimplex {
  private static final int THINNING = 4;

  /** Up to this many rows, the start is a line or a constant. */
  private static final int FEW_ROWS = 12;

  /** Only a cycle that rounding has made takes this many pivots for each row. */
  private static final int MOST_PIVOTS_FOR_A_ROW = 20;

  private final Vertex vertex;
  private final boolean rising;
  private final Deque<Corner> queue = new ArrayDeque<>();

  /** For each row, a sum of the pulls from there to the end of its segment. */
  private final double[] trailing;

  private ChainSimplex(ChainRows rows, double level, boolean rising, int stride, Budget budget) {
    this.rising = rising;
    vertex = new Vertex(rows, level, stride);
    trailing = new double[rows.size()];
    int last = rows.size() - 1;
    if (last >= FEW_ROWS) {
      int[] some = new int[(last + THINNING - 1) / THINNING + 1];
      Arrays.setAll(some, i -> Math.min(i * THINNING, last));
      adopt(
          new ChainSimplex(rows.pick(some), level, rising, stride * THINNING, budget).vertex, some);
    } else {
      vertex.attach(vertex.head, 0);
      if (!rising && rows.x()[last] > rows.x()[0]) {
        vertex.attach(vertex.insert(vertex.head, last), last);
      }
    }
    for (Corner k = vertex.head; k != null; k = k.next) {
      if (k.isAnchor()) {
        vertex.spread(k);
      }
    }
    for (Corner k = vertex.head; k != null; k = k.next) {
      vertex.findSides(k);
      vertex.sum(k);
      enqueue(k);
    }
    descend(budget);
  }

  /**
   * Solves for rows that are in the order of x and then y, no two of them equal. If the budget runs
   * out, the fit still has the shape.
   *
   * @param rising whether the curve must not fall. It is then level after its last knot
   */
  static ChainSimplex solved(ChainRows rows, double level, boolean rising, Budget budget) {
    return new ChainSimplex(rows, level, rising, 1, budget);
  }

  /** Takes over the knots and the pins of a fit to some of the rows. */
  private void adopt(Vertex coarse, int[] rowOf) {
    Corner own = vertex.head;
    for (Corner k = coarse.head.next; k != null; k = k.next) {
      own = vertex.insert(own, rowOf[k.first]);
    }
    for (Corner k = coarse.head, to = vertex.head;
        k != null && to != null;
        k = k.next, to = to.next) {
      for (int pin : new int[] {k.ownPin, k.pin, k.secondPin}) {
        vertex.attach(to, pin == Corner.NONE ? pin : rowOf[pin]);
      }
    }
  }

  private void enqueue(@Nullable Corner knot) {
    if (knot != null && !knot.queued) {
      knot.queued = true;
      queue.add(knot);
    }
  }

  private void descend(Budget budget) {
    long left = MOST_PIVOTS_FOR_A_ROW * (vertex.x.length + (long) FEW_ROWS);
    while (!queue.isEmpty()) {
      Corner knot = queue.remove();
      if (knot.removed || !knot.queued) {
        continue;
      }
      Corner start = knot.chainStart();
      Corner end = knot.chainEnd();
      Corner anchor = start.anchor();
      for (Corner k = start; k != null && k != end.next; k = k.next) {
        k.queued = false;
      }
      if (anchor == null) {
        return;
      }
      vertex.balance(start, anchor, end);
      Opening opening = worstPin(start, end);
      opening = opening != null ? opening : bestKnot(start, end);
      if (opening != null && (left-- == 0 || !budget.tryIteration() || !pivot(opening))) {
        return;
      }
    }
  }

  /**
   * A way downhill.
   *
   * @param row a pin to release, or where to add a knot
   * @param side the side that a pin goes to, or 0 for a knot
   * @param gain the descent for each unit that the pin gets away, or that the knot bends
   */
  private record Opening(Corner segment, int row, int side, double gain) {}

  private @Nullable Opening worstPin(Corner start, Corner end) {
    Opening worst = null;
    for (Corner k = start; k != null && k != end.next; k = k.next) {
      worst = worse(worst, k, k.ownPin, k.loadError);
      worst = worse(worst, k, k.pin, k.pinError);
      worst = worse(worst, k, k.secondPin, k.pinError);
    }
    return worst;
  }

  private @Nullable Opening worse(@Nullable Opening known, Corner segment, int pin, double error) {
    if (pin == Corner.NONE) {
      return known;
    }
    double over = vertex.pulls[pin] - vertex.w[pin] * vertex.level;
    double under = vertex.w[pin] * (vertex.level - 1) - vertex.pulls[pin];
    double excess = Math.max(over, under);
    return excess > error && (known == null || excess > known.gain)
        ? new Opening(segment, pin, over > under ? 1 : -1, excess)
        : known;
  }

  private @Nullable Opening bestKnot(Corner start, Corner end) {
    for (Corner k = start; k != null && k != end.next; k = k.next) {
      Opening found = k.unscanned && (rising || k.next != null) ? scan(k) : null;
      k.unscanned = false;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** Finds the tent with the greatest gain in a segment. After the last knot it is a ramp. */
  private @Nullable Opening scan(Corner knot) {
    double[] x = vertex.x;
    double[] pulls = vertex.pulls;
    int end = vertex.end(knot);
    boolean ramp = knot.next == null;
    double right = ramp ? x[end - 1] : knot.next().x;
    double perRun = 1 / (right - knot.x);
    double sum = 0;
    for (int i = end - 1; i > knot.first; i--) {
      trailing[i] = sum += (ramp ? 1 : (right - x[i]) * perRun) * pulls[i];
    }
    double pinError = knot.isLinked() ? 2 * knot.pinError : ramp ? knot.loadError : 0;
    double weight = knot.weightHere + knot.weightNext;
    double least = Vertex.PULL_ROUNDING * weight + pinError;
    double top = 0;
    double greatest = 0;
    int best = Corner.NONE;
    sum = 0;
    for (int i = knot.first + 1; i < end; i++) {
      double up = (x[i] - knot.x) * perRun;
      double down = ramp ? 1 : (right - x[i]) * perRun;
      double gain = down * sum + up * trailing[i];
      if (gain > top && gain > least * up * down && x[i] > x[i - 1]) {
        top = gain;
        greatest = gain / (up * down);
        best = i;
      }
      sum += up * pulls[i];
    }
    return best == Corner.NONE ? null : new Opening(knot, best, 0, greatest);
  }

  /** Takes a way downhill as far as it goes. Returns false if rounding has spoilt the basis. */
  private boolean pivot(Opening opening) {
    Corner segment = opening.segment;
    Corner added = opening.side == 0 ? vertex.insert(segment, opening.row) : null;
    if (added != null) {
      vertex.sum(segment);
      vertex.sum(added);
    } else {
      vertex.release(segment, opening.row, opening.side);
    }
    Corner start = freeChain(segment);
    if (start == null) {
      return false;
    }
    Corner end = start.chainEnd();
    aim(start, end);
    double rate =
        added != null
            ? added.bend(k -> k.move)
            : -opening.side * segment.at(vertex.x[opening.row], k -> k.move);
    for (Corner k = start; k != null && k != end.next; k = k.next) {
      k.move *= Math.signum(rate);
    }
    Corner before = start.previous != null ? start.previous : start;
    Crossings.Moment stop = ratioTest(before, end, opening.gain * Math.abs(rate));
    for (Corner k = before; k != null && k != end.next; k = k.next) {
      k.move = 0;
      enqueue(k);
    }
    enqueue(end.next);
    enqueue(segment);
    enqueue(added != null ? added.next : segment.next);
    enqueue(added);
    return stop != null && settle(stop);
  }

  /** Returns the start of the one chain at or after a segment's that has no anchor. */
  private static @Nullable Corner freeChain(Corner segment) {
    Corner start = segment.chainStart();
    for (int tried = 0; tried < 3 && start != null; tried++) {
      if (start.anchor() == null) {
        return start;
      }
      start = start.chainEnd().next;
    }
    return null;
  }

  /** Finds the one way in which a free chain can move and keep its pins. */
  private void aim(Corner start, Corner end) {
    start.move = 1;
    for (Corner k = start; k != end; k = k.next()) {
      double place = vertex.x[k.pin];
      k.next().move = -k.move * (k.next().x - place) / (place - k.x);
    }
  }

  private Crossings.@Nullable Moment ratioTest(Corner before, Corner end, double descent) {
    Crossings crossings = new Crossings(vertex, descent);
    Corner after = end.next == null ? null : end.next.next;
    for (Corner k = before; k != null && k != after; k = k.next) {
      if (k.previous != null && (rising || k.next != null)) {
        crossings.offerBend(k);
      }
    }
    // The fastest segment goes first, since its rows soon put most others out of reach.
    List<Corner> segments = new ArrayList<>();
    for (Corner k = before; k != null && k != end.next; k = k.next) {
      segments.add(k);
    }
    segments.sort(Comparator.comparingDouble(k -> -k.speed()));
    segments.forEach(crossings::offerRows);
    return crossings.finish();
  }

  /** Pins the row, or drops the knot, that ended a move. */
  private boolean settle(Crossings.Moment stop) {
    Corner knot = stop.knot();
    if (stop.row() == Corner.NONE) {
      knot = vertex.remove(knot);
      vertex.sum(knot);
    } else {
      vertex.place(knot, stop.row(), 0);
      vertex.attach(knot, stop.row());
    }
    for (Corner k : new Corner[] {knot, knot.next == null ? knot : knot.next}) {
      Corner anchor = k.chainStart().anchor();
      if (anchor == null) {
        return false;
      }
      vertex.spread(anchor);
      enqueue(k);
    }
    return true;
  }

  /** Returns the pull of each row. */
  double[] pulls() {
    return vertex.pulls;
  }

  /** Returns the curve's knots and values: both ends, and those where it bends beyond rounding. */
  ChainRows knots() {
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    double right = vertex.x[vertex.x.length - 1];
    Corner kept = vertex.head;
    for (Corner k = vertex.head; k != null; k = k.next) {
      boolean end = k.previous == null || (k.next == null && !rising);
      if (!end && Math.abs(k.bend(c -> c.value)) <= straight(k)) {
        vertex.remove(k);
      } else {
        kept = k;
        places.add(k.x);
        values.add(k.value);
      }
    }
    if (kept.x < right) {
      places.add(right);
      values.add(kept.value);
    }
    double[] x = places.build().toArray();
    return new ChainRows(x, values.build().toArray(), new double[x.length]);
  }

  /** Returns the bend that is only rounding. A close neighbour makes any bend small. */
  private static double straight(Corner knot) {
    double size = Math.abs(knot.value) + Math.abs(knot.previous().value);
    double share = knot.next == null ? 1 : 2 * Crossings.share(knot);
    return Math.min(Vertex.TIE * knot.bendError(), 2 * LossProblem.rounding(size)) * share;
  }
}
