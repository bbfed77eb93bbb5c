package org.conereg.surface.solver;

import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;

/**
 * Measures how far points rise above a plane through one of them. Between points that nearly
 * coincide a plane is so steep that the rounding error in doubles reaches whole percents, so any
 * doubtful case is worked out again in twice the precision. Immutable.
 */
final class Clearance {
  /** A bound on the relative rounding error of a coordinate, a height, or one step of their sum. */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /**
   * The worst violation of a plane that should lie on or above every point.
   *
   * @param bound the point that rises most, or {@code ~k} if it is that slope k is negative
   * @param amount by how much; no less than the truth, and exact if it is over the margin
   */
  record Overhang(int bound, double amount) {}

  private final StandardCoordinates coordinates;
  private final TripleVector heights;
  private final double[] rounded;

  /** Takes standard heights, which are not copied. */
  Clearance(StandardCoordinates coordinates, TripleVector heights) {
    this.coordinates = coordinates;
    this.heights = heights;
    rounded = heights.rounded();
  }

  StandardCoordinates coordinates() {
    return coordinates;
  }

  /** Returns the heights in doubles. Not a copy. */
  double[] rounded() {
    return rounded;
  }

  /** Returns how much higher a point is than another; zero for the bound on a slope. */
  DD rise(int from, int bound) {
    return bound < 0 ? DD.ZERO : heights.wide(bound).subtract(heights.wide(from));
  }

  /** Returns by how much a point rises above the plane through another, or a slope is negative. */
  double over(int point, WideVector slopes, int bound) {
    return rise(point, bound).subtract(slopes.dot(coordinates.displacement(point, bound))).hi();
  }

  /**
   * Returns the complementarity error of an interpolation: how far the plane through its apex
   * misses its corners. A corner counts for no more than its share of the multiplier could move it.
   *
   * @param reach how far the whole multiplier could move a point
   */
  double gap(Interpolation held, WideVector slopes, double reach) {
    double gap = 0;
    double excused = held.miss() * Vectors.norm(slopes.rounded());
    for (int corner : reach == 0 ? new int[0] : held.corners()) {
      double below = Math.abs(over(held.apex(), slopes, corner)) - excused / held.share(corner);
      gap = Math.max(gap, Math.min(below, reach * held.share(corner)));
    }
    return gap;
  }

  /** Returns the worst breach of the plane with these slopes through a point. */
  Overhang worst(int point, WideVector slopes, double margin) {
    double[] above = rounded.clone();
    double[] plain = slopes.rounded();
    double terms = Vectors.largest(rounded);
    Overhang worst = new Overhang(point, 0);
    for (int k = 0; k < plain.length; k++) {
      double[] column = coordinates.column(k);
      double origin = column[point];
      for (int i = 0; i < above.length; i++) {
        above[i] -= plain[k] * (column[i] - origin);
      }
      terms += Math.abs(plain[k]);
      if (coordinates.isIncreasing() && -plain[k] > worst.amount) {
        worst = new Overhang(~k, -plain[k]);
      }
    }
    double level = rounded[point] - (plain.length + 2) * ROUNDING * terms;
    for (int i = 0; i < above.length; i++) {
      double atMost = above[i] - level;
      if (!(atMost <= worst.amount)) {
        double amount = atMost <= margin ? atMost : over(point, slopes, i);
        worst =
            amount <= worst.amount || Double.isNaN(worst.amount) ? worst : new Overhang(i, amount);
      }
    }
    return worst;
  }
}
