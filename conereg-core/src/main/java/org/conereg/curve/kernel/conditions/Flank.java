package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;

/**
 * One side of a sigmoid's fit, seen from its turn. The left is given a half turn, so that both are
 * concave. Nodes and links are counted outwards from 0, and the nodes are grouped in <em>rings</em>
 * of growing size. Every number allows for its rounding.
 */
final class Flank {
  private static final double EPSILON = Math.ulp(1.0);

  private final Setting setting;
  private final Points points;
  private final Arithmetic doubles;
  private final double[] places;
  private final List<Joint> joints;
  private final int side;

  /** The number of node 0 among the places, and among the joints; and the count of nodes. */
  private final int origin;

  private final int firstJoint;
  private final int size;

  /** The first node of each ring, and then the count of nodes. */
  private final int[] starts;

  /** Σw, Σwu and Σwu² up to each ring, where u is the distance from node 0. */
  private final List<Ball[]> totals = new ArrayList<>();

  /** For each ring, the left joint of the stretch that leads to the node before it. */
  private final Joint[] tangents;

  /** Takes a side, -1 or 1, of a cone's face. */
  Flank(Cones cones, int turn, int side, Face face) {
    this.side = side;
    joints = face.joints();
    setting = cones.setting();
    points = setting.points();
    doubles = new Arithmetic(setting, null);
    places = cones.places();
    origin = side > 0 ? turn + 1 : turn;
    size = side > 0 ? places.length - origin : origin + 1;
    firstJoint = face.jointAtOrBefore(z(0));
    IntList found = new IntList();
    for (long start = 0; start < size; start += Math.max(1, start / 2)) {
      found.add((int) start);
    }
    found.add(size);
    starts = found.toArray();
    tangents = new Joint[starts.length];
    Arrays.setAll(
        tangents,
        ring -> {
          int last = Math.max(starts[ring] - 1, 0);
          return joints.get(face.jointAtOrBefore(Math.min(z(last), z(last - 1))));
        });
    totals.add(new Ball[] {doubles.zero, doubles.zero, doubles.zero});
    for (int ring = 0; ring < rings(); ring++) {
      totals.add(added(totals.get(ring), z(starts[ring]), z(starts[ring + 1] - 1)));
    }
  }

  private Ball[] added(Ball[] before, double near, double far) {
    int from = setting.pointFrom(Math.min(near, far), 0);
    int to = setting.pointFrom(Math.nextUp(Math.max(near, far)), from);
    double start = z(0);
    double weight = 0;
    double first = 0;
    double second = 0;
    for (int i = from; i < to; i++) {
      double u = side * setting.gap(start, points.z(i));
      weight += points.w(i);
      first += points.w(i) * u;
      second += points.w(i) * u * u;
    }
    double rounding = (to - from + 4) * EPSILON;
    double[] sums = {weight, first, second};
    Ball[] after = new Ball[sums.length];
    Arrays.setAll(
        after, k -> before[k].plus(doubles.of(sums[k], rounding * sums[k] + Ball.UNDERFLOW)));
    return after;
  }

  int rings() {
    return starts.length - 1;
  }

  int start(int ring) {
    return starts[ring];
  }

  double z(int node) {
    return places[origin + side * node];
  }

  double distance(int near, int far) {
    return side * setting.gap(z(near), z(far));
  }

  /** Returns an upper bound on how far the slope at the turn exceeds the least. */
  double excessSlope() {
    return turnJoint().fit.slope().quick().minus(doubles.of(setting.leastSlope())).most();
  }

  private Joint turnJoint() {
    return joints.get(side > 0 ? firstJoint - 1 : firstJoint);
  }

  /**
   * Returns the height at a z of the fit's tangent before a ring. Towards the turn, that lies above
   * the fit's least-squares line over any earlier rings.
   */
  Ball tangent(int ring, double z) {
    Joint joint = tangents[ring];
    Ball rise = joint.fit.slope().quick().times(doubles.gap(joint.z, z));
    return joint.fit.value().quick().plus(rise).signed(side);
  }

  /**
   * Returns a height that no curve exceeds up to a node: that of a bound, or of a pin from there
   * on.
   */
  Ball wall(int node) {
    double least = side > 0 ? setting.bounds().upper() : -setting.bounds().lower();
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      boolean beyond = side * (setting.pinPlace(pin) - z(node)) >= 0;
      least = beyond ? Math.min(least, side * setting.pinValue(pin)) : least;
    }
    return least == Double.POSITIVE_INFINITY
        ? doubles.of(0, least)
        : doubles.centred(side * least).signed(side);
  }

  /** Returns the leverage at a z of the least-squares line from one ring up to another. */
  Ball leverage(int from, int to, double z) {
    Ball weight = totals.get(to)[0].minus(totals.get(from)[0]);
    Ball first = totals.get(to)[1].minus(totals.get(from)[1]);
    Ball mean = first.over(weight);
    Ball scatter = totals.get(to)[2].minus(totals.get(from)[2]).minus(first.times(mean));
    Ball arm = doubles.gap(z(0), z).signed(side).minus(mean);
    return doubles.one.over(weight).plus(arm.times(arm).over(scatter));
  }

  /** Follows the multipliers over so many links, or over all. */
  Statics statics(long links) {
    return new Statics((int) Math.min(links, size - 1));
  }

  /**
   * The moments along the flank, less the multiplier of the greatest slope. A link's <em>shear</em>
   * is the slope of the moments there: the running sum of the loads.
   */
  final class Statics {
    /** A lower bound on each link's shear. */
    private final double[] shears;

    /** Upper bounds on zero and the moments up to each node, and on zero and minus the shears. */
    private final double[] highest;

    private final double[] descents;
    private int undoubted;

    private Statics(int links) {
      shears = new double[links];
      highest = new double[links];
      descents = new double[links];
      undoubted = links;
      double relief = Math.max(0, -turnJoint().torque.negated().quick().most());
      for (int link = 0, j = firstJoint; link < links; j += side) {
        Joint near = joints.get(j);
        Joint far = joints.get(j + side);
        undoubted = near.doubtful || far.doubtful ? Math.min(undoubted, link) : undoubted;
        Ball moment = near.moment.quick().signed(side).minus(doubles.of(relief));
        link = follow(near, far, link, moment.most());
      }
    }

    /** Follows a stretch from its first link, and returns the link after it. */
    private int follow(Joint near, Joint far, int first, double start) {
      Joint left = side > 0 ? near : far;
      Joint right = side > 0 ? far : near;
      int from = setting.pointFrom(Math.nextUp(left.z), left.point);
      int count = right.point - from;
      Ball a = near.fit.value().quick();
      Ball b = far.fit.value().quick();
      double perWidth = 1 / (far.z - near.z);
      double onNear = 0;
      double weight = 0;
      double loads = 0;
      for (int i = from; i < right.point; i++) {
        double load = load(i, near.z, perWidth, a.middle(), b.middle());
        onNear += load * ((far.z - points.z(i)) * perWidth);
        weight += points.w(i);
        loads += Math.abs(load);
      }
      Ball change = right.moment.quick().minus(left.moment.quick()).minus(left.torque.quick());
      Ball slope = change.over(doubles.gap(left.z, right.z));
      double ofValues =
          a.radius() + b.radius() + 8 * EPSILON * (Math.abs(a.middle()) + Math.abs(b.middle()));
      double error =
          slope.radius()
              + 2 * weight * ofValues
              + 2 * (count + 4) * EPSILON * (loads + Math.abs(slope.middle()));
      double shear = slope.middle() - onNear;
      double moment = start;
      int end = Math.min(first + count + 1, shears.length);
      for (int link = first, i = side > 0 ? from : right.point - 1; link < end; link++, i += side) {
        shears[link] = shear - error;
        highest[link] = Math.max(link == 0 ? 0 : highest[link - 1], moment);
        descents[link] = Math.max(link == 0 ? 0 : descents[link - 1], error - shear);
        if (link + 1 < end) {
          double rise = (shear + error) * distance(link, link + 1);
          moment += rise + 2 * EPSILON * (Math.abs(moment) + 2 * Math.abs(rise));
          shear += load(i, near.z, perWidth, a.middle(), b.middle());
        }
      }
      return end;
    }

    private double load(int point, double from, double perWidth, double a, double b) {
      double fit = a + (points.z(point) - from) * perWidth * (b - a);
      return side * points.w(point) * (points.y(point) - fit);
    }

    int links() {
      return shears.length;
    }

    /** Returns the number of links before the first whose multipliers are in doubt. */
    int undoubted() {
      return undoubted;
    }

    /** Returns how many of those links begin at a moment that is certainly not positive. */
    int unstrained() {
      int count = 0;
      while (count < undoubted && highest[count] == 0) {
        count++;
      }
      return count;
    }

    /** Returns how many links the moments rise over, never to come down so far again. */
    int ascending() {
      int count = shears.length;
      double lowest = 0; // The least moment from a node on, less its own.
      for (int link = shears.length - 1; link >= 0; link--) {
        double rise = shears[link] * distance(link, link + 1);
        lowest = Math.min(0, lowest + rise - 2 * EPSILON * (2 * Math.abs(rise) - lowest));
        count = lowest == 0 ? count : link;
      }
      return count;
    }

    /** Returns a bound on zero and the moments at so many nodes. */
    double highest(int nodes) {
      return nodes == 0 ? 0 : highest[nodes - 1];
    }

    /** Returns a bound on zero and on how steeply the moments fall over so many links. */
    double steepestDescent(int links) {
      return descents[links - 1];
    }
  }
}
