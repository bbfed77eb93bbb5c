package org.conereg.loss.chain;

import java.util.Objects;

/**
 * A basis of the linear program of a concave quantile: K knots, and K pins that settle their
 * values. Every chain of knots has exactly one anchor. Values spread outward from it, and the pulls
 * of the pins follow inward.
 *
 * <p>Each row also has a fixed pseudo-random <em>jitter</em>, which is fitted alongside as if a
 * tiny multiple of it were added to y. It decides only where rounding leaves a tie.
 */
final class Vertex {
  /** The rounding of a sum of pulls, as a share of the weight in it. */
  static final double PULL_ROUNDING = 5e-14;

  /** Residuals, bends and steps tie within this many times their propagated rounding. */
  static final double TIE = 4;

  final ChainRows rows;
  final double[] x;
  final double[] y;
  final double[] w;
  final double level;

  /** Each row's side: 1 above the fit, -1 below it and 0 for a pin. */
  final byte[] sides;

  /**
   * Each row's pull. That of a pin is known once its chain has been {@linkplain #balance balanced}.
   */
  final double[] pulls;

  final Corner head;

  /**
   * The rows are every so many of all, so that a row keeps its jitter from one basis to the next.
   */
  private final int stride;

  /** Starts with one knot, and no pin. */
  Vertex(ChainRows rows, double level, int stride) {
    this.rows = rows;
    this.level = level;
    this.stride = stride;
    x = rows.x();
    y = rows.y();
    w = rows.w();
    sides = new byte[x.length];
    pulls = new double[x.length];
    head = new Corner(0, x[0]);
    head.inside = x.length;
  }

  /** Returns a number from -1 to 1: the finaliser of SplitMix64 on the row's number. */
  double jitter(int row) {
    long bits = ((long) row * stride + 1) * 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return (bits ^ (bits >>> 31)) * 0x1p-63;
  }

  /** Returns the row after the last of a knot's segment. */
  int end(Corner knot) {
    return knot.next == null ? x.length : knot.next.first;
  }

  /** Adds a knot after another, at the x of a row. The fit does not change. */
  Corner insert(Corner before, int row) {
    int first = row;
    while (x[first - 1] == x[row]) {
      first--;
    }
    Corner knot = new Corner(first, x[row]);
    knot.value = before.at(knot.x, k -> k.value);
    knot.jitter = before.at(knot.x, k -> k.jitter);
    knot.error = before.at(knot.x, k -> k.error) + Math.ulp(knot.value);
    knot.previous = before;
    knot.next = before.next;
    before.next = knot;
    if (knot.next != null) {
      knot.next.previous = knot;
    }
    int[] pins = {before.ownPin, before.pin, before.secondPin};
    reset(before);
    reset(knot);
    for (int pin : pins) {
      attach(pin >= first ? knot : before, pin);
    }
    return knot;
  }

  /** Takes out a knot that is not the first, and returns the one before it. */
  Corner remove(Corner knot) {
    Corner before = knot.previous();
    before.next = knot.next;
    if (knot.next != null) {
      knot.next.previous = before;
    }
    knot.removed = true;
    int[] pins = {
      before.ownPin, before.pin, before.secondPin, knot.ownPin, knot.pin, knot.secondPin
    };
    reset(before);
    for (int pin : pins) {
      attach(before, pin);
    }
    return before;
  }

  private void reset(Corner knot) {
    knot.inside = knot.next == null ? x.length : rows.endOfTie(knot.first);
    knot.ownPin = Corner.NONE;
    knot.pin = Corner.NONE;
    knot.secondPin = Corner.NONE;
    knot.unscanned = true;
  }

  /** Records a pin, if it is one, in the segment that holds it. */
  void attach(Corner knot, int row) {
    if (row == Corner.NONE) {
      return;
    } else if (row < knot.inside) {
      knot.ownPin = row;
    } else if (knot.pin == Corner.NONE) {
      knot.pin = row;
    } else {
      knot.secondPin = row;
    }
  }

  /** Lets a pin go to a side. */
  void release(Corner knot, int row, int side) {
    if (row == knot.ownPin) {
      knot.ownPin = Corner.NONE;
    } else {
      knot.pin = row == knot.pin ? knot.secondPin : knot.pin;
      knot.secondPin = Corner.NONE;
    }
    place(knot, row, side);
  }

  /** Puts a row of a knot's segment on a side, and keeps the sums up to date. */
  void place(Corner knot, int row, int side) {
    double pull = pullOn(row, side);
    double change = pull - pullOn(row, sides[row]);
    knot.pullHere += knot.share(x[row]) * change;
    knot.pullNext += knot.shareOfNext(x[row]) * change;
    knot.unscanned = true;
    sides[row] = (byte) side;
    pulls[row] = pull;
  }

  private double pullOn(int row, int side) {
    return w[row] * side * (0.5 + side * (level - 0.5));
  }

  /** Finds the side of every row of a segment from the fit. */
  void findSides(Corner knot) {
    Corner next = knot.next == null ? knot : knot.next;
    double slope = next == knot ? 0 : (next.value - knot.value) / (next.x - knot.x);
    double tie = TIE * (knot.error + next.error);
    for (int i = knot.first; i < end(knot); i++) {
      double residual = y[i] - (knot.value + slope * (x[i] - knot.x));
      if (Math.abs(residual) <= tie && Math.abs(residual) <= TIE * knot.at(x[i], k -> k.error)) {
        residual = jitter(i) - knot.at(x[i], k -> k.jitter);
      }
      boolean pin = i == knot.ownPin || i == knot.pin || i == knot.secondPin;
      sides[i] = (byte) (pin ? 0 : Double.doubleToRawLongBits(residual) >> 63 | 1);
      pulls[i] = pullOn(i, sides[i]);
    }
  }

  /** Works out a segment's sums afresh. */
  void sum(Corner knot) {
    double right = knot.next == null ? 0 : knot.next.x;
    double perRun = knot.next == null ? 0 : 1 / (right - knot.x);
    double pullHere = 0;
    double pullNext = 0;
    double weightHere = 0;
    double weightNext = 0;
    for (int i = knot.first, end = end(knot); i < end; i++) {
      double pull = sides[i] == 0 ? 0 : pulls[i];
      double here = i < knot.inside ? 1 : (right - x[i]) * perRun;
      double there = (x[i] - knot.x) * perRun;
      pullHere += here * pull;
      pullNext += there * pull;
      weightHere += here * w[i];
      weightNext += there * w[i];
    }
    knot.pullHere = pullHere;
    knot.pullNext = pullNext;
    knot.weightHere = weightHere;
    knot.weightNext = weightNext;
  }

  /** Works out the values of a chain from its pins. */
  void spread(Corner anchor) {
    if (anchor.ownPin != Corner.NONE) {
      anchor.value = y[anchor.ownPin];
      anchor.jitter = jitter(anchor.ownPin);
      anchor.error = Math.ulp(anchor.value);
    } else {
      along(anchor, anchor.pin, anchor.secondPin);
      along(anchor.next(), anchor.pin, anchor.secondPin);
    }
    for (Corner k = anchor; k.previous != null && k.previous.isLinked(); k = k.previous) {
      through(k, k.previous.pin, k.previous);
    }
    Corner known = anchor.ownPin != Corner.NONE ? anchor : anchor.next();
    for (Corner k = known; k.isLinked(); k = k.next()) {
      through(k, k.pin, k.next());
    }
  }

  /** Puts a knot on the line through two pins. */
  private void along(Corner knot, int one, int other) {
    boolean nearer = Math.abs(knot.x - x[one]) <= Math.abs(knot.x - x[other]);
    int near = nearer ? one : other;
    int far = nearer ? other : one;
    double reach = (knot.x - x[near]) / (x[near] - x[far]);
    knot.value = y[near] + reach * (y[near] - y[far]);
    knot.jitter = jitter(near) + reach * (jitter(near) - jitter(far));
    knot.error = 2 * (Math.ulp(knot.value) + Math.ulp(y[near]));
  }

  /** Puts a knot on the line from a known one through a pin. */
  private void through(Corner known, int pin, Corner knot) {
    double reach = (knot.x - x[pin]) / (x[pin] - known.x);
    knot.value = y[pin] + reach * (y[pin] - known.value);
    knot.jitter = jitter(pin) + reach * (jitter(pin) - known.jitter);
    double inherited =
        known.value == y[pin] && known.ownPin != Corner.NONE ? 0 : reach * known.error;
    knot.error = inherited + 2 * (Math.ulp(knot.value) + Math.ulp(y[pin]));
  }

  /** Works out the pulls of a chain's pins, so that those on each of its knots sum to zero. */
  void balance(Corner start, Corner anchor, Corner end) {
    for (Corner k = start; k != end.next; k = k.next) {
      Corner knot = Objects.requireNonNull(k);
      Corner before = knot.previous;
      knot.load = knot.pullHere + (before == null ? 0 : before.pullNext);
      knot.loadError = PULL_ROUNDING * (knot.weightHere + (before == null ? 0 : before.weightNext));
    }
    for (Corner k = start; k != anchor; k = k.next()) {
      pass(k, k, k.next());
    }
    Corner reached = anchor.ownPin != Corner.NONE ? anchor : anchor.next();
    for (Corner k = end; k != reached; k = k.previous()) {
      pass(k.previous(), k, k.previous());
    }
    if (anchor.ownPin != Corner.NONE) {
      pulls[anchor.ownPin] = -anchor.load;
      return;
    }
    anchor.pinError = 0;
    lever(anchor, anchor.pin, anchor.secondPin);
    lever(anchor, anchor.secondPin, anchor.pin);
  }

  /** Has a segment's pin balance the load at one end, which puts one on the other. */
  private void pass(Corner segment, Corner from, Corner to) {
    int pin = segment.pin;
    double arm = Math.abs(x[pin] - to.x);
    double ratio = Math.abs(x[pin] - from.x) / arm;
    setPull(segment, pin, -from.load * (1 + ratio));
    segment.pinError = from.loadError * (1 + ratio);
    to.load -= from.load * ratio;
    to.loadError += from.loadError * ratio;
  }

  /** Finds the pull of one of two pins in a segment, from the moments about the other. */
  private void lever(Corner knot, int pin, int fulcrum) {
    Corner next = knot.next();
    double left = (knot.x - x[fulcrum]) / (x[pin] - x[fulcrum]);
    double right = (next.x - x[fulcrum]) / (x[pin] - x[fulcrum]);
    setPull(knot, pin, -(left * knot.load + right * next.load));
    double error = Math.abs(left) * knot.loadError + Math.abs(right) * next.loadError;
    knot.pinError = Math.max(knot.pinError, error);
  }

  private void setPull(Corner segment, int pin, double pull) {
    segment.unscanned |= pulls[pin] != pull;
    pulls[pin] = pull;
  }
}
