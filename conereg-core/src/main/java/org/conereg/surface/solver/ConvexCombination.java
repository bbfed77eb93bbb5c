package org.conereg.surface.solver;

import java.util.Arrays;

/**
 * A convex combination of points. If it lies at a point, or below it where the surface must
 * increase, its height may not exceed that point's: those are all the inequalities of the cone. The
 * directions that make up the difference are among its corners, with the masses of their {@link
 * SlopeSigns}.
 */
final class ConvexCombination {
  /** The points, and then the directions. */
  private final int[] corners;

  private final double[] shares;
  private final int size;

  /** The sum of each direction's share times its mass, and the same for all corners. */
  private final double directedMass;

  private final double mass;

  /**
   * Combines the bounds whose shares are positive, and scales those so that their masses, taken as
   * positive, sum to one.
   */
  ConvexCombination(SlopeSigns signs, int[] names, double[] given) {
    int[] kept = new int[names.length];
    double[] keptShares = new double[names.length];
    int count = 0;
    int points = 0;
    double total = 0;
    for (int k = 0; k < 2 * names.length; k++) {
      int at = k % names.length;
      if (given[at] > 0 && (names[at] >= 0) == (k == at)) {
        kept[count] = names[at];
        keptShares[count++] = given[at];
        points += k == at ? 1 : 0;
        total += given[at] * Math.abs(signs.mass(names[at]));
      }
    }
    size = points;
    corners = Arrays.copyOf(kept, count);
    shares = new double[count];
    double directed = 0;
    double negative = 0;
    for (int k = 0; k < count; k++) {
      shares[k] = keptShares[k] / total;
      directed += k < size ? 0 : shares[k] * signs.mass(corners[k]);
      negative += signs.mass(corners[k]) < 0 ? shares[k] : 0;
    }
    directedMass = directed;
    mass = 1 - 2 * negative;
  }

  /** Returns the points, and then the directions. Not a copy. */
  int[] corners() {
    return corners;
  }

  /** Returns the sum of each share times its mass: one, unless a mass is negative. */
  double mass() {
    return mass;
  }

  /** Returns the number of points. */
  int size() {
    return size;
  }

  int point(int k) {
    return corners[k];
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
    double excess = -directedMass * level;
    for (int k = 0; k < size; k++) {
      excess += shares[k] * (values[corners[k]] - level);
    }
    return excess;
  }
}
