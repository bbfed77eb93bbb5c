package org.conereg.curve.kernel.conditions;

import org.jspecify.annotations.Nullable;

/**
 * A node at which something happens to a fit: it bends, ends, is held, or has a limit on its slope.
 * Between joints the fit is straight. A joint that it need not run straight through is a knot.
 */
final class Joint {
  /** A curve at a joint: its value, the change in its slope, and its slope to the right. */
  record Pose(Ball value, Ball bend, Ball slope) {
    Pose towards(Pose other, Ball step) {
      return new Pose(
          mix(value, other.value, step),
          mix(bend, other.bend, step),
          mix(slope, other.slope, step));
    }

    private static Ball mix(Ball from, Ball to, Ball step) {
      return from.plus(step.times(to.minus(from))).centre();
    }
  }

  final double z;

  /** The first point at or after it. */
  final int point;

  /** Whether it stays when no rule makes it special. */
  final boolean permanent;

  /** The sign that the change in slope must have here, or 0. */
  int sign;

  // The limits that apply here. Those that others imply are left out.
  @Nullable Ball pin;
  @Nullable Ball floor;
  @Nullable Ball ceiling;
  @Nullable Ball leastSlope;
  @Nullable Ball mostSlope;

  /** The bits of the rules that hold with equality. */
  int active;

  /** The best fit on the face, and the last curve that met every rule. */
  Pose fit;

  Pose feasible;

  /** The multipliers of the value's rule, of the slope's and of the bend's. */
  Ball force;

  Ball torque;
  Ball moment;

  /** Whether the sign of a multiplier here, or in the stretch to the right, is in doubt. */
  boolean doubtful;

  private Stretches.@Nullable Loads loads;
  private double loadsEnd;

  Joint(double z, int point, boolean permanent, Pose feasible, Ball zero) {
    this.z = z;
    this.point = point;
    this.permanent = permanent;
    this.feasible = feasible;
    fit = feasible;
    force = zero;
    torque = zero;
    moment = zero;
  }

  boolean has(Rule rule) {
    return (active & rule.bit()) != 0;
  }

  void set(Rule rule, boolean on) {
    active = on ? active | rule.bit() : active & ~rule.bit();
  }

  /** Returns whether the stretch to the next joint is held on the ceiling. */
  boolean isPlateauTo(Joint next) {
    return has(Rule.CEILING) && next.has(Rule.CEILING);
  }

  /** Returns the value that it is held at, if any. */
  @Nullable Ball heldValue() {
    return has(Rule.FLOOR) ? floor : has(Rule.CEILING) ? ceiling : pin;
  }

  /** Returns the slope that its link is held at, if any. */
  @Nullable Ball heldSlope() {
    return has(Rule.LEAST_SLOPE) ? leastSlope : has(Rule.MOST_SLOPE) ? mostSlope : null;
  }

  /** Returns by how much a curve meets a rule, or null if the rule does not apply or is active. */
  @Nullable Ball slack(Rule rule, Pose pose) {
    if (has(rule)) {
      return null;
    }
    return switch (rule) {
      case BEND -> sign == 0 ? null : pose.bend.signed(sign);
      case FLOOR -> floor == null ? null : pose.value.minus(floor);
      case CEILING -> ceiling == null ? null : ceiling.minus(pose.value);
      case LEAST_SLOPE -> leastSlope == null ? null : pose.slope.minus(leastSlope);
      case MOST_SLOPE -> mostSlope == null ? null : mostSlope.minus(pose.slope);
    };
  }

  /** Returns the multiplier of an active rule, with the sign that is never negative at the best. */
  Ball multiplier(Rule rule) {
    return switch (rule) {
      case BEND -> moment.signed(-sign);
      case FLOOR -> force.negated();
      case CEILING -> force;
      case LEAST_SLOPE -> torque.negated();
      case MOST_SLOPE -> torque;
    };
  }

  /** Returns the sums of its stretch, which are kept while the next joint is the same. */
  Stretches.Loads loads(Joint next, Stretches stretches) {
    if (loads == null || loadsEnd != next.z) {
      loads = stretches.sums(this, next);
      loadsEnd = next.z;
    }
    return loads;
  }
}
