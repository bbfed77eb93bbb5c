package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideFactor;
import org.conereg.linalg.WideVector;
import org.conereg.surface.solver.Clearance.Overhang;

/**
 * A {@link PlaneSearch} at one of the points in twice the precision, with no allowance for the
 * rounding of positions. It is far slower, and serves the points whose planes in doubles fail. Not
 * thread-safe.
 */
final class WidePlaneSearch {
  /** Some hundreds of roundings in twice the precision, as a share of the heights or the slopes. */
  private static final double NOISE = 0x1p-98;

  /** A search takes a few steps for each predictor and each lift; this many are a cycle. */
  private static final int MOST_STEPS = 500;

  private final Clearance clearance;
  private final StandardCoordinates coordinates;
  private final WideVector trend;
  private final int point;
  private final WideFactor factor;
  private final List<ConvexCombination> combinations = new ArrayList<>();

  /** The bounds {@code slopes·displacement ≥ rise - lift} that are held tight, by their names. */
  private final List<Integer> tight = new ArrayList<>();

  private double lift;
  private WideVector slopes;

  /** By position. As the bounds are of the form {@code ≥}, they are negative. */
  private WideVector multipliers = WideVector.zeros(0);

  /**
   * Finds the plane nearest to the trend that no point rises above by more than the margin, lifting
   * it off its own point if there is no other way.
   *
   * @param hints points that are likely to touch it, and are tried before the others
   */
  WidePlaneSearch(Clearance clearance, int point, double margin, int... hints) {
    this.clearance = clearance;
    double[] trend = clearance.cloud().trend();
    this.trend = WideVector.of(trend);
    this.point = point;
    coordinates = clearance.coordinates();
    factor = WideFactor.identity(trend.length);
    slopes = this.trend;
    lift = Math.max(margin / 2, NOISE);
    for (int step = 0; step < MOST_STEPS * trend.length; step++) {
      // A bound that was made tight is off by the lift, and must not seem violated.
      double allowed = 2 * lift + NOISE * Vectors.largest(slopes.rounded());
      Overhang worst = clearance.worstOf(hints, point, slopes);
      worst = worst.amount() > allowed ? worst : clearance.worst(point, slopes, allowed);
      if (!(worst.amount() > allowed) || !enter(worst.bound())) {
        break;
      }
    }
  }

  /** Returns how far the plane lies above its own point. */
  double lift() {
    return lift;
  }

  WideVector slopes() {
    return slopes;
  }

  /**
   * Returns the combinations above the point that lifted the plane, each higher than the one
   * before.
   */
  List<ConvexCombination> combinations() {
    return combinations;
  }

  /** Makes a bound tight or lifts the plane. Returns false if the directions alone conflict. */
  private boolean enter(int bound) {
    while (true) {
      factor.split(coordinates.displacement(point, bound));
      double violation = clearance.over(point, slopes, bound) - (bound < 0 ? 0 : lift);
      int blocking = factor.blocking(-1, violation, multipliers, position -> -1);
      if (blocking < 0 && factor.isDependent()) {
        return liftOver(bound);
      }
      if (blocking < 0) {
        factor.append();
        tight.add(bound);
        settle();
        return true;
      }
      factor.remove(blocking);
      tight.remove(blocking);
      settle();
    }
  }

  /** A bound contradicts the tight ones, so together they are a combination above the plane. */
  private boolean liftOver(int bound) {
    int[] names =
        IntStream.concat(tight.stream().mapToInt(Integer::intValue), IntStream.of(bound)).toArray();
    double[] shares = new double[names.length];
    DD excess = DD.ZERO;
    double total = 0;
    for (int k = 0; k < names.length; k++) {
      DD share = k < tight.size() ? factor.coefficient(k).negate() : DD.ONE;
      shares[k] = share.hi();
      excess = excess.add(share.multiply(clearance.rise(point, names[k])));
      total += names[k] < 0 ? 0 : shares[k];
    }
    combinations.add(new ConvexCombination(coordinates.signs(), names, shares));
    if (!(total > 0)) {
      return false;
    }
    lift = 2 * Math.max(lift, excess.hi() / total);
    while (!tight.isEmpty()) {
      factor.remove(tight.size() - 1);
      tight.remove(tight.size() - 1);
    }
    settle();
    return true;
  }

  /** Works the slopes and the multipliers out from the tight bounds. */
  private void settle() {
    multipliers = WideVector.zeros(tight.size());
    for (int position = 0; position < tight.size(); position++) {
      int bound = tight.get(position);
      multipliers.set(position, clearance.rise(point, bound).subtract(bound < 0 ? 0 : lift));
    }
    slopes = factor.solve(trend, multipliers);
  }
}
