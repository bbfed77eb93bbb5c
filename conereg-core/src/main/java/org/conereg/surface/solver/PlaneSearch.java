package org.conereg.surface.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lowest plane over a {@link Cloud} at one place, and of such planes the one whose slopes
 * are nearest to the trend, the slopes of the least-squares plane. Not thread-safe.
 *
 * <p>The plane is pinned at the place, first at a given height. Each point then bounds the slopes
 * by a half-space, and the nearest slopes in all of them are a projection in as many unknowns as
 * there are predictors, solved by the dual active-set method. Where half-spaces contradict each
 * other, the proof is a {@link ConvexCombination} at the place that lies above the pin, and the pin
 * is lifted to it. Unlike the simplex method this cannot stall on the many points that share a
 * facet, and it needs no special case for points that span fewer dimensions.
 *
 * <p>A bound is named by its point, or by {@code ~k} if it is one of the {@link SlopeSigns}.
 */
final class PlaneSearch implements HeightTree.Visitor {
  /** The rounding in a difference of heights, which are of size one. */
  private static final double ROUNDING = 0x1p-50;

  /**
   * After this many steps for each predictor without a new point or a lift, the search is cycling
   * on rounding, and doubles its tolerance with each further step.
   */
  private static final int PATIENCE = 16;

  /** Lifting the pin over a combination of less mass than this would magnify rounding too much. */
  private static final double LEAST_MASS = 0x1p-20;

  private static final int NONE = Integer.MIN_VALUE;

  private final Cloud cloud;
  private final StandardCoordinates coordinates;
  private final SmallQr tight;
  private final double[] slopes;
  private final double[] normal;
  private final double[] scratch;

  /** The points met so far, which are checked before the whole cloud is scanned. */
  private int[] known = new int[16];

  private int knownCount;
  private double[] place = {};
  private double height;
  private double lift;
  private double nudge;
  private double tolerance;
  private int idleSteps;
  private int highest;
  private @Nullable ConvexCombination combination;

  PlaneSearch(Cloud cloud) {
    this.cloud = cloud;
    coordinates = cloud.coordinates();
    int dimension = coordinates.dimension();
    tight = new SmallQr(dimension);
    slopes = new double[dimension];
    normal = new double[dimension];
    scratch = cloud.members().scratch();
  }

  /**
   * Finds the plane.
   *
   * @param height the lowest that it may be at the place
   * @param overshoot the share by which its lift over that height may be too great
   * @param hints bounds that are likely to touch it
   */
  void find(double[] place, double height, double overshoot, int... hints) {
    this.place = place;
    this.height = height;
    lift = 0;
    nudge = ROUNDING;
    tolerance = ROUNDING;
    idleSteps = 0;
    combination = null;
    knownCount = 0;
    for (int hint : hints) {
      if (hint >= 0) {
        remember(hint);
      }
    }
    tight.clear();
    System.arraycopy(cloud.trend(), 0, slopes, 0, slopes.length);
    for (int bound = violatedBound(); bound != NONE; bound = violatedBound()) {
      if (!enter(bound)) {
        liftOver(bound, overshoot);
      } else if (++idleSteps > PATIENCE * slopes.length) {
        tolerance *= 2;
      }
    }
  }

  /** Finds and returns the supporting plane at one of the cloud's own points. */
  Plane planeAt(int point, int... hints) {
    find(coordinates.point(point), cloud.heights()[point], 0, hints);
    return plane();
  }

  Plane plane() {
    return coordinates.signs().enforce(new Plane(place, height + lift, slopes));
  }

  /** Returns the combination that lifted the plane last, or null if none did. */
  @Nullable ConvexCombination combination() {
    return combination;
  }

  /**
   * Returns the {@link #combination} if it exceeds the given height by more than a margin plus so
   * many times the plane's {@link StandardCoordinates#roundingError}, else null.
   */
  @Nullable ConvexCombination combinationAbove(double margin, double roundingErrors) {
    return combination != null
            && combination.excess(cloud.heights(), height)
                > margin + roundingErrors * coordinates.roundingError(slopes)
        ? combination
        : null;
  }

  /** Returns the points that tilt the plane away from the trend, weighted by their multipliers. */
  ConvexCombination touchingPoints() {
    return combinationOf(NONE, tight.multipliers, 1);
  }

  /** Returns the points that decided this search, as hints for a like one. */
  int[] hints() {
    int[] hints = new int[2 * slopes.length + 1];
    int count = 0;
    for (; combination != null && count < combination.size(); count++) {
      hints[count] = combination.point(count);
    }
    for (int j = 0; j < tight.size(); j++) {
      if (tight.names[j] >= 0 && !contains(hints, count, tight.names[j])) {
        hints[count++] = tight.names[j];
      }
    }
    return Arrays.copyOf(hints, count);
  }

  private int violatedBound() {
    double most = tolerance + coordinates.roundingError(slopes);
    int worst = NONE;
    int[] directions = cloud.directions();
    for (int k = -directions.length; k < knownCount; k++) {
      int bound = k < 0 ? directions[k + directions.length] : known[k];
      double violation = violation(bound);
      if (violation > most && !contains(tight.names, tight.size(), bound)) {
        most = violation;
        worst = bound;
      }
    }
    if (worst != NONE) {
      return worst;
    }
    double intercept = height + lift + most / 2;
    for (int k = 0; k < slopes.length; k++) {
      intercept -= slopes[k] * place[k];
    }
    highest = NONE;
    cloud.members().scan(slopes, intercept, scratch, this);
    if (highest == NONE || !(violation(highest) > most) || contains(known, knownCount, highest)) {
      return NONE;
    }
    remember(highest);
    return highest;
  }

  @Override
  public double visit(int point, double intercept) {
    highest = point;
    return intercept;
  }

  private double violation(int bound) {
    double violation =
        bound < 0
            ? -coordinates.signs().mass(bound) * (height + lift)
            : cloud.heights()[bound] - height - lift;
    for (int k = 0; k < slopes.length; k++) {
      violation -= slopes[k] * coordinates.step(place, bound, k);
    }
    return violation;
  }

  /** Makes a violated bound tight, or returns false if it contradicts the active ones. */
  private boolean enter(int bound) {
    for (int k = 0; k < normal.length; k++) {
      normal[k] = coordinates.step(place, bound, k);
    }
    tight.split(normal);
    while (true) {
      int blocking = -1;
      double partial = Double.POSITIVE_INFINITY;
      for (int j = 0; j < tight.size(); j++) {
        double rate = tight.coefficients[j];
        if (rate > 0 && tight.multipliers[j] < partial * rate) {
          blocking = j;
          partial = tight.multipliers[j] / rate;
        }
      }
      boolean independent = !isDependent();
      if (independent && (blocking < 0 || violation(bound) <= partial * tight.remainderSquared())) {
        tight.append(bound);
        settle();
        return true;
      }
      if (blocking < 0) {
        return false;
      }
      tight.step(partial, slopes, independent);
      tight.remove(blocking);
    }
  }

  /**
   * Returns whether moving the points by their rounding could put the normal in the others' span.
   */
  private boolean isDependent() {
    double terms = 1;
    for (int j = 0; j < tight.size(); j++) {
      terms += Math.abs(tight.coefficients[j]);
    }
    return tight.size() == slopes.length
        || !(tight.remainderSquared() > terms * coordinates.roundingError(tight.remainder));
  }

  /**
   * Combines the active points with the weights {@code sign * shares}, where those are positive,
   * and any extra point with weight one.
   */
  private ConvexCombination combinationOf(int extra, double[] shares, double sign) {
    int[] names = Arrays.copyOf(tight.names, tight.size() + 1);
    double[] signed = new double[names.length];
    for (int j = 0; j < tight.size(); j++) {
      signed[j] = sign * shares[j];
    }
    names[tight.size()] = extra;
    signed[tight.size()] = extra == NONE ? 0 : 1;
    return new ConvexCombination(coordinates.signs(), names, signed);
  }

  /**
   * Lifts the plane over the combination that a bound makes with the tight ones, plus a nudge for
   * rounding error. The nudge doubles while lifts gain nothing, so rounding cannot stall the search
   * for long. A combination without positive mass only gets worse by a lift, and is put up with.
   */
  private void liftOver(int bound, double overshoot) {
    ConvexCombination higher = combinationOf(bound, tight.coefficients, -1);
    double excess = higher.excess(cloud.heights(), height);
    if (higher.mass() < LEAST_MASS) {
      combination = excess > lift ? higher : combination;
      tolerance = 2 * Math.max(tolerance, violation(bound));
      settle();
      return;
    }
    excess /= higher.mass();
    if (excess > lift) {
      combination = higher;
    }
    nudge *= excess > lift + nudge ? 1 : 2;
    lift = Math.max(lift, excess * (1 + overshoot)) + nudge;
    idleSteps = 0;
    settle();
  }

  /**
   * Works the slopes out afresh from the active bounds, dropping those with negative multipliers.
   */
  private void settle() {
    double[] multipliers = tight.multipliers;
    while (true) {
      System.arraycopy(cloud.trend(), 0, slopes, 0, slopes.length);
      for (int j = 0; j < tight.size(); j++) {
        multipliers[j] = violation(tight.names[j]);
      }
      tight.correct(slopes);
      int wrong = -1;
      for (int j = 0; j < tight.size(); j++) {
        wrong = multipliers[j] < (wrong < 0 ? 0 : multipliers[wrong]) ? j : wrong;
      }
      if (wrong < 0) {
        return;
      }
      tight.remove(wrong);
    }
  }

  private void remember(int point) {
    if (knownCount == known.length) {
      known = Arrays.copyOf(known, 2 * knownCount);
    }
    known[knownCount++] = point;
    idleSteps = 0;
  }

  private static boolean contains(int[] values, int count, int value) {
    for (int k = 0; k < count; k++) {
      if (values[k] == value) {
        return true;
      }
    }
    return false;
  }
}
