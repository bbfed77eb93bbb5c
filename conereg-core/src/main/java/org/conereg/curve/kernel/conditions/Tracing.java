package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.proof.ChainCertifier;
import org.conereg.data.Bounds;

/**
 * Turns a fit into a {@link Polyline} in the caller's units. Pins and bounds are met to the bit,
 * and vertices at which the curve does not bend are left out.
 */
final class Tracing {
  /** The most that leaving out vertices moves a value, as a share of the spread. */
  private static final double MOST_MOVED = 1e-13;

  private final Setting setting;
  private final Points points;
  private final Bounds bounds;
  private final double[] x;
  private final double[] values;
  private int size;

  private Tracing(Setting setting, int capacity) {
    this.setting = setting;
    points = setting.points();
    bounds = setting.conditions().bounds();
    x = new double[capacity];
    values = new double[capacity];
  }

  /** Traces the feasible curve of some joints. */
  static Polyline of(Setting setting, List<Joint> joints, Arithmetic arithmetic) {
    Tracing tracing = new Tracing(setting, joints.size());
    double room = MOST_MOVED * setting.points().spread();
    boolean[] flat = new boolean[joints.size()];
    boolean[] exact = new boolean[joints.size()];
    int freedom = 0;
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      Joint.Pose pose = joint.feasible;
      boolean held = joint.heldValue() != null;
      freedom +=
          (joint.has(Rule.BEND) ? 0 : 1) - (held ? 1 : 0) - (joint.heldSlope() == null ? 0 : 1);
      double moved =
          joint.has(Rule.BEND) ? 0 : Math.abs(pose.bend().middle()) + pose.bend().radius();
      if (j > 0 && j + 1 < joints.size() && joint.pin == null && moved <= room) {
        room -= moved;
        continue;
      }
      double value = arithmetic.uncentred(pose.value()).middle();
      if (joint.has(Rule.FLOOR) || joint.has(Rule.CEILING)) {
        value = joint.has(Rule.FLOOR) ? setting.bounds().lower() : setting.bounds().upper();
      }
      flat[tracing.size] = pose.slope().isZero();
      exact[tracing.size] = held;
      tracing.add(joint.z, value);
    }
    tracing.level(flat, exact);
    return tracing.polyline(freedom);
  }

  /** Traces a fit without curvature. */
  static Polyline of(Setting setting, Sketch sketch, int degreesOfFreedom) {
    double[] z = sketch.z();
    double[] centred = sketch.values();
    Tracing tracing = new Tracing(setting, z.length);
    Bounds range = setting.centredBounds();
    for (int k = 0; k < z.length; k++) {
      boolean inner = k > 0 && k + 1 < z.length && setting.pinAt(z[k]) < 0;
      if (inner && centred[k - 1] == centred[k] && centred[k] == centred[k + 1]) {
        continue;
      }
      double near = ChainCertifier.TOUCHING * (Math.abs(centred[k]) + setting.points().spread());
      double value = centred[k] + setting.points().offset();
      if (centred[k] - range.lower() <= near) {
        value = setting.bounds().lower();
      } else if (range.upper() - centred[k] <= near) {
        value = setting.bounds().upper();
      }
      tracing.add(z[k], value);
    }
    return tracing.polyline(degreesOfFreedom);
  }

  private void add(double z, double value) {
    int pin = setting.pinAt(z);
    x[size] = setting.x(z);
    values[size++] =
        pin >= 0 ? setting.conditions().pins().get(pin).y() : points.unscale(value, bounds);
  }

  /** Gives the two ends of each flat segment the same bits: those of a held end, if it has one. */
  private void level(boolean[] flat, boolean[] exact) {
    for (int k = size - 2; k >= 0; k--) {
      values[k] = flat[k] && !exact[k] ? values[k + 1] : values[k];
    }
    for (int k = 1; k < size; k++) {
      values[k] = flat[k - 1] && !exact[k] ? values[k - 1] : values[k];
    }
  }

  private Polyline polyline(int degreesOfFreedom) {
    return new Polyline(Arrays.copyOf(x, size), Arrays.copyOf(values, size), degreesOfFreedom);
  }
}
