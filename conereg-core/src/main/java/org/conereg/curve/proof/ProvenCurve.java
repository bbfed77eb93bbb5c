package org.conereg.curve.proof;

import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.data.Yardstick;

/**
 * Where the optimum under some conditions is proved to lie, in the units of a {@link Setting}. It
 * is not the answer that a caller gets, but what that answer is measured against.
 *
 * @param z the vertices: ascending nodes, the first and the last among them
 * @param values the curve there, with the points' offset
 * @param error a bound on the optimum's distance beyond rounding, as a share of the spread
 */
public record ProvenCurve(double[] z, double[] values, double error) {
  /** Returns the same curve with more error. */
  public ProvenCurve widened(double more) {
    return new ProvenCurve(z, values, error + more);
  }

  /**
   * Returns a bound on the distance of some predictions from the optimum, as a breach.
   *
   * @param nodes ascending
   * @param predictions one for each node, in the caller's units
   */
  public double breach(double[] nodes, double[] predictions, Points points) {
    Yardstick yardstick = points.yardstick();
    double worst = 0;
    for (int i = 0, k = 0; i < nodes.length; i++) {
      k = Points.firstAtOrAfter(nodes[i], z, k, z.length);
      double distance = Math.abs(predictions[i] * points.factor() - valueAt(nodes[i], k));
      if (distance != 0) {
        double size = Math.max(Math.abs(values[k]), z[k] == nodes[i] ? 0 : Math.abs(values[k - 1]));
        worst = Math.max(worst, yardstick.breach(distance, size));
      }
    }
    return worst + error;
  }

  /** Returns a bound on the distance between two optima, as a share of the spread. */
  public double distanceTo(ProvenCurve other, Points points) {
    double distance = Math.max(farthestVertexFrom(other), other.farthestVertexFrom(this));
    return points.yardstick().share(distance) + error + other.error;
  }

  private double farthestVertexFrom(ProvenCurve other) {
    double distance = 0;
    for (int i = 0, k = 0; i < z.length; i++) {
      k = Points.firstAtOrAfter(z[i], other.z, k, other.z.length);
      distance = Math.max(distance, Math.abs(values[i] - other.valueAt(z[i], k)));
    }
    return distance;
  }

  /** Takes a node and the first vertex at or after it. */
  private double valueAt(double node, int k) {
    return z[k] == node
        ? values[k]
        : values[k - 1] + (node - z[k - 1]) / (z[k] - z[k - 1]) * (values[k] - values[k - 1]);
  }
}
