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
 * <p>A move must still gain after the fit is shifted its way by a small lift. That keeps rounding
 * from adding knots, and measures a multiplier as the mean residual under its move.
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
  Move find(int left, double lift) {
    int right = knots.next(left);
    slack = 0;
    if (knots.is(left, FLAT)) {
      return findOnFlat(left, right, lift);
    }
    if (knots.is(left, HELD) && !knots.endsFlat(left) && pullsAway(left, left, lift)) {
      return Move.RELEASE_LEFT;
    }
    if (right == LAST && knots.is(right, HELD) && pullsAway(right, right, lift)) {
      return Move.RELEASE_RIGHT;
    }
    if (scan(left, right, lift, 0, 0)) {
      return Move.SPLIT;
    }
    slack = knots.is(left, HELD) || knots.is(right, HELD) ? 0 : scan.slack();
    return Move.NONE;
  }

  /** Returns the point of the last move found. */
  int point() {
    return point;
  }

  /** After {@link Move#NONE}, returns how far the segment may sink before that could change. */
  double slack() {
    return slack;
  }

  private Move findOnFlat(int left, int right, double lift) {
    if (direction != 0 && knots.is(left, HELD) && pullsAway(left, right, lift)) {
      return Move.RELEASE_LEFT;
    }
    if (direction >= 0 && tilts(left, left, right, lift)) {
      return Move.RISE;
    }
    return direction <= 0 && tilts(left, right, left, lift) ? Move.FALL : Move.NONE;
  }

  /**
   * Returns whether a flat segment gains by sloping from some point down to its low end. On the
   * ceiling the low end sinks; anywhere else the rest rises. Either way the direction is a tent
   * plus a hat, and the hat's part is the gain at the high end.
   */
  private boolean tilts(int left, int low, int high, double lift) {
    double gain = knots.is(left, ON_CEILING) ? -pull(low, -lift) : pull(high, lift);
    if (scan(left, knots.next(left), lift, high == left ? gain : 0, high == left ? 0 : gain)) {
      return true;
    }
    point = knots.point(high);
    return gain > 0;
  }

  private boolean scan(int left, int right, double lift, double leftGain, double rightGain) {
    scan.aim(
        knots.get(left, Z),
        knots.get(right, Z),
        knots.get(left, VALUE) + lift,
        knots.get(right, VALUE) + lift);
    int from = knots.point(left);
    point =
        scan.find(from, knots.point(right), leftGain, rightGain, knots.sums(), Knots.sumsAt(left));
    return point != Scan.NONE;
  }

  /** Returns whether the data pull one held knot, or two that move together, off their bound. */
  private boolean pullsAway(int left, int right, double lift) {
    double away = knots.is(left, ON_FLOOR) ? 1 : -1;
    double pull = pull(left, away * lift) + (right == left ? 0 : pull(right, away * lift));
    return away * pull > 0;
  }

  /** Returns the product of a knot's hat function with the residuals of the shifted fit. */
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
