package org.conereg.curve.kernel.conditions;

import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;

/**
 * The nodes of a fit without curvature. A pin hides any point at its place.
 *
 * @param y the centred value of each point or pin
 * @param w its weight, which for a pin is zero
 */
record Chain(double[] z, double[] y, double[] w) {
  static Chain of(Setting setting) {
    Points points = setting.points();
    double[] z = setting.nodes(setting.first(), setting.last());
    double[] y = new double[z.length];
    double[] w = new double[z.length];
    for (int i = 0, point = 0, pin = 0; i < z.length; i++) {
      boolean pinned = pin < setting.pinCount() && setting.pinPlace(pin) == z[i];
      y[i] = pinned ? setting.pinValue(pin++) - points.offset() : points.y(point);
      w[i] = pinned ? 0 : points.w(point);
      point += point < points.size() && points.z(point) == z[i] ? 1 : 0;
    }
    return new Chain(z, y, w);
  }

  boolean isPin(int node) {
    return w[node] == 0;
  }
}
