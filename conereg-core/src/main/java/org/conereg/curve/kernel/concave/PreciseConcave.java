package org.conereg.curve.kernel.concave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.concave.PreciseFace.Hold;
import org.conereg.curve.kernel.concave.PreciseFace.Knot;
import org.conereg.data.Bounds;
import org.conereg.linalg.Precise;
import org.jspecify.annotations.Nullable;

/**
 * The concave fit in {@link Precise} numbers, for data whose weights or outliers ask for more
 * digits than a double has. It starts from the knots that {@link ConcaveSolver} found.
 *
 * <p>It is the same active-set method without the short cuts: each round solves the whole face and
 * works out every gain from the data. The round in which nothing gains is therefore a proof, and
 * bounds the error as docs/proof.md explains.
 */
public final class PreciseConcave {
  /**
   * So many rounds fix all violated constraints at once. That could cycle, so later ones take
   * Lawson-Hanson steps, which always descend.
   */
  private static final int BULK_ROUNDS = 40;

  /** Far more rounds than a fit needs; only rounding that cycles takes so many. */
  private static final int MOST_ROUNDS = 500;

  /**
   * If each segment's gains are at most its threshold g, the error is at most this times √Σg² over
   * the least weight. The factor allows for rounding that hides as much gain again.
   */
  private static final double ERROR_PER_GAIN = 24;

  /** The target error, as a share of the spread. Small fits can afford one near rounding level. */
  private static final double TARGET_ERROR = Certificate.TOLERANCE / 4;

  private static final double SMALL_FIT_TARGET_ERROR = 1e-13;
  private static final int FEW_POINTS = 1_000;

  /** The estimate of the digits needed is a worst case, so a first attempt uses this many fewer. */
  private static final int SPARE_DIGITS = 10;

  private final PrecisePoints points;
  private final PreciseFace face;

  /** For each knot and its segment, the gain under which a move is only rounding. */
  private Precise[] leastGains = {};

  private PreciseConcave(PrecisePoints points, int direction, Bounds bounds, double[] start) {
    this.points = points;
    face = new PreciseFace(points, direction, bounds, points.points().innerPointsNear(start));
  }

  /**
   * Returns the fit of two or more points, or null if time runs out or it needs too many digits.
   *
   * @param direction as for {@link ConcaveSolver}
   * @param start ascending x to try as the first knots
   */
  public static @Nullable ProvenFit solve(
      Points points, int direction, Bounds bounds, double[] start, BooleanSupplier outOfTime) {
    double target = points.size() <= FEW_POINTS ? SMALL_FIT_TARGET_ERROR : TARGET_ERROR;
    double digits = digits(points, target);
    ProvenFit fit = null;
    for (double asked : new double[] {digits - SPARE_DIGITS, digits}) {
      PrecisePoints precise = PrecisePoints.withDigits(points, asked);
      if (precise != null && (fit == null || fit.error() > target + Outline.mostMoved(points))) {
        double[] knots = fit == null ? start : fit.line().knots();
        fit = new PreciseConcave(precise, direction, bounds, knots).solve(outOfTime);
      }
    }
    return fit;
  }

  /**
   * Returns the digits at which rounding in a gain cannot move the lightest point by the target.
   */
  private static double digits(Points points, double target) {
    double growth = ERROR_PER_GAIN * PrecisePoints.roundings(points.size());
    return PrecisePoints.decades(points.lightest(), 10 * points.heaviest() * points.size())
        + PrecisePoints.decadesOfValues(points)
        + PrecisePoints.decades(target, growth);
  }

  private @Nullable ProvenFit solve(BooleanSupplier outOfTime) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      do {
        if (outOfTime.getAsBoolean()) {
          return null;
        }
        face.solve();
      } while (round < BULK_ROUNDS ? face.fixBroken() : face.stepToFirstConstraint());
      measureRounding();
      if (!freeWhatGains()) {
        return isStationary() ? new ProvenFit(face.polyline(), error()) : null;
      }
    }
    return null;
  }

  /**
   * Sets each segment's gain threshold to the rounding error of its sums and its two neighbours'.
   */
  private void measureRounding() {
    Precise unseen = points.scale().times(points.precision().of(Math.ulp(1.0)));
    Precise[] own = new Precise[face.knots().size()];
    Arrays.setAll(own, face::rounding);
    leastGains = new Precise[own.length];
    for (int k = 0; k < own.length; k++) {
      Precise sum = k == 0 ? unseen.plus(own[k]) : unseen.plus(own[k]).plus(own[k - 1]);
      leastGains[k] = k + 1 < own.length ? sum.plus(own[k + 1]) : sum;
    }
  }

  /** Frees the constraint that gains most on each segment, and returns whether there was any. */
  private boolean freeWhatGains() {
    List<Knot> knots = face.knots();
    int plateau = face.plateau();
    List<Runnable> moves = new ArrayList<>();
    for (int k = 0; k < knots.size(); k++) {
      Knot knot = knots.get(k);
      boolean alone = plateau < 0 || k < plateau || k > plateau + 1;
      if (alone && knot.hold != Hold.NONE && gains(k, away(knot.hold, face.pull(k)))) {
        moves.add(() -> knot.hold = Hold.NONE);
      }
      if (k == plateau) {
        tilt(k, moves);
      } else if (k + 1 < knots.size()) {
        int point = bestPoint(k, null, null);
        if (point >= 0) {
          moves.add(() -> knot.split = point);
        }
      }
    }
    moves.forEach(Runnable::run);
    face.insertSplits();
    return !moves.isEmpty();
  }

  /** A flat segment may leave its bound as a whole, or slope from some point down to one end. */
  private void tilt(int k, List<Runnable> moves) {
    Knot left = face.knots().get(k);
    Knot right = face.knots().get(k + 1);
    Hold hold = right.hold != Hold.NONE ? right.hold : left.hold;
    Precise together = face.pull(k).plus(face.pull(k + 1));
    if (face.isFlat() && hold != Hold.NONE && gains(k, away(hold, together))) {
      moves.add(() -> left.hold = Hold.NONE);
      moves.add(() -> right.hold = Hold.NONE);
      return;
    }
    Precise rise = hold == Hold.CEILING ? face.pull(k).negated() : face.pull(k + 1);
    int corner = bestPoint(k, null, rise);
    if (corner >= 0 || gains(k, rise)) {
      moves.add(() -> face.slope(left, corner, left));
    } else if (!face.isFlat()) {
      Precise fall = face.pull(k + 1).negated();
      int edge = bestPoint(k, fall, null);
      if (edge >= 0 || gains(k, fall)) {
        moves.add(() -> face.slope(left, edge, right));
      }
    }
  }

  /**
   * Returns the point inside a segment where a knot gains most, as defined at {@link Scan}, or -1.
   * With a gain at one end, the function tried is a ramp that stays high towards that end.
   */
  private int bestPoint(int k, @Nullable Precise leftGain, @Nullable Precise rightGain) {
    Knot left = face.knots().get(k);
    Knot right = face.knots().get(k + 1);
    int count = right.point - left.point - 1;
    Precise[] s = new Precise[count];
    Precise[] t = new Precise[count];
    Precise[] residuals = new Precise[count];
    Precise[] after = new Precise[count];
    Precise perWidth = face.perWidth(left.point, right.point);
    Precise sum = rightGain == null ? points.precision().of(0) : rightGain;
    for (int j = count - 1; j >= 0; j--) {
      int i = left.point + 1 + j;
      s[j] = face.gap(i, right.point).times(perWidth);
      t[j] = face.gap(left.point, i).times(perWidth);
      Precise fit = s[j].times(left.value).plus(t[j].times(right.value));
      residuals[j] = face.w(i).times(face.y(i).minus(fit));
      sum = sum.plus(residuals[j].times(s[j]));
      after[j] = sum;
    }
    Precise best = points.precision().of(0);
    Precise before = leftGain == null ? best : leftGain;
    int found = -1;
    for (int j = 0; j < count; j++) {
      Precise gain = s[j].times(before).plus(t[j].times(after[j]));
      if (gain.exceeds(best)) {
        Precise height = leftGain != null ? s[j] : rightGain != null ? t[j] : s[j].times(t[j]);
        if (gain.exceeds(leastGains[k].times(height))) {
          best = gain;
          found = left.point + 1 + j;
        }
      }
      before = before.plus(residuals[j].times(t[j]));
    }
    return found;
  }

  private boolean gains(int k, Precise gain) {
    return gain.exceeds(leastGains[k]);
  }

  private static Precise away(Hold hold, Precise pull) {
    return hold == Hold.FLOOR ? pull : pull.negated();
  }

  /** Returns whether the residuals balance under every knot that is free to move. */
  private boolean isStationary() {
    int count = face.knots().size();
    for (int k = 0; k < count; k++) {
      boolean paired = face.isFlat() && k >= count - 2;
      Precise pull = paired ? face.pull(count - 2).plus(face.pull(count - 1)) : face.pull(k);
      if (face.boundOn(k) == null && gains(paired ? count - 2 : k, pull.abs())) {
        return false;
      }
    }
    return true;
  }

  /** Returns the bound on the fit's error as a share of the spread, for a {@link Certificate}. */
  private double error() {
    double squares = 0;
    for (Precise gain : leastGains) {
      double share = gain.over(points.scale()).rounded();
      squares += share * share;
    }
    return ERROR_PER_GAIN * Math.sqrt(squares) + Outline.mostMoved(points.points());
  }
}
