package org.conereg.curve.kernel.steps;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.conereg.data.Bounds;
import org.conereg.data.Pooled;

/**
 * PAVA one point at a time, with the sum of squares of the best increasing fit so far. A point can
 * be tried without being kept. Every term of the sum is a square, so nothing cancels, and the sum
 * is compensated, so that small terms are not lost after a large one.
 */
public final class PrefixLevels {
  private final Pava levels = new Pava(0, 16);
  private final Bounds bounds;
  private int size;

  /** The sum of squares within the levels, and its compensation term. */
  private double within;

  private double withinLost;

  /** For each k, the same pair for what clipping to the bounds adds on the first k levels. */
  private double[] clipping = new double[32];

  private int triedLevel;
  private double triedWeight;
  private double triedMean;
  private double triedRise;

  public PrefixLevels(Bounds bounds) {
    this.bounds = bounds;
  }

  /** Returns the sum of squares of the points kept and one more. */
  public double tryPoint(double weight, double y) {
    triedLevel = levels.size();
    triedWeight = weight;
    triedMean = y;
    triedRise = 0;
    while (triedLevel > 0 && levels.mean(triedLevel - 1) >= triedMean) {
      triedLevel--;
      double other = levels.weight(triedLevel);
      double gap = levels.mean(triedLevel) - triedMean;
      triedRise += triedWeight / (triedWeight + other) * other * gap * gap;
      triedMean = Pooled.mean(levels.mean(triedLevel), other, triedMean, triedWeight);
      triedWeight += other;
    }
    double lost = withinLost + clipping[2 * triedLevel + 1];
    return within + clipping[2 * triedLevel] + (triedRise + triedClipping() + lost);
  }

  private double triedClipping() {
    double excess = triedMean - bounds.clip(triedMean);
    return triedWeight * excess * excess;
  }

  /** Keeps the point last tried. */
  public void keep() {
    int at = 2 * triedLevel;
    if (at + 2 == clipping.length) {
      clipping = Arrays.copyOf(clipping, 2 * clipping.length);
    }
    DD clipped = DD.ofSum(clipping[at], triedClipping());
    clipping[at + 2] = clipped.hi();
    clipping[at + 3] = clipping[at + 1] + clipped.lo();
    DD sum = DD.ofSum(within, triedRise);
    within = sum.hi();
    withinLost += sum.lo();
    levels.truncate(triedLevel);
    levels.push(++size, triedWeight, triedMean);
  }

  /** Returns the number of points kept. */
  int size() {
    return size;
  }

  /** Returns the fit at the point last tried. */
  double triedMean() {
    return triedMean;
  }

  /** Returns a copy of the levels, the point last tried included. */
  Pava triedLevels() {
    Pava copy = new Pava(0, triedLevel + 1);
    for (int k = 0; k < triedLevel; k++) {
      copy.push(levels.end(k), levels.weight(k), levels.mean(k));
    }
    copy.push(size + 1, triedWeight, triedMean);
    return copy;
  }
}
