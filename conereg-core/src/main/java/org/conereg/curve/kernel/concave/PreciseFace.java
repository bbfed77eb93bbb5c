package org.conereg.curve.kernel.concave;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.data.Bounds;
import org.conereg.linalg.Precise;
import org.jspecify.annotations.Nullable;

/**
 * A {@link KnotFace} in {@link Precise} numbers: the knots of a concave fit, the best fit with
 * those knots, and the constraints that it breaks. Points are numbered from the right if the fit
 * must decrease, so that only the last segment can be held flat.
 */
final class PreciseFace {
  /** The bound that a knot is held on. */
  enum Hold {
    NONE,
    FLOOR,
    CEILING
  }

  /** A knot, with the segment on its right. */
  static final class Knot {
    final int point;
    Hold hold = Hold.NONE;

    /** The best fit with these knots, and the last fit that met every constraint. */
    Precise value;

    private Precise feasible;

    /** A point of the segment that is to become a knot, or -1, and how it is to be held. */
    int split = -1;

    private Hold splitHold = Hold.NONE;

    /** Whether it is new, so that its bend in the feasible fit is zero whatever rounding says. */
    private boolean fresh;

    private boolean straightened;
    private @Nullable Segment segment;

    private Knot(int point, Precise value) {
      this.point = point;
      this.value = value;
      feasible = value;
    }
  }

  /** The {@link Sums} of a knot's own point and those up to the next knot, and Σw|y|. */
  private record Segment(
      int end, Precise aa, Precise ab, Precise bb, Precise ra, Precise rb, Precise mass) {}

  /** A constraint that the best fit violates: its slack there and in the feasible fit. */
  private record Broken(Precise margin, Precise feasibleMargin, Runnable fix) {}

  private final PrecisePoints points;
  private final int direction;
  private final Bounds bounds;
  private final int last;
  private final Precise zero;
  private final @Nullable Precise floor;
  private final @Nullable Precise ceiling;
  private List<Knot> knots = new ArrayList<>();
  private boolean flat;

  PreciseFace(PrecisePoints points, int direction, Bounds bounds, int[] inner) {
    this.points = points;
    this.direction = direction;
    this.bounds = bounds;
    last = points.points().size() - 1;
    zero = points.precision().of(0);
    floor = points.bound(bounds, false);
    ceiling = points.bound(bounds, true);
    knots.add(new Knot(0, zero));
    for (int k = 0; k < inner.length; k++) {
      knots.add(new Knot(original(inner[direction < 0 ? inner.length - 1 - k : k]), zero));
    }
    knots.add(new Knot(last, zero));
  }

  private int original(int point) {
    return direction < 0 ? last - point : point;
  }

  Precise y(int point) {
    return points.y(original(point));
  }

  Precise w(int point) {
    return points.w(original(point));
  }

  Precise gap(int from, int to) {
    return direction < 0 ? points.gap(last - to, last - from) : points.gap(from, to);
  }

  Precise perWidth(int from, int to) {
    return points.precision().of(1).over(gap(from, to));
  }

  List<Knot> knots() {
    return knots;
  }

  /** Returns whether the direction holds the last segment flat. */
  boolean isFlat() {
    return flat;
  }

  /** Returns the segment that the direction or the ceiling holds flat, or -1. */
  int plateau() {
    for (int k = 0; k + 1 < knots.size(); k++) {
      if (knots.get(k).hold == Hold.CEILING && knots.get(k + 1).hold == Hold.CEILING) {
        return k;
      }
    }
    return flat ? knots.size() - 2 : -1;
  }

  /** Returns the bound that fixes a knot's value, by itself or through a flat segment. */
  @Nullable Precise boundOn(int k) {
    Hold hold = knots.get(k).hold;
    if (flat && k >= knots.size() - 2) {
      Hold right = knots.get(knots.size() - 1).hold;
      hold = right != Hold.NONE ? right : knots.get(knots.size() - 2).hold;
    }
    return hold == Hold.NONE ? null : hold == Hold.FLOOR ? floor : ceiling;
  }

  private Segment segment(int k) {
    Knot knot = knots.get(k);
    int end = k + 1 < knots.size() ? knots.get(k + 1).point : last + 1;
    if (knot.segment == null || knot.segment.end != end) {
      knot.segment = sum(knot.point, end);
    }
    return knot.segment;
  }

  private Segment sum(int from, int to) {
    Precise aa = w(from);
    Precise ab = zero;
    Precise bb = zero;
    Precise ra = aa.times(y(from));
    Precise rb = zero;
    Precise mass = ra.abs();
    Precise perWidth = to - from > 1 ? perWidth(from, to) : zero;
    for (int i = from + 1; i < to; i++) {
      Precise s = gap(i, to).times(perWidth);
      Precise t = gap(from, i).times(perWidth);
      Precise w = w(i);
      Precise ws = w.times(s);
      Precise load = w.times(y(i));
      aa = aa.plus(ws.times(s));
      ab = ab.plus(ws.times(t));
      bb = bb.plus(w.times(t).times(t));
      ra = ra.plus(load.times(s));
      rb = rb.plus(load.times(t));
      mass = mass.plus(load.abs());
    }
    return new Segment(to, aa, ab, bb, ra, rb, mass);
  }

  /** Sets each knot's value to the least-squares fit, by the elimination of {@link Tridiagonal}. */
  void solve() {
    Precise[] couplings = new Precise[knots.size()];
    Precise weight = zero;
    Precise load = zero;
    for (int k = 0; k < knots.size(); k++) {
      Segment sums = segment(k);
      Knot knot = knots.get(k);
      Precise bound = boundOn(k);
      weight = weight.plus(sums.aa);
      load = load.plus(sums.ra);
      if (bound == null && flat && k == knots.size() - 2) {
        couplings[k] = points.precision().of(-1);
        knot.value = zero;
        weight = weight.plus(sums.ab).plus(sums.ab).plus(sums.bb);
        load = load.plus(sums.rb);
      } else {
        couplings[k] = bound == null ? sums.ab.over(weight) : zero;
        knot.value = bound == null ? load.over(weight) : bound;
        weight = sums.bb.minus(sums.ab.times(couplings[k]));
        load = sums.rb.minus(sums.ab.times(knot.value));
      }
    }
    for (int k = knots.size() - 2; k >= 0; k--) {
      Knot knot = knots.get(k);
      knot.value = knot.value.minus(couplings[k].times(knots.get(k + 1).value));
    }
  }

  /** Returns the product of a knot's hat function with the weighted residuals. */
  Precise pull(int k) {
    Precise value = knots.get(k).value;
    Precise pull = segment(k).ra.minus(segment(k).aa.times(value));
    if (k + 1 < knots.size()) {
      pull = pull.minus(segment(k).ab.times(knots.get(k + 1).value));
    }
    if (k > 0) {
      Segment left = segment(k - 1);
      pull = pull.plus(left.rb).minus(left.bb.times(value));
      pull = pull.minus(left.ab.times(knots.get(k - 1).value));
    }
    return pull;
  }

  /** Returns a bound on the rounding of a sum of weighted residuals over a knot's segment. */
  Precise rounding(int k) {
    Segment sums = segment(k);
    Precise size = sums.mass.plus(sums.aa.plus(sums.ab).times(knots.get(k).value.abs()));
    if (k + 1 < knots.size()) {
      size = size.plus(sums.ab.plus(sums.bb).times(knots.get(k + 1).value.abs()));
    }
    return size.times(points.roundoff(sums.end - knots.get(k).point));
  }

  /** Fixes all broken constraints at once, or accepts the fit and returns false if none is. */
  boolean fixBroken() {
    List<Broken> broken = broken(true);
    broken.forEach(each -> each.fix.run());
    return finishStep(broken);
  }

  /**
   * Walks from the feasible fit towards the best one and fixes the first constraints in the way
   * (Lawson and Hanson), or accepts the best fit and returns false if none is.
   */
  boolean stepToFirstConstraint() {
    List<Broken> broken = broken(false);
    List<Precise> reaches = broken.stream().map(this::reach).toList();
    Precise step = reaches.stream().reduce((a, b) -> a.exceeds(b) ? b : a).orElse(zero);
    for (int k = 0; step.signum() > 0 && k < knots.size(); k++) {
      Knot knot = knots.get(k);
      knot.feasible = knot.feasible.plus(step.times(knot.value.minus(knot.feasible)));
      knot.fresh = false;
    }
    for (int i = 0; i < broken.size(); i++) {
      if (!reaches.get(i).exceeds(step)) {
        broken.get(i).fix.run();
      }
    }
    return finishStep(broken);
  }

  private Precise reach(Broken broken) {
    Precise from = broken.feasibleMargin;
    return from.signum() > 0 ? from.over(from.minus(broken.margin)) : zero;
  }

  /**
   * Returns the violated constraints. A wrong bend often causes one at the next knot, so {@code
   * sparingNeighbours} leaves that one out.
   */
  private List<Broken> broken(boolean sparingNeighbours) {
    List<Broken> broken = new ArrayList<>();
    int end = knots.size() - 1;
    boolean spared = false;
    for (int k = 0; k <= end; k++) {
      Knot knot = knots.get(k);
      // On the ceiling, a knot bends the right way if its neighbours are under it.
      boolean mustBend = k > 0 && k < end && knot.hold != Hold.CEILING && !spared;
      spared = false;
      if (mustBend && bend(k, false).signum() <= 0) {
        Precise before = knot.fresh ? zero : bend(k, true);
        broken.add(new Broken(bend(k, false), before, () -> knot.straightened = true));
        spared = sparingNeighbours;
      }
      if (boundOn(k) == null) {
        if (ceiling != null && (direction == 0 || k == end) && knot.value.exceeds(ceiling)) {
          Runnable hold = () -> knot.hold = Hold.CEILING;
          broken.add(new Broken(ceiling.minus(knot.value), ceiling.minus(knot.feasible), hold));
        }
        if (floor != null
            && (k == 0 || (direction == 0 && k == end))
            && floor.exceeds(knot.value)) {
          Runnable hold = () -> knot.hold = Hold.FLOOR;
          broken.add(new Broken(knot.value.minus(floor), knot.feasible.minus(floor), hold));
        }
      }
    }
    Knot left = knots.get(end - 1);
    Knot right = knots.get(end);
    if (direction != 0 && !flat && !right.value.exceeds(left.value)) {
      Precise rise = right.value.minus(left.value);
      broken.add(new Broken(rise, right.feasible.minus(left.feasible), () -> flat = true));
    }
    return broken;
  }

  /** Returns a positive multiple of how far a knot lies above the chord of its neighbours. */
  private Precise bend(int k, boolean feasible) {
    Knot left = knots.get(k - 1);
    Knot knot = knots.get(k);
    Knot right = knots.get(k + 1);
    Precise up = feasible ? knot.feasible.minus(left.feasible) : knot.value.minus(left.value);
    Precise down = feasible ? knot.feasible.minus(right.feasible) : knot.value.minus(right.value);
    Precise sum = up.times(gap(knot.point, right.point));
    return sum.plus(down.times(gap(left.point, knot.point))).over(gap(left.point, right.point));
  }

  private boolean finishStep(List<Broken> broken) {
    if (broken.isEmpty()) {
      for (Knot knot : knots) {
        knot.feasible = knot.value;
        knot.fresh = false;
      }
      return false;
    }
    List<Knot> kept = new ArrayList<>();
    for (Knot knot : knots) {
      if (!knot.straightened) {
        int top = kept.size() - 1;
        if (top > 0 && onCeiling(kept.get(top - 1), kept.get(top), knot)) {
          kept.remove(top);
        }
        kept.add(knot);
      }
    }
    knots = kept;
    if (flat && knots.size() == 2 && knots.get(1).hold == Hold.CEILING) {
      knots.get(0).hold = Hold.NONE;
    }
    return true;
  }

  private static boolean onCeiling(Knot left, Knot middle, Knot right) {
    return left.hold == Hold.CEILING && middle.hold == Hold.CEILING && right.hold == Hold.CEILING;
  }

  /**
   * Lets the flat segment slope down to its low end from a point inside it, or for -1 all along.
   */
  void slope(Knot left, int point, Knot low) {
    left.split = point;
    if (direction == 0) {
      left.splitHold = Hold.CEILING;
      low.hold = Hold.NONE;
    } else {
      flat = point >= 0;
    }
  }

  /** Adds the knots that were asked for. The feasible fit stays the same curve. */
  void insertSplits() {
    List<Knot> more = new ArrayList<>();
    for (int k = 0; k < knots.size(); k++) {
      Knot left = knots.get(k);
      more.add(left);
      if (left.split >= 0) {
        Knot right = knots.get(k + 1);
        Precise t = gap(left.point, left.split).over(gap(left.point, right.point));
        Knot knot = new Knot(left.split, left.value.plus(t.times(right.value.minus(left.value))));
        knot.hold = left.splitHold;
        knot.fresh = true;
        more.add(knot);
      }
      left.split = -1;
      left.splitHold = Hold.NONE;
    }
    knots = more;
  }

  Polyline polyline() {
    Outline outline = new Outline(points.points(), direction, bounds, knots.size());
    for (int k = 0; k < knots.size(); k++) {
      Knot knot = knots.get(direction < 0 ? knots.size() - 1 - k : k);
      outline.add(
          original(knot.point), points.centred(knot.value), points.restore(knot.value, bounds));
    }
    return outline.polyline();
  }
}
