package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.proof.ChainCertifier;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Joint}s of a region, each with the rules that apply there. Given the curvature,
 * few do: a slope is limited only where it is least or greatest, and so is a value.
 */
final class Joints {
  /** A sketch of a curved fit holds a slope only to about this share of the spread. */
  private static final double SKETCHED_SLOPE = 1e-4;

  /** A face without its numbers: where the joints are, and their active rules. */
  record Pattern(double[] z, int[] active) {
    static Pattern of(List<Joint> joints) {
      return new Pattern(
          joints.stream().mapToDouble(joint -> joint.z).toArray(),
          joints.stream().mapToInt(joint -> joint.active).toArray());
    }
  }

  private final Setting setting;
  private final Region region;
  private final Arithmetic arithmetic;
  private final FeasibleCurve start;
  private final Ball[] startValues;
  private final Ball[] startSlopes;
  private final @Nullable Ball floor;
  private final @Nullable Ball ceiling;
  private final double lastLink;
  private final double[] permanent;

  Joints(Setting setting, Region region, FeasibleCurve start, Arithmetic arithmetic) {
    this.setting = setting;
    this.region = region;
    this.start = start;
    this.arithmetic = arithmetic;
    startValues = new Ball[start.anchors().length];
    startSlopes = new Ball[startValues.length];
    Arrays.setAll(startValues, k -> start.value(k, arithmetic));
    Arrays.setAll(startSlopes, k -> start.slope(k, arithmetic));
    floor = start.bound(false, arithmetic);
    ceiling = start.bound(true, arithmetic);
    lastLink = setting.nodeBefore(setting.last());
    double[] free =
        region.curved()
            ? setting.nodes(region.from(), region.to())
            : setting.nodes(setting.first(), setting.last());
    permanent = Setting.union(free, setting.anchors(setting.nodeAfter(setting.first()), lastLink));
  }

  /** Returns the permanent joints and these others, with no rule active, on the feasible curve. */
  List<Joint> at(double[] others) {
    double[] anchors = start.anchors();
    List<Joint> joints = new ArrayList<>();
    int anchor = 0;
    int point = 0;
    int kept = 0;
    for (double z : Setting.union(permanent, others)) {
      anchor += anchor + 1 < anchors.length && anchors[anchor + 1] == z ? 1 : 0;
      Ball slope = startSlopes[anchor];
      Ball value = startValues[anchor].plus(slope.times(arithmetic.gap(anchors[anchor], z)));
      boolean bends = anchor > 0 && anchors[anchor] == z;
      Ball bend = bends ? slope.minus(startSlopes[anchor - 1]) : arithmetic.zero;
      point = setting.pointFrom(z, point);
      boolean stays = permanent[kept] == z;
      kept += stays ? 1 : 0;
      joints.add(make(z, point, stays, new Joint.Pose(value, bend, slope)));
    }
    return joints;
  }

  /** Returns the joints of an earlier search, with its rules active. */
  List<Joint> like(Pattern pattern) {
    List<Joint> joints = at(pattern.z);
    for (int j = 0; j < joints.size(); j++) {
      joints.get(j).active = pattern.active[j];
    }
    return joints;
  }

  /** Returns joints at a sketch's vertices, with the rules active that it touches. */
  List<Joint> like(Sketch sketch) {
    double[] z = sketch.z();
    double[] values = sketch.values();
    double spread = setting.points().spread();
    List<Joint> joints = at(z);
    int k = 0;
    for (Joint joint : joints) {
      k += k + 2 < z.length && z[k + 1] == joint.z ? 1 : 0;
      int next = Math.min(k + 1, z.length - 1);
      double gap = setting.gap(z[k], z[next]);
      double rise = values[next] - values[k];
      double near =
          ChainCertifier.TOUCHING * (Math.abs(values[k]) + Math.abs(values[next]) + spread);
      double nearSlope = region.curved() ? near + SKETCHED_SLOPE * spread * gap : near;
      boolean vertex = z[k] == joint.z || z[next] == joint.z;
      double value = z[k] == joint.z ? values[k] : values[next];
      joint.set(Rule.BEND, joint.sign != 0 && !vertex);
      if (vertex && joint.floor != null && value - joint.floor.middle() <= near) {
        joint.set(Rule.FLOOR, true);
      } else if (vertex && joint.ceiling != null && joint.ceiling.middle() - value <= near) {
        joint.set(Rule.CEILING, true);
      }
      if (joint.leastSlope != null && rise - joint.leastSlope.middle() * gap <= nearSlope) {
        joint.set(Rule.LEAST_SLOPE, true);
      } else if (joint.mostSlope != null && joint.mostSlope.middle() * gap - rise <= nearSlope) {
        joint.set(Rule.MOST_SLOPE, true);
      }
    }
    return joints;
  }

  /** Returns the joints that a curve need not run straight through. */
  static List<Joint> knots(List<Joint> joints) {
    return joints.stream().filter(joint -> !joint.has(Rule.BEND)).toList();
  }

  /** Returns the feasible curve of some joints, with a vertex at each knot. */
  static Sketch sketch(List<Joint> joints) {
    List<Joint> knots = knots(joints);
    return new Sketch(
        knots.stream().mapToDouble(joint -> joint.z).toArray(),
        knots.stream().mapToDouble(joint -> joint.feasible.value().middle()).toArray());
  }

  /** Returns a new knot at a point in the stretch of another joint, on the same feasible curve. */
  Joint inside(Joint left, int point) {
    double z = setting.points().z(point) + 0.0;
    Ball slope = left.feasible.slope();
    Ball value = left.feasible.value().plus(slope.times(arithmetic.gap(left.z, z)));
    return make(z, point, false, new Joint.Pose(value, arithmetic.zero, slope));
  }

  private Joint make(double z, int point, boolean stays, Joint.Pose feasible) {
    Joint joint = new Joint(z, point, stays, feasible, arithmetic.zero);
    boolean first = z == setting.first();
    boolean last = z == setting.last();
    boolean turning = z >= region.from() && z <= region.to();
    joint.sign = first || last ? 0 : region.bend(z);
    int pin = setting.pinAt(z);
    if (pin >= 0) {
      joint.pin = start.pin(pin, arithmetic);
    } else if (setting.leastSlope() >= 0 || setting.mostSlope() <= 0) {
      boolean rising = setting.leastSlope() >= 0;
      joint.floor = (rising ? first : last) ? floor : null;
      joint.ceiling = (rising ? last : first) ? ceiling : null;
    } else {
      joint.floor = first || last || turning ? floor : null;
      joint.ceiling = region.curved() || turning ? ceiling : null;
    }
    if (!last) {
      boolean free = !region.curved() || (turning && z < region.to());
      boolean convexStart = first && region.bend(z) > 0;
      if (free || convexStart || z == lastLink) {
        joint.leastSlope = limit(region.leastSlope(setting, Math.nextUp(z)));
      }
      if (free || (first && !convexStart)) {
        joint.mostSlope = limit(region.mostSlope(setting, z));
      }
    }
    return joint;
  }

  private @Nullable Ball limit(double slope) {
    return Double.isFinite(slope) ? arithmetic.of(slope) : null;
  }
}
