package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Points;

/**
 * The best of the cones that have been fitted so far. Sums of squares that rounding cannot tell
 * apart are worked out again with more digits.
 */
final class Contest {
  /** A fit is refined until its error is under this share of the spread. */
  static final double TARGET_ERROR = Certificate.TOLERANCE / 4;

  /** Sums of squares tie as in {@link org.conereg.curve.kernel.steps.Turns}. */
  private static final double TIE = 1e-12;

  private static final double NEGLIGIBLE_DISTANCE = 1e-10;

  private record Runner(int turn, RegionFit fit) {}

  private final Points points;

  /** The cones whose fit is that of the best. */
  private final List<Runner> alike = new ArrayList<>();

  private Runner leader;

  /** What the choice among cones adds to the error; infinite if the choice is not proved. */
  private double doubt;

  Contest(Points points, int turn, RegionFit first) {
    this.points = points;
    leader = new Runner(turn, first);
  }

  RegionFit best() {
    return leader.fit;
  }

  int turn() {
    return leader.turn;
  }

  double doubt() {
    return doubt;
  }

  /** Notes that the true best may be so far from the best fit, as a share of the spread. */
  void doubt(double distance) {
    doubt = Math.max(doubt, distance);
  }

  /** Returns whether to look further: no cone was left undecided, and the fit is not perfect. */
  boolean isOpen() {
    return doubt < Double.POSITIVE_INFINITY && !(best().squares().most() <= tie());
  }

  /** Compares the fit of a cone with the best. */
  void enter(int turn, RegionFit fit) {
    if (isBeaten(fit)) {
      return;
    }
    // Neighbouring cones often share their best curve. Then it does not matter which is better.
    double distance = fit.distanceTo(best());
    if (distance <= TARGET_ERROR) {
      doubt(distance);
      alike.add(new Runner(turn, fit));
    } else if (!isSettled(fit)) {
      doubt(Double.POSITIVE_INFINITY);
    } else if (isBetter(fit)) {
      crown(turn, fit);
    }
  }

  /** Takes a cone that is certainly better than the best. */
  void crown(int turn, RegionFit fit) {
    leader = new Runner(turn, fit);
    List<Runner> again = List.copyOf(alike);
    alike.clear();
    again.forEach(other -> enter(other.turn, other.fit));
  }

  /** Returns whether the fit of a region leaves room for a better cone inside it. */
  boolean isPromising(RegionFit fit) {
    return !isSettled(fit) || isBetter(fit);
  }

  /** Returns whether a fit is as good as the best. */
  boolean ties(RegionFit fit) {
    return isSettled(fit) && !(fit.squares().surplusOver(best().squares()) > tie() / 2);
  }

  /** Returns by how much another cone may beat one that has been entered, and still not win. */
  double allowance(Squares entered) {
    double surplus = entered.surplusOver(best().squares());
    return (surplus > 0 ? surplus : 0) + tie() / 2;
  }

  boolean isBeaten(RegionFit fit) {
    return fit.squares().surplusOver(best().squares()) > 0;
  }

  boolean isBetter(RegionFit fit) {
    return best().squares().surplusOver(fit.squares()) > 0;
  }

  /**
   * Refines a fit and the best until they certainly differ, or are within half a tie. Returns
   * whether they do or are.
   */
  private boolean isSettled(RegionFit fit) {
    while (!isBeaten(fit) && !isBetter(fit)) {
      double own = fit.squares().radius();
      double other = best().squares().radius();
      if (4 * (own + other) <= tie()) {
        break;
      } else if (!(own >= other ? fit : best()).sharpen()) {
        return false;
      }
    }
    return true;
  }

  private double tie() {
    double unit = points.lightest() * points.spread() * points.spread();
    double least = best().squares().middle().doubleValue() - best().squares().radius();
    return Math.max(TIE * Math.min(unit, least), negligible(points));
  }

  /**
   * Returns the sum of squares under which a fit is perfect: no other can beat it by over a tie.
   */
  static double negligible(Points points) {
    double distance = NEGLIGIBLE_DISTANCE * points.spread();
    return points.lightest() * distance * distance;
  }
}
