package org.conereg.loss.chain;

import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A knot of the simplex, with the segment to its right. The rows at its x are its <em>own</em>, and
 * so are all later ones if it is the last knot. The others up to the next knot are <em>inside</em>.
 *
 * <p>A <em>pin</em> is a row that the fit passes through. A knot has at most one of its own, and at
 * most two inside.
 */
final class Corner {
  static final int NONE = -1;

  final int first;
  final double x;

  /** The row after its own. */
  int inside;

  @Nullable Corner previous;
  @Nullable Corner next;

  int ownPin = NONE;
  int pin = NONE;
  int secondPin = NONE;

  /**
   * The fit to the responses, the fit to the jitter that breaks ties, and the rounding of the
   * first.
   */
  double value;

  double jitter;
  double error;

  /** How fast the value changes in the present pivot. */
  double move;

  // Sums over the rows of the segment that are no pins: the pull on this knot and on the next.
  double pullHere;
  double pullNext;

  // The same sums of weights, over all its rows.
  double weightHere;
  double weightNext;

  /** The pull that the pins must still balance at this knot, and its rounding. */
  double load;

  double loadError;

  /** The rounding of the pulls of the pins inside. */
  double pinError;

  /** Whether a pull inside has changed since the segment was last searched for a new knot. */
  boolean unscanned = true;

  boolean queued;
  boolean removed;

  Corner(int first, double x) {
    this.first = first;
    this.x = x;
  }

  /** Returns whether a pin ties this knot's value to the next one's. */
  boolean isLinked() {
    return pin != NONE;
  }

  /** Returns whether the pins here settle its value without help. */
  boolean isAnchor() {
    return ownPin != NONE || secondPin != NONE;
  }

  Corner next() {
    return Objects.requireNonNull(next);
  }

  Corner previous() {
    return Objects.requireNonNull(previous);
  }

  /** Returns the first knot of its <em>chain</em>: the run of knots that pins link it to. */
  Corner chainStart() {
    Corner start = this;
    while (start.previous != null && start.previous.isLinked()) {
      start = start.previous;
    }
    return start;
  }

  /** Returns the last knot of its chain. */
  Corner chainEnd() {
    Corner end = this;
    while (end.isLinked()) {
      end = end.next();
    }
    return end;
  }

  /** Returns the first anchor from here to the end of the chain, or null if there is none. */
  @Nullable Corner anchor() {
    Corner knot = this;
    while (!knot.isAnchor() && knot.isLinked()) {
      knot = knot.next();
    }
    return knot.isAnchor() ? knot : null;
  }

  /** Returns this knot's share of the fit at a place in its segment. */
  double share(double place) {
    return next == null ? 1 : (next.x - place) / (next.x - x);
  }

  /**
   * Returns the next knot's share. The two are worked out apart, so that a small one is accurate.
   */
  double shareOfNext(double place) {
    return next == null ? 0 : (place - x) / (next.x - x);
  }

  /** Returns a quantity at a place in the segment, from its values at the knots. */
  double at(double place, ToDoubleFunction<Corner> quantity) {
    double own = share(place) * quantity.applyAsDouble(this);
    return next == null ? own : own + shareOfNext(place) * quantity.applyAsDouble(next);
  }

  /**
   * Returns how far a quantity at this knot, which is not the first, lies above the chord of its
   * neighbours; or, at the last knot, above the one before.
   */
  double bend(ToDoubleFunction<Corner> quantity) {
    Corner left = previous();
    double own = quantity.applyAsDouble(this);
    double rise = own - quantity.applyAsDouble(left);
    if (next == null) {
      return rise;
    }
    double run = next.x - left.x;
    return (next.x - x) / run * rise + (x - left.x) / run * (own - quantity.applyAsDouble(next));
  }

  /** Returns a bound on the rounding of the bend of the values. */
  double bendError() {
    return 2 * error - bend(knot -> knot.error);
  }

  /** Returns the fastest that any place in the segment moves. */
  double speed() {
    return Math.max(Math.abs(move), next == null ? 0 : Math.abs(next.move));
  }
}
