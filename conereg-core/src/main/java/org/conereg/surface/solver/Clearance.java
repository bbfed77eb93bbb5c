package org.conereg.surface.solver;

import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;

/**
 * Measures how far points rise above a plane through one of them. Between points that nearly
 * coincide a plane is so steep that doubles would blur that by whole percents, so whatever they
 * cannot settle is worked out again in twice the precision. Immutable.
 */
final class Clearance {
  /** A coordinate or a height in doubles, and each step of a sum of them, is off by no more. */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /**
   * The worst breach of a plane.
   *
   * @param bound the point that rises most, or {@code ~k} if it is that slope k is negative
   * @param amount by how much; no less than the truth, and exact if it is over the margin
   */
  record Overhang(int bound, double amount) {}

  private final StandardCoordinates frame;
  private final TripleVector heights;
  private final double[] rounded;

  /** Takes standard heights, which are not copied. */
  Clearance(StandardCoordinates frame, TripleVector heights) {
    this.frame = frame;
    this.heights = heights;
    rounded = heights.rounded();
  }

  StandardCoordinates frame() {
    return frame;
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
    return rise(point, bound).subtract(slopes.dot(frame.way(point, bound))).hi();
  }

  /**
   * Returns how far the plane through an apex misses the corners that hold it up. A corner counts
   * for no more than the distance that its share of the force could move it.
   *
   * @param reach how far the whole force could move a point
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
      double[] column = frame.column(k);
      double origin = column[point];
      for (int i = 0; i < above.length; i++) {
        above[i] -= plain[k] * (column[i] - origin);
      }
      terms += Math.abs(plain[k]);
      if (frame.isIncreasing() && -plain[k] > worst.amount) {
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
