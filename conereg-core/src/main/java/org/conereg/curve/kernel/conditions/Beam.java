package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.conditions.Stretches.Loads;
import org.jspecify.annotations.Nullable;

/**
 * The best fit on a face, which is some {@link Joint}s with their active rules, and its
 * multipliers.
 *
 * <p>The unknowns are the values at the knots. A held slope, or a held value inside a segment, is a
 * <em>tie</em> between that segment's two, so the system stays tridiagonal. The multipliers follow
 * as in the statics of a beam: residuals are loads, a held value bears a force, a held slope a
 * torque, and a straight joint a bending moment.
 */
final class Beam {
  /** The equation {@code left·a + right·b = value} for a segment's end values a and b. */
  private record Tie(Ball left, Ball right, Ball value, Joint joint, boolean ofSlope) {}

  /** A segment between two knots, with its elimination: {@code a = constant - coupling·b}. */
  private static final class Girder {
    final int from;
    final int to;
    final Ball width;
    final List<Tie> ties = new ArrayList<>(0);
    @Nullable Ball slope;

    /** Whether pins and ties up to its left end leave that no freedom. */
    boolean fixed;

    Ball constant;
    Ball coupling;

    Girder(int from, int to, Ball width, Ball zero) {
      this.from = from;
      this.to = to;
      this.width = width;
      constant = zero;
      coupling = zero;
    }
  }

  private final List<Joint> joints;
  private final Arithmetic arithmetic;
  private final Stretches stretches;
  private final List<Girder> girders = new ArrayList<>();
  private final Ball lastWeight;
  private final Ball lastValue;
  private final Ball lastLoad;

  // The elimination's state at a knot: its value if that is fixed, and else its equation so far.
  private @Nullable Ball fixed;
  private Ball weight;
  private Ball load;

  /** Sets each joint's fit. The active rules must be independent. */
  Beam(List<Joint> joints, Points points, Arithmetic arithmetic, Stretches stretches) {
    this.joints = joints;
    this.arithmetic = arithmetic;
    this.stretches = stretches;
    weight = arithmetic.zero;
    load = arithmetic.zero;
    Joint last = joints.get(joints.size() - 1);
    boolean observed = last.point < points.size();
    lastWeight = observed ? arithmetic.of(points.w(last.point)) : arithmetic.zero;
    lastValue =
        observed
            ? arithmetic
                .centred(points.high(last.point))
                .plus(arithmetic.of(points.low(last.point)))
            : arithmetic.zero;
    lastLoad = lastValue.times(lastWeight);
    for (int from = 0, to = 1; to < joints.size(); to++) {
      if (!joints.get(to).has(Rule.BEND)) {
        girders.add(eliminate(girder(from, to)));
        from = to;
      }
    }
    Ball value = last.heldValue() != null ? last.heldValue() : fixed;
    substitute(value != null ? value : load.plus(lastLoad).over(weight.plus(lastWeight)));
  }

  /** Returns the first joint up to which the active rules are dependent, or -1. */
  static int dependence(List<Joint> joints) {
    int freedom = 1;
    boolean slopeHeld = false;
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      boolean held = joint.heldValue() != null;
      freedom -= held ? 1 : 0;
      if (freedom < 0 || (joint.has(Rule.FLOOR) && joint.has(Rule.CEILING))) {
        return j;
      }
      if (!joint.has(Rule.BEND)) {
        freedom = held || freedom == 0 ? 1 : 2;
        slopeHeld = false;
      }
      if (joint.heldSlope() != null) {
        if (slopeHeld
            || --freedom < 0
            || (joint.has(Rule.LEAST_SLOPE) && joint.has(Rule.MOST_SLOPE))) {
          return j;
        }
        slopeHeld = true;
      }
    }
    return -1;
  }

  private Girder girder(int from, int to) {
    Ball width = arithmetic.gap(joints.get(from).z, joints.get(to).z);
    Girder girder = new Girder(from, to, width, arithmetic.zero);
    for (int j = from; j < to; j++) {
      Joint joint = joints.get(j);
      Ball value = joint.heldValue();
      if (j > from && value != null) {
        girder.ties.add(
            new Tie(share(girder, j, false), share(girder, j, true), value, joint, false));
      }
      Ball slope = joint.heldSlope();
      if (slope != null) {
        girder.slope = slope;
        Ball one = arithmetic.one;
        girder.ties.add(new Tie(one.negated(), one, slope.times(width), joint, true));
      }
    }
    return girder;
  }

  /** Returns the share of a segment's right or left end in the value at one of its joints. */
  private Ball share(Girder girder, int j, boolean ofRight) {
    if (j == girder.from || j == girder.to) {
      return (j == girder.to) == ofRight ? arithmetic.one : arithmetic.zero;
    }
    double z = joints.get(j).z;
    Ball gap =
        ofRight
            ? arithmetic.gap(joints.get(girder.from).z, z)
            : arithmetic.gap(z, joints.get(girder.to).z);
    return gap.over(girder.width);
  }

  private Loads loadsAt(int j) {
    return joints.get(j).loads(joints.get(j + 1), stretches);
  }

  private Loads loads(Girder girder) {
    if (girder.to == girder.from + 1) {
      return loadsAt(girder.from);
    }
    Ball zero = arithmetic.zero;
    Loads sum = new Loads(zero, zero, zero, zero, zero);
    for (int j = girder.from; j < girder.to; j++) {
      Loads own = loadsAt(j);
      Ball s0 = share(girder, j, false);
      Ball s1 = share(girder, j + 1, false);
      Ball t0 = share(girder, j, true);
      Ball t1 = share(girder, j + 1, true);
      Ball aWithS = dot(own.aa(), s0, own.ab(), s1);
      Ball bWithS = dot(own.ab(), s0, own.bb(), s1);
      Ball aWithT = dot(own.aa(), t0, own.ab(), t1);
      Ball bWithT = dot(own.ab(), t0, own.bb(), t1);
      sum =
          new Loads(
              sum.aa().plus(dot(aWithS, s0, bWithS, s1)),
              sum.ab().plus(dot(aWithS, t0, bWithS, t1)),
              sum.bb().plus(dot(aWithT, t0, bWithT, t1)),
              sum.ra().plus(dot(own.ra(), s0, own.rb(), s1)),
              sum.rb().plus(dot(own.ra(), t0, own.rb(), t1)));
    }
    return sum;
  }

  private static Ball dot(Ball a, Ball b, Ball c, Ball d) {
    return a.times(b).plus(c.times(d));
  }

  private static Ball cross(Ball a, Ball b, Ball c, Ball d) {
    return a.times(b).minus(c.times(d));
  }

  private Girder eliminate(Girder girder) {
    Ball held = joints.get(girder.from).heldValue();
    Ball start = held != null ? held : fixed;
    girder.fixed = start != null;
    fixed = null;
    if (girder.ties.size() == 2) {
      Tie p = girder.ties.get(0);
      Tie q = girder.ties.get(1);
      Ball determinant = cross(p.left, q.right, q.left, p.right);
      girder.constant = cross(p.value, q.right, q.value, p.right).over(determinant);
      fixed = cross(p.left, q.value, q.left, p.value).over(determinant);
      return girder;
    }
    Tie tie = girder.ties.isEmpty() ? null : girder.ties.get(0);
    if (start != null && tie != null) {
      girder.constant = start;
      fixed = tie.value.minus(tie.left.times(start)).over(tie.right);
      return girder;
    }
    Loads sums = loads(girder);
    Ball pivot = weight.plus(sums.aa());
    Ball total = load.plus(sums.ra());
    if (start != null) {
      girder.constant = start;
    } else {
      girder.coupling = tie == null ? sums.ab().over(pivot) : tie.right.over(tie.left);
      girder.constant = tie == null ? total.over(pivot) : tie.value.over(tie.left);
    }
    weight = sums.bb().minus(sums.ab().times(girder.coupling));
    load = sums.rb().minus(sums.ab().times(girder.constant));
    if (tie != null) { // The two ends have one equation, which is a sum of theirs.
      weight = weight.plus(girder.coupling.times(pivot.times(girder.coupling).minus(sums.ab())));
      load = load.minus(girder.coupling.times(total.minus(pivot.times(girder.constant))));
    }
    return girder;
  }

  private void substitute(Ball end) {
    Ball right = end;
    Ball nextSlope = null;
    for (int g = girders.size() - 1; g >= 0; g--) {
      Girder girder = girders.get(g);
      Ball left = girder.constant.minus(girder.coupling.times(right));
      Ball rise = right.minus(left);
      Ball slope = girder.slope != null ? girder.slope : rise.over(girder.width);
      joints.get(girder.to).fit =
          nextSlope == null
              ? new Joint.Pose(right, arithmetic.zero, slope)
              : new Joint.Pose(right, nextSlope.minus(slope), nextSlope);
      for (int j = girder.from + 1; j < girder.to; j++) {
        Ball held = joints.get(j).heldValue();
        Ball value = held != null ? held : left.plus(share(girder, j, true).times(rise));
        joints.get(j).fit = new Joint.Pose(value, arithmetic.zero, slope);
      }
      right = left;
      nextSlope = slope;
    }
    joints.get(0).fit =
        new Joint.Pose(right, arithmetic.zero, nextSlope == null ? arithmetic.zero : nextSlope);
  }

  /** Returns for each joint the product of its hat function with the weighted residuals. */
  private Ball[] pulls() {
    Ball[] pulls = new Ball[joints.size()];
    Ball carried = arithmetic.zero;
    int last = pulls.length - 1;
    for (int j = 0; j < last; j++) {
      Loads own = loadsAt(j);
      Ball a = joints.get(j).fit.value();
      Ball b = joints.get(j + 1).fit.value();
      pulls[j] = carried.plus(own.ra().minus(dot(own.aa(), a, own.ab(), b)));
      carried = own.rb().minus(dot(own.ab(), a, own.bb(), b));
    }
    pulls[last] = carried.plus(lastLoad.minus(lastWeight.times(joints.get(last).fit.value())));
    return pulls;
  }

  /**
   * Returns the fit's weighted sum of squares. It is summed about the middles of the fitted values,
   * which does not cancel, and their radii count only against the pulls, which are nearly all zero.
   */
  Ball squares() {
    Ball[] pulls = pulls();
    Ball[] terms = new Ball[pulls.length];
    Ball before = arithmetic.zero;
    for (int j = 0; j < terms.length; j++) {
      Joint joint = joints.get(j);
      Ball mass = lastWeight;
      if (j + 1 < terms.length) {
        terms[j] = stretches.squares(joint, joints.get(j + 1));
        mass = loadsAt(j).aa().plus(loadsAt(j).ab());
      } else {
        Ball residual = lastValue.minus(joint.fit.value().centre());
        terms[j] = lastWeight.times(residual).times(residual);
      }
      double radius = joint.fit.value().radius();
      double pull = Math.abs(pulls[j].middle()) + pulls[j].radius();
      double moved = radius * (2 * pull + radius * mass.plus(before).most());
      terms[j] = terms[j].plus(arithmetic.of(0, Ball.SAFETY * moved));
      before = j + 1 < terms.length ? loadsAt(j).ab().plus(loadsAt(j).bb()) : before;
    }
    for (int stride = 1; stride < terms.length; stride *= 2) { // By halves, for a small radius.
      for (int j = 0; j + stride < terms.length; j += 2 * stride) {
        terms[j] = terms[j].plus(terms[j + stride]);
      }
    }
    return terms[0];
  }

  /** Sets each joint's multipliers. */
  void balance() {
    Ball[] pulls = pulls();
    Ball[] left = pulls.clone(); // At each knot, the load that nothing bears yet.
    for (Joint joint : joints) {
      joint.force = arithmetic.zero;
      joint.torque = arithmetic.zero;
      joint.moment = arithmetic.zero;
    }
    for (Girder girder : girders) {
      for (int j = girder.from + 1; j < girder.to; j++) {
        left[girder.from] = left[girder.from].plus(share(girder, j, false).times(pulls[j]));
        left[girder.to] = left[girder.to].plus(share(girder, j, true).times(pulls[j]));
      }
      if (!girder.fixed && girder.ties.size() == 1) {
        Tie tie = girder.ties.get(0);
        Ball borne = bear(girder, tie, left[girder.from].over(tie.left));
        left[girder.to] = left[girder.to].minus(tie.right.times(borne));
      }
    }
    for (int g = girders.size() - 1; g >= 0; g--) {
      Girder girder = girders.get(g);
      Ball a = left[girder.from];
      Ball b = left[girder.to];
      joints.get(girder.to).force = b;
      if (girder.ties.size() == 2) {
        Tie p = girder.ties.get(0);
        Tie q = girder.ties.get(1);
        Ball determinant = cross(p.left, q.right, q.left, p.right);
        bear(girder, p, cross(a, q.right, b, q.left).over(determinant));
        bear(girder, q, cross(p.left, b, p.right, a).over(determinant));
      } else if (girder.fixed && girder.ties.size() == 1) {
        Tie tie = girder.ties.get(0);
        left[girder.from] = a.minus(tie.left.times(bear(girder, tie, b.over(tie.right))));
      }
      setMoments(girder, pulls);
    }
    joints.get(0).force = left[0];
  }

  private static Ball bear(Girder girder, Tie tie, Ball multiplier) {
    if (tie.ofSlope) {
      tie.joint.torque = multiplier.times(girder.width);
    } else {
      tie.joint.force = multiplier;
    }
    return multiplier;
  }

  /** A joint's moment is minus the work of the loads, forces and torques along its tent. */
  private void setMoments(Girder girder, Ball[] pulls) {
    Ball after = arithmetic.zero;
    for (int j = girder.to - 1; j > girder.from; j--) {
      Joint joint = joints.get(j);
      Ball arm = arithmetic.gap(joint.z, joints.get(girder.to).z);
      after = after.plus(pulls[j].minus(joint.force).times(arm)).plus(joint.torque);
      joint.moment = after;
    }
    Ball before = joints.get(girder.from).torque.negated();
    for (int j = girder.from + 1; j < girder.to; j++) {
      Joint joint = joints.get(j);
      joint.moment =
          dot(share(girder, j, false), before, share(girder, j, true), joint.moment).negated();
      Ball arm = arithmetic.gap(joints.get(girder.from).z, joint.z);
      before = before.plus(pulls[j].minus(joint.force).times(arm)).minus(joint.torque);
    }
  }
}
