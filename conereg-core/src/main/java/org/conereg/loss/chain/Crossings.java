package org.conereg.loss.chain;

import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The ratio test of the simplex. As a chain moves, each row that it crosses takes some of its
 * descent away. This keeps the earliest crossings that together take it all, in a heap with the
 * last of them on top. So most rows are dismissed by one comparison.
 */
final class Crossings {
  /**
   * The moment at which the fit meets a row, or at which a knot loses its bend.
   *
   * @param row the row, or {@link Corner#NONE} for the knot
   * @param jitter the same moment in the fit to the jitter
   * @param weight what it takes from the descent
   */
  record Moment(Corner knot, int row, double time, double error, double jitter, double weight) {
    boolean precedes(Moment other) {
      return Math.abs(time - other.time) <= error + other.error
          ? jitter < other.jitter
          : time < other.time;
    }
  }

  private final Vertex vertex;
  private final PriorityQueue<Moment> kept = new PriorityQueue<>((a, b) -> a.precedes(b) ? 1 : -1);
  private final double descent;
  private double taken;

  /** The moment that ends the move as far as is known, if any does. */
  private @Nullable Moment last;

  Crossings(Vertex vertex, double descent) {
    this.vertex = vertex;
    this.descent = descent;
  }

  /** Considers the bend at a knot, unless the move only sharpens it. */
  void offerBend(Corner knot) {
    double rate = -knot.bend(k -> k.move);
    double size = Math.abs(knot.move) + Math.abs(knot.previous().move);
    if (rate > Vertex.TIE * Math.ulp(size) * (knot.next == null ? 1 : share(knot))) {
      double bend = knot.bend(k -> k.value);
      double error = Vertex.TIE * knot.bendError();
      double jitter = knot.bend(k -> k.jitter) / rate;
      offer(new Moment(knot, Corner.NONE, Math.max(bend, 0) / rate, error / rate, jitter, descent));
    }
  }

  /** A knot beside a close neighbour has a small bend even where the slope changes much. */
  static double share(Corner knot) {
    double left = knot.x - knot.previous().x;
    double right = knot.next().x - knot.x;
    return Math.min(left, right) / (left + right);
  }

  /** Considers the rows of a segment. */
  void offerRows(Corner knot) {
    double[] x = vertex.x;
    double[] y = vertex.y;
    Corner next = knot.next == null ? knot : knot.next;
    double perRun = next == knot ? 0 : 1 / (next.x - knot.x);
    double slope = (next.value - knot.value) * perRun;
    double fastest = knot.speed();
    double tie = Vertex.TIE * (knot.error + next.error);
    double jitterSlope = (next.jitter - knot.jitter) * perRun;

    double reach = reach(fastest, tie);
    int end = fastest == 0 ? knot.first : vertex.end(knot);
    for (int i = within(knot, slope, reach, knot.first, end);
        i < end;
        i = within(knot, slope, reach, i + 1, end)) {
      double residual = y[i] - (knot.value + slope * (x[i] - knot.x));
      Moment known = last;
      // In a tie at the very start only the jitter counts, and most rows are far off in that.
      if (known == null
          || known.time > 0
          || residual != 0
          || Math.abs(vertex.jitter(i) - knot.jitter - jitterSlope * (x[i] - knot.x))
              <= Math.abs(known.jitter) * fastest) {
        offerRow(knot, next, i, residual);
        reach = reach(fastest, tie);
      }
    }
  }

  /** Returns the first row of a range that lies within a distance of a segment, or else the end. */
  private int within(Corner knot, double slope, double reach, int from, int to) {
    double[] x = vertex.x;
    double[] y = vertex.y;
    double place = knot.x;
    double value = knot.value;
    for (int i = from; i < to; i++) {
      if (Math.abs(y[i] - (value + slope * (x[i] - place))) <= reach) {
        return i;
      }
    }
    return to;
  }

  /** Returns the distance from the fit beyond which no row can be met in time. */
  private double reach(double fastest, double tie) {
    return last == null ? Double.POSITIVE_INFINITY : (last.time + last.error) * fastest + tie;
  }

  private void offerRow(Corner knot, Corner next, int row, double residual) {
    double here = knot.share(vertex.x[row]);
    double there = knot.shareOfNext(vertex.x[row]);
    double move = here * knot.move + there * next.move;
    // A row at the x of a pin does not move, whatever rounding says.
    if (move * vertex.sides[row] <= 0 || isAt(row, knot.pin) || isAt(row, knot.secondPin)) {
      return;
    }
    double speed = Math.abs(move);
    double error = Vertex.TIE * (here * knot.error + there * next.error);
    double distance = Math.abs(residual) <= error ? 0 : Math.max(0, residual * vertex.sides[row]);
    double jitter = (vertex.jitter(row) - here * knot.jitter - there * next.jitter) / move;
    offer(new Moment(knot, row, distance / speed, error / speed, jitter, vertex.w[row] * speed));
  }

  private boolean isAt(int row, int pin) {
    return pin != Corner.NONE && vertex.x[row] == vertex.x[pin];
  }

  private void offer(Moment moment) {
    if (last != null && !moment.precedes(last)) {
      return;
    }
    kept.add(moment);
    taken += moment.weight;
    while (kept.size() > 1 && taken - kept.element().weight >= descent) {
      taken -= kept.remove().weight;
    }
    last = taken >= descent ? kept.element() : null;
  }

  /**
   * Moves the rows that are crossed to their other side, and returns the moment that ends the move.
   * There is none only if rounding has fooled the simplex.
   */
  @Nullable Moment finish() {
    Moment end = kept.poll();
    // A knot outweighs everything, so only the top can be one.
    while (end != null && kept.stream().anyMatch(moment -> moment.row == Corner.NONE)) {
      end = kept.poll();
    }
    for (Moment crossed : kept) {
      vertex.place(crossed.knot, crossed.row, -vertex.sides[crossed.row]);
    }
    return end;
  }
}
