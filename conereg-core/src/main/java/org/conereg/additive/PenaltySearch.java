package org.conereg.additive;

import java.util.function.DoubleUnaryOperator;
import org.conereg.data.Sample;

/**
 * Minimises a score over the penalties of one spline, from the stiffest curve down to no effect on
 * even the lightest rows.
 *
 * <p>A score may have several minima, and jumps where the face changes. So the search scans every
 * half decade, and then bisects around the best. It tries only points of a fixed lattice, and so
 * gives the same penalty whatever rounding does to the scores.
 *
 * @param lowest the logarithm to base 10 of the least penalty
 * @param highest that of the greatest
 */
record PenaltySearch(int lowest, int highest) {
  /** A sum of squares from normal equations is known only to this share of the total. */
  static final double RESOLUTION = 1e-14;

  /** Scores are on the scale of a deviance, where a smaller difference is rounding. */
  private static final double TIE = 1e-7;

  /** The steps of the scan and of the last bisection, in decades. */
  private static final double COARSE = 0.5;

  private static final double FINE = 1.0 / 64;

  /** The penalty is lost on a coefficient that has this many decades more mass. */
  private static final int UNFELT = 8;

  /** A penalty this many decades above the mass of the smoothest wave leaves nothing of it. */
  private static final int CRUSHING = 3;

  /** The logarithm of the largest penalty that rounding allows. */
  private static final int CEILING = 6;

  /**
   * A penalty and its score.
   *
   * @param decades the logarithm of the penalty
   */
  record Choice(double decades, double score) {
    double penalty() {
      return StrictMath.pow(10, decades);
    }
  }

  /** Returns the search that suits a spline under a sample's weights. */
  static PenaltySearch of(TermColumns term, Sample sample) {
    double[] mass = new double[term.size()];
    term.addTransposeProduct(sample.weights(), mass, 0);
    double total = 0;
    double lightest = Double.POSITIVE_INFINITY;
    for (double value : mass) {
      total += value;
      lightest = value >= Double.MIN_NORMAL ? Math.min(lightest, value) : lightest;
    }
    return new PenaltySearch(
        (int) Math.floor(StrictMath.log10(lightest / total)) - UNFELT,
        Math.min(CEILING, CRUSHING + (int) Math.ceil(StrictMath.log10(feltBySmoothestWave(term)))));
  }

  /**
   * Returns about the penalty that halves the smoothest wave which it sees. For differences of
   * order d, that wave turns by about 2d radians in all.
   */
  static double feltBySmoothestWave(TermColumns term) {
    int order = term.isAutomatic() ? 3 : 2;
    return StrictMath.pow(term.size() / (2.0 * order), 2 * order) / term.size();
  }

  /** Returns the penalty of the least score. Of those that tie, it is the greatest. */
  Choice minimise(DoubleUnaryOperator score) {
    Choice best = new Choice(highest, Double.POSITIVE_INFINITY);
    for (double decades = highest; decades >= lowest; decades -= COARSE) {
      best = better(best, decades, score);
    }
    for (double step = COARSE / 2; step >= FINE; step /= 2) {
      double middle = best.decades;
      best = better(better(best, middle + step, score), middle - step, score);
    }
    return best;
  }

  private Choice better(Choice best, double decades, DoubleUnaryOperator score) {
    if (decades < lowest || decades > highest) {
      return best;
    }
    double found = score.applyAsDouble(StrictMath.pow(10, decades));
    return found < best.score - TIE ? new Choice(decades, found) : best;
  }
}
