package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.data.Bounds;

/**
 * Lower bounds on the sum of squares at each peak, by weak duality.
 *
 * <p>Take any values f, and any number S for each link. At a node, let the step in S be its
 * weighted residual, less the force of a pin or a bound, less an imbalance e. Then every curve g of
 * a cone has a sum of squares of at least
 *
 * <pre>Σw(y - f)² - Σe²/w + 2 Σ S·(rise of g - rise of f) - 2 Σ force·(limit - f),</pre>
 *
 * and each link's term is least at one of its limits. If f is the cone's fit and S its running sum
 * of residuals, that is its optimum. For another peak only the terms of the links between change.
 */
final class PeakBounds {
  /** Each term takes at most eight roundings, of half this size. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** A limit counts as tight within this share of the spread. The bounds hold for any value. */
  private static final double TIGHT = 1e-10;

  private final Setting setting;
  private final Chain chain;
  private final Bounds range;
  private final double[] ofPeaks;

  /** S for the link after each node. */
  private final double[] sums;

  /** The squares of the points that pins hide. */
  private final double hidden;

  /** A bound on the weighted length of the rounding in the centred values. */
  private final double centring;

  // The fit at hand, and the force of the ceiling on its peak.
  private int peak;
  private double[] values = {};
  private double ceilingForce;

  /** Starts with a bound of zero from one peak to another, and rules out the rest. */
  PeakBounds(Setting setting, Chain chain, int first, int last) {
    this.setting = setting;
    this.chain = chain;
    range = setting.centredBounds();
    sums = new double[chain.z().length];
    ofPeaks = new double[sums.length];
    Arrays.fill(ofPeaks, 0, first, Double.POSITIVE_INFINITY);
    Arrays.fill(ofPeaks, last + 1, ofPeaks.length, Double.POSITIVE_INFINITY);
    Points points = setting.points();
    Sum underPins = Sum.create();
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      int i = setting.pointFrom(setting.pinPlace(pin), 0);
      if (i < points.size() && points.z(i) == setting.pinPlace(pin)) {
        double residual = points.above(i, setting.pinValue(pin));
        underPins.add(points.w(i) * residual * residual);
      }
    }
    hidden = underPins.getAsDouble();
    centring = ROUNDING * Math.sqrt(Peaks.squares(points));
  }

  /** Returns the bounds so far. Not a copy. */
  double[] ofPeaks() {
    return ofPeaks;
  }

  /** Returns the slack under which a limit counts as tight. */
  double tolerance() {
    return TIGHT * setting.points().spread();
  }

  /**
   * Raises the bounds by a fit that has a peak, and returns its sum of squares.
   *
   * @param covered gains that peak, and those on its flat top whose bound is as good
   */
  double raise(int top, double[] fit, BitSet covered) {
    peak = top;
    values = fit;
    double[] y = chain.y();
    double[] w = chain.w();
    Sum bound = Sum.of(hidden);
    double squares = hidden;
    double size = hidden;
    double sum = 0;
    ceilingForce = 0;
    for (int i = 0; i < sums.length; i++) {
      double load = w[i] * (y[i] - fit[i]);
      double imbalance = ROUNDING * (Math.abs(sum) + Math.abs(load));
      double term = load * (y[i] - fit[i]);
      squares += term;
      size += term;
      sum += load;
      double limit = limit(i);
      if (!Double.isNaN(limit)) {
        double force = sum - leaving(i, sum);
        imbalance += ROUNDING * Math.abs(force);
        ceilingForce = i == peak && w[i] > 0 && limit == range.upper() ? force : ceilingForce;
        size += (Math.abs(force) + Math.abs(sum - force)) * Math.abs(limit);
        sum -= force;
      }
      double link = i + 1 < sums.length ? work(i, sum, i < peak) : Double.NEGATIVE_INFINITY;
      if (link == Double.NEGATIVE_INFINITY || -link * w[i] > sum * sum) { // Zero costs less.
        imbalance += Math.abs(sum);
        sum = 0;
      } else {
        term += link;
        size += Math.abs(link) + 2 * Math.abs(sum * (fit[i + 1] - fit[i]));
      }
      double lost = w[i] == 0 ? 0 : imbalance / w[i] * imbalance;
      size += 2 * lost;
      bound.add(term - lost);
      sums[i] = sum;
    }
    double own = bound.getAsDouble() - ROUNDING * size;
    covered.set(peak);
    ofPeaks[peak] = Points.larger(ofPeaks[peak], uncentred(own));
    spread(own, -1, covered);
    spread(own, 1, covered);
    return squares;
  }

  /** Returns the pin or bound that a node is exactly on and that may bear a force, or NaN. */
  private double limit(int i) {
    boolean held =
        chain.isPin(i)
            || (i == peak && values[i] == range.upper())
            || ((i == 0 || i == sums.length - 1) && values[i] == range.lower());
    return held ? values[i] : Double.NaN;
  }

  /** Returns the S after a held node that suits the links up to the next, or to a free one. */
  private double leaving(int node, double arriving) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double added = 0;
    for (int i = node; low < high && (i == node || Double.isNaN(limit(i))); i++) {
      added += i == node ? 0 : chain.w()[i] * (chain.y()[i] - values[i]);
      boolean end = i + 1 == sums.length;
      high = end || work(i, 1, i < peak) < -tolerance() ? Math.min(high, -added) : high;
      low = end || work(i, -1, i < peak) < -tolerance() ? Math.max(low, -added) : low;
    }
    double wanted = Math.max(low, Math.min(arriving, high));
    if (chain.isPin(node)) {
      return wanted;
    }
    boolean onCeiling = node == peak && values[node] == range.upper();
    return onCeiling ? Math.min(wanted, arriving) : Math.max(wanted, arriving);
  }

  /** Returns a link's term: the least of 2·S·(rise of g - rise of f), if g rises or falls there. */
  private double work(int link, double sum, boolean rising) {
    if (sum == 0) {
      return 0;
    }
    double slope = sum > 0 ? (rising ? 0 : setting.leastSlope()) : rising ? setting.mostSlope() : 0;
    double rise = slope * setting.gap(chain.z()[link], chain.z()[link + 1]);
    return 2 * sum * (rise - (values[link + 1] - values[link]));
  }

  /**
   * Moves the peak one way, until another fit's bound is better. On the ceiling, its force moves
   * along. The terms that go are as they were computed, and the bound still allows for their
   * rounding.
   */
  private void spread(double own, int step, BitSet covered) {
    double change = 0;
    double size = 0;
    boolean level = true;
    for (int i = peak + step; i >= 0 && i < sums.length; i += step) {
      int link = Math.min(i, i - step);
      level &= values[i] == values[peak];
      double sum = sums[link] + (level ? step * ceilingForce : 0);
      double term = work(link, sum, step > 0);
      change += term - work(link, sums[link], step < 0);
      size +=
          Math.abs(change) + Math.abs(term) + 2 * Math.abs(sum * (values[i] - values[i - step]));
      double bound = uncentred(own + (change - ROUNDING * size));
      if (!(bound >= ofPeaks[i])) {
        return;
      }
      ofPeaks[i] = bound;
      if (level && change >= -ROUNDING * own) {
        covered.set(i);
      }
    }
  }

  /** Turns a bound for the centred doubles into one for the data. */
  private double uncentred(double bound) {
    return bound <= 0 ? 0 : Math.max(0, bound - ROUNDING * bound - 2 * centring * Math.sqrt(bound));
  }
}
