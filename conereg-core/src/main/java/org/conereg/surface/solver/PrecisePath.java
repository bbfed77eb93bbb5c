package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Decides which of the listed rows bind, where doubles cannot: the rows around two points that
 * nearly coincide may differ in slack by 1e-20. It follows the central path from near an almost
 * optimal point, with exact residuals and a factor in twice the precision. Not thread-safe.
 *
 * <p>Each row is first loosened by just enough to put that point on the path. The loosening shrinks
 * with the gap, so multipliers stay bounded although the rows leave hardly any interior.
 */
final class PrecisePath {
  /**
   * The path ends when the typical slack of a binding row is this share of the values' variation.
   */
  private static final double DEPTH = 1e-24;

  /**
   * From this depth on the rounding of the rows can block it, so it ends once no row is undecided,
   * or at a step this short.
   */
  private static final double BLURRED = 1e-21;

  private static final double STUCK = 0.2;

  /** The share of the way to the boundary that a step goes. */
  private static final double STEP = 0.95;

  /** The least give, times the weight that resists it, that the factor can carry. */
  private static final double LEAST_GIVE = 1e-27;

  /** It starts from this many times the greatest product of a row's error and its force. */
  private static final double CAUTION = 10;

  /** A row that misses its point by rounding stays loosened by this many times the effect. */
  private static final double MISSES = 16;

  private static final int MOST_STEPS = 120;

  private final FaceState state;
  private final Curvature curvature;
  private final double scale;
  private final double[] slacks;
  private final double[] multipliers;

  /** What each row is loosened by, for a mean product of slack and multiplier of one. */
  private final double[] loosening;

  private final double typical;

  /**
   * Starts from a state, which it will move.
   *
   * @param guessed a multiplier for each row, which may be zero
   * @param scale the size of the values' variation
   * @param far whether the values have yet to move visibly
   */
  PrecisePath(FaceState state, Curvature curvature, double[] guessed, double scale, boolean far) {
    this.state = state;
    this.curvature = curvature;
    this.scale = scale;
    double[] excess = state.excess();
    int m = excess.length;
    typical =
        Math.max(
            Arrays.stream(guessed).average().orElse(0),
            Vectors.EPSILON * scale * curvature.meanWeight());
    double product = BLURRED * scale * typical;
    for (int k = 0; k < m; k++) {
      double force = excess[k] > 0 ? Math.max(guessed[k], typical) : guessed[k];
      product = Math.max(product, CAUTION * Math.abs(excess[k]) * force);
    }
    // A force that no listed row bears will move the point, and the path must leave room for that.
    // Near the optimum the rows can take it up, and so high a start would be a long way back.
    double[] unborne = state.force(TripleVector.of(guessed));
    for (int i = 0; far && i < curvature.points(); i++) {
      product = Math.max(product, unborne[i] * unborne[i] / curvature.meanWeight());
    }
    slacks = new double[m];
    multipliers = new double[m];
    loosening = new double[m];
    for (int k = 0; k < m; k++) {
      double balanced = Math.sqrt(product * state.rows.inertia(k, curvature.weights()));
      slacks[k] = Math.max(Math.abs(excess[k]), product / Math.max(guessed[k], balanced));
      multipliers[k] = product / slacks[k];
      loosening[k] = (slacks[k] + excess[k]) / product;
    }
  }

  /**
   * Follows the path, and returns the multipliers of the rows that bind, and zero for the others.
   */
  double[] follow(Ordering ordering, BooleanSupplier stop) {
    int m = slacks.length;
    boolean[] tight = new boolean[m];
    double length = 0;
    boolean decided = false;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double product = Vectors.dot(slacks, multipliers, m) / m;
      double target = product * (length > 0.9 ? 0.01 : length > 0.5 ? 0.1 : 0.4);
      double[] give = new double[m];
      double[] room = state.excess();
      for (int k = 0; k < m; k++) {
        give[k] = slacks[k] / multipliers[k] + LEAST_GIVE / curvature.meanWeight();
        room[k] = loosening[k] * target + MISSES * scale * state.listed.get(k).miss() - room[k];
      }
      RowFactor factor =
          product > (decided ? BLURRED : DEPTH) * scale * typical
              ? RowFactor.of(curvature, curvature.diagonal(), state.rows, give, ordering, stop)
              : null;
      if (factor == null) {
        break;
      }
      double[] force = state.force(TripleVector.of(multipliers));
      BarrierStep step = new BarrierStep(slacks, multipliers, factor, target, force, room);
      double[] before = multipliers.clone();
      length = step.take(STEP, 0);
      if (!(length > (product < BLURRED * scale * typical ? STUCK : 0))) {
        System.arraycopy(before, 0, multipliers, 0, m);
        break;
      }
      state.move(length, step.move());
      tight = step.binding(curvature.meanWeight(), BLURRED * scale);
      decided = step.undecided == 0;
    }
    for (int k = 0; k < m; k++) {
      multipliers[k] = tight[k] ? multipliers[k] : 0;
    }
    return multipliers;
  }
}
