package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.FIRST;
import static org.conereg.curve.kernel.concave.Knots.FLAT;
import static org.conereg.curve.kernel.concave.Knots.HELD;
import static org.conereg.curve.kernel.concave.Knots.LAST;
import static org.conereg.curve.kernel.concave.Knots.LOAD;
import static org.conereg.curve.kernel.concave.Knots.ON_CEILING;
import static org.conereg.curve.kernel.concave.Knots.ON_FLOOR;
import static org.conereg.curve.kernel.concave.Knots.VALUE;
import static org.conereg.curve.kernel.concave.Knots.WEIGHT;
import static org.conereg.curve.kernel.concave.Knots.Z;

/**
 * Finds a constraint on one segment whose multiplier is negative, and so the {@link Move} that
 * improves the fit there. For one thread; it only reads the knots.
 *
 * <p>A move must still gain after the fit is shifted by a tolerance in the move's direction. So the
 * weighted mean residual under the move must exceed the tolerance, and rounding adds no knots.
 */
final class MoveFinder {
  private final Knots knots;
  private final int direction;
  private final Scan scan;
  private int point;
  private double slack;

  MoveFinder(Moments moments, KnotFace face) {
    knots = face.knots();
    direction = face.direction();
    scan = moments.newScan();
  }

  /** Returns a move that gains on a segment, or {@link Move#NONE}. */
  Move find(int left, double tolerance) {
    int right = knots.next(left);
    slack = 0;
    if (knots.is(left, FLAT)) {
      return findOnFlat(left, right, tolerance);
    }
    if (knots.is(left, HELD) && !knots.endsFlat(left) && pullsAway(left, left, tolerance)) {
      return Move.RELEASE_LEFT;
    }
    if (right == LAST && knots.is(right, HELD) && pullsAway(right, right, tolerance)) {
      return Move.RELEASE_RIGHT;
    }
    if (scan(left, right, tolerance, 0, 0)) {
      return Move.SPLIT;
    }
    slack = knots.is(left, HELD) || knots.is(right, HELD) ? 0 : scan.slack();
    return Move.NONE;
  }

  /** Returns the point of the last move found. */
  int point() {
    return point;
  }

  /** After {@link Move#NONE}, returns how far the segment may drop before a knot could gain. */
  double slack() {
    return slack;
  }

  private Move findOnFlat(int left, int right, double tolerance) {
    if (direction != 0 && knots.is(left, HELD) && pullsAway(left, right, tolerance)) {
      return Move.RELEASE_LEFT;
    }
    if (direction >= 0 && tilts(left, left, right, tolerance)) {
      return Move.RISE;
    }
    return direction <= 0 && tilts(left, right, left, tolerance) ? Move.FALL : Move.NONE;
  }

  /**
   * Returns whether a flat segment gains by sloping from some point down to its low end. On the
   * ceiling the low end sinks; anywhere else the rest rises. Either way the direction is a tent
   * plus a hat, and the hat's part is the gain at the high end.
   */
  private boolean tilts(int left, int low, int high, double tolerance) {
    double gain = knots.is(left, ON_CEILING) ? -pull(low, -tolerance) : pull(high, tolerance);
    if (scan(left, knots.next(left), tolerance, high == left ? gain : 0, high == left ? 0 : gain)) {
      return true;
    }
    point = knots.point(high);
    return gain > 0;
  }

  private boolean scan(int left, int right, double tolerance, double leftGain, double rightGain) {
    scan.aim(
        knots.get(left, Z),
        knots.get(right, Z),
        knots.get(left, VALUE) + tolerance,
        knots.get(right, VALUE) + tolerance);
    int from = knots.point(left);
    point =
        scan.find(from, knots.point(right), leftGain, rightGain, knots.sums(), Knots.sumsAt(left));
    return point != Scan.NONE;
  }

  /** Returns whether the data pull one held knot, or two that move together, off their bound. */
  private boolean pullsAway(int left, int right, double tolerance) {
    double away = knots.is(left, ON_FLOOR) ? 1 : -1;
    double pull =
        pull(left, away * tolerance) + (right == left ? 0 : pull(right, away * tolerance));
    return away * pull > 0;
  }

  /**
   * Returns a knot's pull: Σw·(y - fit - shift)·hat, where its hat function is 1 at the knot and
   * falls to 0 at its neighbours. It is positive if the data would raise the knot.
   */
  private double pull(int k, double shift) {
    double value = knots.get(k, VALUE) + shift;
    double pull = knots.get(k, LOAD) - knots.get(k, WEIGHT) * value;
    if (k != FIRST) {
      int left = knots.previous(k);
      pull +=
          Sums.rightPull(knots.sums(), Knots.sumsAt(left), knots.get(left, VALUE) + shift, value);
    }
    if (k != LAST) {
      double rightValue = knots.get(knots.next(k), VALUE) + shift;
      pull += Sums.leftPull(knots.sums(), Knots.sumsAt(k), value, rightValue);
    }
    return pull;
  }
}
