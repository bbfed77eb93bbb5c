package org.conereg.surface.solver;

import java.util.Arrays;

/**
 * A convex combination of points. If it lies at a point, or below it where the surface must
 * increase, its height may not exceed that point's: those are all the inequalities of the cone.
 */
final class ConvexCombination {
  private final int[] points;
  private final double[] shares;
  private final int[] axes;

  private ConvexCombination(int[] points, double[] shares, int[] axes) {
    this.points = points;
    this.shares = shares;
    this.axes = axes;
    double total = 0;
    for (double share : shares) {
      total += share;
    }
    for (int k = 0; k < shares.length; k++) {
      shares[k] /= total;
    }
  }

  /**
   * Combines the bounds of a {@link PlaneSearch} whose shares are positive, and scales those of the
   * points to a sum of one.
   */
  static ConvexCombination ofBounds(int[] names, double[] shares) {
    int[] points = new int[names.length];
    double[] kept = new double[names.length];
    int[] axes = new int[names.length];
    int count = 0;
    int axisCount = 0;
    for (int k = 0; k < names.length; k++) {
      if (shares[k] > 0 && names[k] >= 0) {
        points[count] = names[k];
        kept[count++] = shares[k];
      } else if (shares[k] > 0) {
        axes[axisCount++] = ~names[k];
      }
    }
    return new ConvexCombination(
        Arrays.copyOf(points, count), Arrays.copyOf(kept, count), Arrays.copyOf(axes, axisCount));
  }

  /** Returns the predictors in which the combination lies below its point. Not a copy. */
  int[] axes() {
    return axes;
  }

  int size() {
    return points.length;
  }

  int point(int k) {
    return points[k];
  }

  double share(int k) {
    return shares[k];
  }

  double[] place(StandardCoordinates coordinates) {
    double[] place = new double[coordinates.dimension()];
    for (int k = 0; k < place.length; k++) {
      place[k] = excess(coordinates.column(k), 0);
    }
    return place;
  }

  /** Returns by how much the combination of the points' values exceeds a level. */
  double excess(double[] values, double level) {
    double excess = 0;
    for (int k = 0; k < points.length; k++) {
      excess += shares[k] * (values[points[k]] - level);
    }
    return excess;
  }
}
