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
  /**
   * Among many points, any that is within this many rounding errors of a plane is not looked at.
   */
  private static final double UNSEEN = 4;

  /**
   * The worst violation of a plane that should lie on or above every point.
   *
   * @param bound the point that rises most, or one of the {@link SlopeSigns}
   * @param amount by how much; no less than the truth, and exact if it is over the margin
   */
  record Overhang(int bound, double amount) {}

  private final StandardCoordinates coordinates;
  private final TripleVector heights;
  private final Cloud cloud;
  private final double largest;

  /** Takes standard heights, which are not copied. */
  Clearance(StandardCoordinates coordinates, TripleVector heights) {
    this.coordinates = coordinates;
    this.heights = heights;
    cloud = Cloud.of(coordinates, heights.rounded());
    largest = Vectors.largest(cloud.heights());
  }

  StandardCoordinates coordinates() {
    return coordinates;
  }

  /** Returns the heights in doubles. */
  Cloud cloud() {
    return cloud;
  }

  /** Returns how much higher a point or a direction is than its mass times another point. */
  DD rise(int from, int bound) {
    return bound < 0
        ? heights.wide(from).multiply(-coordinates.signs().mass(bound))
        : heights.wide(bound).subtract(heights.wide(from));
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
   * @param margin under this, a bound in doubles will do
   */
  double gap(Interpolation held, WideVector slopes, double reach, double margin) {
    double gap = 0;
    double[] plain = slopes.rounded();
    double excused = held.miss() == 0 ? 0 : held.miss() * Vectors.norm(plain);
    double error = HeightTree.roundingError(largest, plain);
    double[] heights = cloud.heights();
    int apex = held.apex();
    for (int corner : reach == 0 ? new int[0] : held.corners()) {
      double below = corner < 0 ? Double.NaN : heights[apex] - heights[corner];
      for (int k = 0; k < plain.length && corner >= 0; k++) {
        below += plain[k] * (coordinates.column(k)[corner] - coordinates.column(k)[apex]);
      }
      below = Math.abs(below) + error;
      below = below <= margin ? below : Math.abs(over(apex, slopes, corner));
      gap =
          Math.max(gap, Math.min(below - excused / held.share(corner), reach * held.share(corner)));
    }
    return gap;
  }

  /** Returns the worst breach of the plane with these slopes through a point. */
  Overhang worst(int point, WideVector slopes, double margin) {
    double[] plain = slopes.rounded();
    double error = HeightTree.roundingError(largest, plain);
    if (!Double.isFinite(error)) {
      return new Overhang(point, Double.NaN);
    }
    HeightTree tree = cloud.members();
    Overhang[] worst = {worstOf(cloud.directions(), point, slopes)};
    double unseen = tree.skips() ? Math.min(margin, UNSEEN * error) : 0;
    worst[0] = worst[0].amount < unseen ? new Overhang(point, unseen) : worst[0];
    Plane plane = new Plane(coordinates.point(point), cloud.heights()[point], plain);
    double level = plane.heightAt(new double[plain.length]) - (tree.skips() ? 2 : 1) * error;
    tree.scan(
        plain,
        level + worst[0].amount,
        tree.scratch(),
        (other, intercept) -> {
          double amount =
              intercept - level <= margin ? intercept - level : over(point, slopes, other);
          worst[0] = worse(worst[0], other, amount);
          return level + worst[0].amount;
        });
    return worst[0];
  }

  /**
   * Returns whether a plane is breached by more than the margin, trying some likely bounds first.
   */
  boolean exceeds(int point, WideVector slopes, double margin, int[] likely) {
    return !(worstOf(likely, point, slopes).amount <= margin
        && worst(point, slopes, margin).amount <= margin);
  }

  /** Returns the worst breach of some bounds alone. */
  Overhang worstOf(int[] bounds, int point, WideVector slopes) {
    Overhang worst = new Overhang(point, 0);
    for (int bound : bounds) {
      worst = worse(worst, bound, over(point, slopes, bound));
    }
    return worst;
  }

  private static Overhang worse(Overhang worst, int bound, double amount) {
    return amount <= worst.amount || Double.isNaN(worst.amount)
        ? worst
        : new Overhang(bound, amount);
  }
}
