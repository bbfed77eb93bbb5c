package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.jspecify.annotations.Nullable;

/** One look at the multipliers of a face: the moves that certainly gain, and the doubt. */
final class Audit {
  private static final Rule[] RULES = Rule.values();

  /**
   * A concave change that is nowhere above d has tents whose heights sum to at most this times d.
   */
  private static final double TENTS_PER_DISTANCE = 4;

  /** One rule at one joint. */
  record Site(int index, Joint joint, Rule rule) {}

  /** A rule to release at a joint, a knot to add at a point after it, or both. */
  record Release(Joint joint, @Nullable Site site, int point) {}

  private final Setting setting;
  private final Points points;
  private final Region region;
  private final Arithmetic arithmetic;
  private final Stretches stretches;
  private final boolean moving;
  private final List<Release> moves = new ArrayList<>();

  /** What the multipliers of the joint at hand could gain from a change that is nowhere above 1. */
  private double doubt;

  /** Looks for new knots only if moving; otherwise all that they could gain counts as doubt. */
  Audit(
      Setting setting, Region region, Arithmetic arithmetic, Stretches stretches, boolean moving) {
    this.setting = setting;
    this.region = region;
    this.arithmetic = arithmetic;
    this.stretches = stretches;
    this.moving = moving;
    points = setting.points();
  }

  /** Returns the moves that were found, in the order of the joints. */
  List<Release> moves() {
    return moves;
  }

  /**
   * Looks at balanced joints. Unless it finds a new knot, it returns how far the optimum may be
   * because a multiplier might be negative. Each joint's doubt is about the change near it, and a
   * point is near at most three, so the doubts may also be added in squares.
   */
  double of(List<Joint> joints) {
    double sum = 0;
    double squares = 0;
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      doubt = 0;
      for (Rule rule : RULES) {
        if (joint.has(rule)) {
          Ball multiplier = joint.multiplier(rule);
          doubt += multiplier.doubt() == 0 ? 0 : multiplier.doubt() * leverage(joints, j, rule);
          if (multiplier.isNegative()) {
            moves.add(new Release(joint, new Site(j, joint, rule), -1));
          }
        }
      }
      if (j + 1 < joints.size()) {
        split(j, joint, joints.get(j + 1));
      }
      joint.doubtful = doubt != 0;
      double share = doubt / points.lightest() / points.spread();
      sum += share;
      squares += share * share;
    }
    return points.spread() * Math.min(sum, Math.sqrt(3 * squares + Double.MIN_NORMAL));
  }

  /** Returns the most slack that an active rule can gain if no value moves by more than 1. */
  private double leverage(List<Joint> joints, int j, Rule rule) {
    if (rule == Rule.FLOOR || rule == Rule.CEILING) {
      return 1;
    }
    double right = 2 / setting.gap(joints.get(j).z, joints.get(j + 1).z);
    return rule == Rule.BEND
        ? right + 2 / setting.gap(joints.get(j - 1).z, joints.get(j).z)
        : right;
  }

  /**
   * Looks for the best new knot in a stretch. A stretch on the ceiling can only sink, from some
   * point down to one end, so there the force at that end counts against the gain.
   */
  private void split(int j, Joint left, Joint right) {
    int from = left.point + (left.point < right.point && points.z(left.point) == left.z ? 1 : 0);
    if (from >= right.point) {
      return;
    }
    int sign = -region.bend(points.z(from));
    Ball width = arithmetic.gap(left.z, right.z);
    Ball before = left.moment.over(width).signed(sign);
    Ball after = right.moment.over(width).signed(sign);
    if (!left.isPlateauTo(right)) {
      scan(new Stretches.Span(left, right, sign, from, before, after), null);
    } else if (left.force.isNegative() || right.force.isNegative()) {
      doubt = Double.POSITIVE_INFINITY; // That end is released first.
    } else if (!scan(
        new Stretches.Span(left, right, sign, from, before, after.plus(left.force)),
        new Site(j, left, Rule.CEILING))) {
      scan(
          new Stretches.Span(left, right, sign, from, before.plus(right.force), after),
          new Site(j + 1, right, Rule.CEILING));
    }
  }

  /** Returns whether a knot gains. */
  private boolean scan(Stretches.Span span, @Nullable Site sinking) {
    Stretches.Gain gain = stretches.scan(span, moving);
    doubt += TENTS_PER_DISTANCE * gain.doubt();
    if (gain.point() >= 0) {
      moves.add(new Release(span.left(), sinking, gain.point()));
    }
    return gain.point() >= 0;
  }
}
