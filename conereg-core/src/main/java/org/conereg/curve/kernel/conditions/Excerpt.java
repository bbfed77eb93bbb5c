package org.conereg.curve.kernel.conditions;

import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.jspecify.annotations.Nullable;

/**
 * A sigmoid's problem between two knots of one cone's fit, on either side of its turn.
 *
 * <p>At a knot the fit has no moment, so the rest of the data act on the excerpt only by a force,
 * which is added to that knot's point. The fit's multipliers outside hold for every cone that turns
 * inside. So such a cone is worse than the fit by at least as much as it is on the excerpt, where
 * that takes far less work to find out.
 *
 * @param cones those of the excerpt
 * @param first the number of its first node among all
 * @param whole the fit that it was cut from
 * @param threshold a cone with a greater sum of squares on the excerpt is worse than that fit
 */
record Excerpt(Cones cones, int first, Sketch whole, double threshold) {
  /** An excerpt reaches beyond two turns by this share of their distance, and then some knots. */
  private static final double MARGIN = 0.25;

  private static final int KNOTS_BEYOND = 6;

  /** A start with more vertices than this takes longer to undo than the fit takes from scratch. */
  private static final int MOST_VERTICES = 256;

  /** Returns the excerpt around a fit's turn and another, or null if it would save little. */
  static @Nullable Excerpt of(Cones all, int turn, RegionFit fit, int other) {
    Face face = fit.face();
    Setting setting = all.setting();
    if (face == null || PrecisePoints.underflows(setting.points())) {
      return null;
    }
    double[] places = all.places();
    long margin = (long) (MARGIN * Math.abs(other - turn));
    int low = cut(face, places[(int) Math.max(0, Math.min(turn, other) - margin)], -1);
    int high =
        cut(face, places[(int) Math.min(all.count(), Math.max(turn, other) + 1 + margin)], 1);
    List<Joint> joints = face.joints();
    Joint from = joints.get(low);
    Joint to = joints.get(high);
    boolean small = 2 * (to.point - from.point) < setting.points().size();
    if (!small && joints.size() <= MOST_VERTICES) {
      return null;
    }
    Ball zero = new Ball.Quick(0, 0);
    Ball before = low == 0 ? zero : load(all, joints.get(low - 1), from, from);
    Ball after = high + 1 == joints.size() ? zero : load(all, to, joints.get(high + 1), to);
    if (!Double.isFinite(before.most() + after.most())) {
      return null;
    }
    Cones part = all.slice(from.z, to.z, before.middle(), after.middle());
    // An error in a load moves the root of any sum of squares by no more than its weighted size.
    double slop =
        Math.sqrt(setting.points().lightest()) * face.ofMultipliers()
            + weighted(setting.points(), from, before.radius())
            + weighted(setting.points(), to, after.radius());
    double own = Math.sqrt(squares(part, joints.subList(low, high + 1))) + slop;
    double root = slop + Math.sqrt(own * own + face.gainOfDoubts() + face.lossOfDoubts());
    return new Excerpt(part, all.placeOf(from.z), fit.sketch(), root * root * Ball.SAFETY);
  }

  private static double weighted(Points points, Joint joint, double error) {
    return error == 0 ? 0 : Math.sqrt(points.w(joint.point)) * error;
  }

  /**
   * Returns a joint some knots to one side of a node, at which nothing is held; or else the end.
   */
  private static int cut(Face face, double node, int side) {
    List<Joint> joints = face.joints();
    int j = face.jointAtOrBefore(node);
    for (int knots = 0; knots < KNOTS_BEYOND && j + side >= 0 && j + side < joints.size(); ) {
      j += side;
      knots += joints.get(j).permanent || joints.get(j).active != 0 ? 0 : 1;
    }
    return j;
  }

  /**
   * Returns what the force of a stretch on one of its ends adds to the value of the point there.
   */
  private static Ball load(Cones all, Joint left, Joint right, Joint end) {
    Points points = all.setting().points();
    Arithmetic doubles = new Arithmetic(all.setting(), null);
    Stretches.Loads sums = all.shop().blocks().get().sums(left, right);
    Ball a = left.fit.value().quick();
    Ball b = right.fit.value().quick();
    Ball change = right.moment.quick().minus(left.moment.quick()).minus(left.torque.quick());
    Ball shear = change.over(doubles.gap(left.z, right.z));
    Ball weight = doubles.of(points.w(end.point));
    if (end == right) {
      return sums.rb().minus(sums.ab().times(a)).minus(sums.bb().times(b)).plus(shear).over(weight);
    }
    // These sums hold the end's own point, which the excerpt has already.
    Ball own = doubles.centred(points.high(end.point)).plus(doubles.of(points.low(end.point)));
    Ball pull = sums.ra().minus(sums.aa().times(a)).minus(sums.ab().times(b)).minus(shear);
    return pull.over(weight).minus(own.minus(a));
  }

  /** Returns an upper bound on the sum of squares of some joints' fit on an excerpt. */
  private static double squares(Cones part, List<Joint> joints) {
    Points points = part.setting().points();
    int shift = joints.get(0).point;
    double sum = 0;
    double moved = 0;
    for (int j = 0, i = 0; j + 1 < joints.size(); j++) {
      Joint left = joints.get(j);
      Joint right = joints.get(j + 1);
      Ball a = left.fit.value().quick();
      Ball b = right.fit.value().quick();
      double size = Math.abs(a.middle()) + Math.abs(b.middle());
      double error = a.radius() + b.radius() + 8 * Math.ulp(1.0) * size;
      double slope = (b.middle() - a.middle()) / (right.z - left.z);
      for (int end = j + 2 == joints.size() ? points.size() : right.point - shift; i < end; i++) {
        double residual = points.y(i) - a.middle() - (points.z(i) - left.z) * slope;
        sum += points.w(i) * residual * residual;
        moved += points.w(i) * error * error;
      }
    }
    double root = Math.sqrt(sum) + Math.sqrt(moved);
    return root * root * (1 + (points.size() + 8) * Math.ulp(1.0));
  }

  /**
   * Fits the cone of a turn, which is numbered among all, from a curve near it. Returns null if no
   * curve of the cone meets the excerpt's conditions.
   */
  @Nullable RegionFit fit(int turn, Sketch near) {
    Setting setting = cones.setting();
    Sketch start = whole.under(near).part(setting.first(), Math.nextUp(setting.last()));
    boolean useful = start.z().length >= 2 && start.z().length <= MOST_VERTICES;
    return RegionFit.of(
        cones.shop(),
        cones.region(turn - first, turn - first),
        useful ? start : Sketch.blank(setting.first(), setting.last()));
  }

  /** Returns by how much a cone's sum of squares here certainly exceeds the threshold. */
  double surplus(RegionFit part) {
    return part.squares().surplusOver(Squares.of(new Ball.Quick(threshold, 0), 0));
  }
}
