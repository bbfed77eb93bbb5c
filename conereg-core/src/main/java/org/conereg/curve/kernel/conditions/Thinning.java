package org.conereg.curve.kernel.conditions;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.proof.ProvenCurve;

/**
 * Leaves out the points inside blocks where the data have the curvature already. Without noise
 * nearly all those would be knots. No curve does better on all the points than the best does on
 * some; so if that one runs through the data around each such block, it is the optimum once the
 * points are put back.
 */
final class Thinning {
  private static final int BLOCK = 128;

  /** Fewer blocks than these are not worth a second solve. */
  private static final int FEWEST_BLOCKS = 8;

  /** A knot is on its point if its neighbours are knots. A bend takes two such at a block's end. */
  private static final int FLANKING_KNOTS = 2;

  private final Setting setting;
  private final Points points;

  /** The blocks that are left out, and those among all that are convex. */
  private final BitSet hollow = new BitSet();

  private final BitSet convex = new BitSet();

  /** How many blocks on either side are put back with one that fails. It doubles each time. */
  private int margin = 2;

  Thinning(Family family, Setting setting) {
    this.setting = setting;
    points = setting.points();
    boolean curved = family == Family.CONCAVE || family == Family.SIGMOID;
    for (int block = 0; curved && block < (points.size() - 1) / BLOCK; block++) {
      convex.set(block, family == Family.SIGMOID && bends(block, 1));
      hollow.set(block, convex.get(block) || bends(block, -1));
    }
    giveUpIfFew();
  }

  private void giveUpIfFew() {
    if (hollow.cardinality() < FEWEST_BLOCKS) {
      hollow.clear();
    }
  }

  /** Returns whether a block's points, both ends included, certainly bend one way and may stay. */
  private boolean bends(int block, int sign) {
    int last = Math.min((block + 1) * BLOCK, points.size() - 2);
    for (int i = Math.max(1, block * BLOCK); i <= last; i++) {
      double left = setting.gap(points.z(i - 1), points.z(i));
      double right = setting.gap(points.z(i), points.z(i + 1));
      double before = rise(i - 1) * right;
      double after = rise(i) * left;
      double lows =
          Math.abs(points.low(i - 1)) + Math.abs(points.low(i)) + Math.abs(points.low(i + 1));
      double size = Math.abs(before) + Math.abs(after) + lows * (left + right);
      if (!(sign * (after - before) > 4 * Math.ulp(1.0) * size + Ball.UNDERFLOW)
          || points.high(i) >= setting.bounds().upper()) {
        return false;
      }
    }
    return true;
  }

  private double rise(int i) {
    return (points.high(i + 1) - points.high(i)) + (points.low(i + 1) - points.low(i));
  }

  /** Returns whether no point is left out. */
  boolean isEmpty() {
    return hollow.isEmpty();
  }

  /** Returns the problem of the points that are kept. */
  Setting kept() {
    IntList kept = new IntList();
    for (int i = 0; i < points.size(); i += i % BLOCK == 0 && hollow.get(i / BLOCK) ? BLOCK : 1) {
      kept.add(i);
    }
    return setting.with(points.select(kept.toArray()));
  }

  /**
   * Returns whether the best fit of the kept points suits all that were left out. If not, it puts
   * some back.
   */
  boolean accepts(Contest contest) {
    Face face = contest.best().face();
    if (face == null || face.ofSlacks() > 0 || contest.doubt() > 0) {
      hollow.clear();
      return false;
    }
    BitSet failed = new BitSet();
    for (int block = hollow.nextSetBit(0); block >= 0; block = hollow.nextSetBit(block + 1)) {
      if (!suits(face, contest.best().region(), block)) {
        failed.set(Math.max(0, block - margin), block + margin + 1);
      }
    }
    hollow.andNot(failed);
    margin = Math.min(2 * margin, points.size() / BLOCK);
    if (!failed.isEmpty()) {
      giveUpIfFew();
    }
    return failed.isEmpty();
  }

  private boolean suits(Face face, Region cone, int block) {
    double from = points.z(block * BLOCK);
    double to = points.z((block + 1) * BLOCK);
    int sign = convex.get(block) ? 1 : -1;
    List<Joint> joints = face.joints();
    int start = face.jointAtOrBefore(from);
    boolean suits = joints.get(start).z == from && cone.bend(from) == sign && cone.bend(to) == sign;
    int first = Math.max(0, start - FLANKING_KNOTS);
    int last = Math.min(joints.size() - 1, start + 1 + FLANKING_KNOTS);
    for (int j = first; suits && j <= last; j++) {
      Joint joint = joints.get(j);
      suits =
          joint.active == 0
              && joint.pin == null
              && (j == first || joint.point == joints.get(j - 1).point + 1);
    }
    return suits;
  }

  /** Puts the points back into what is proved of the kept ones. */
  ProvenCurve filled(ProvenCurve curve) {
    double[][] all = filled(curve.z(), curve.values(), points::z, points::high);
    return new ProvenCurve(all[0], all[1], curve.error());
  }

  /** Puts the points back into the fit of the kept ones. */
  Polyline filled(Polyline line) {
    IntToDoubleFunction value = i -> points.unscale(points.high(i), setting.conditions().bounds());
    double[][] all = filled(line.knots(), line.values(), points::x, value);
    return new Polyline(
        all[0], all[1], line.degreesOfFreedom() + all[0].length - line.knots().length);
  }

  private double[][] filled(
      double[] places, double[] values, IntToDoubleFunction place, IntToDoubleFunction value) {
    if (hollow.isEmpty()) {
      return new double[][] {places, values};
    }
    double[][] all = new double[2][places.length + hollow.cardinality() * (BLOCK - 1)];
    int block = hollow.nextSetBit(0);
    for (int k = 0, size = 0; k < places.length; k++) {
      while (block >= 0 && place.applyAsDouble(block * BLOCK) < places[k]) {
        for (int i = block * BLOCK + 1; i < (block + 1) * BLOCK; i++) {
          all[0][size] = place.applyAsDouble(i);
          all[1][size++] = value.applyAsDouble(i);
        }
        block = hollow.nextSetBit(block + 1);
      }
      all[0][size] = places[k];
      all[1][size++] = values[k];
    }
    return all;
  }
}
