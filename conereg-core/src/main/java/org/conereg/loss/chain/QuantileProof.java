package org.conereg.loss.chain;

import org.conereg.Certificate;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.data.Spread;
import org.conereg.loss.LossProblem;

/**
 * Certifies a quantile curve. A row above the fit pulls it by τ times its weight, one below by τ -
 * 1, and one on it by anything between. The fit is optimal if such pulls balance along every way
 * that it could move, and press against every constraint that holds it.
 *
 * <p>An imbalance is divided by the weight that takes part in it, so its breach is the change of τ
 * in those rows that would remove it.
 */
final class QuantileProof {
  private final double[] x;
  private final double[] y;
  private final double[] w;
  private final double level;
  private final double spread;
  private double feasibility;
  private double stationarity;
  private double multiplierSign;
  private double complementarity;

  private QuantileProof(ChainRows rows, double level) {
    x = rows.x();
    y = rows.y();
    w = rows.w();
    this.level = level;
    spread = Spread.of(y.length, i -> y[i]).width();
  }

  private Certificate certificate() {
    return new Certificate(
        feasibility / spread, stationarity, multiplierSign, complementarity / spread);
  }

  /** Certifies the values of an increasing fit. It needs no hints. */
  static Certificate ofSteps(ChainRows rows, double[] values, double level, Bounds bounds) {
    QuantileProof proof = new QuantileProof(rows, level);
    for (int from = 0, to; from < values.length; from = to) {
      double value = values[from];
      to = from + 1;
      while (to < values.length && values[to] == value) {
        to++;
      }
      double next = to < values.length ? values[to] : value;
      boolean splitsATie = to < values.length && proof.x[to] == proof.x[to - 1];
      double beyond = Math.max(Math.abs(bounds.clip(value) - value), splitsATie ? next - value : 0);
      proof.feasibility = Math.max(proof.feasibility, Math.max(beyond, value - next));
      if (value > bounds.lower()) {
        proof.pressOnStep(from, to, 1, value, level);
      }
      if (value < bounds.upper()) {
        proof.pressOnStep(to - 1, from - 1, -1, value, 1 - level);
      }
    }
    return proof.certificate();
  }

  /**
   * No leading part of a step may gain by falling, and no trailing part by rising. One would, if
   * more than the given share of its weight were strictly on that side of it.
   */
  private void pressOnStep(int start, int end, int step, double value, double share) {
    double total = 0;
    double beyond = 0;
    double worst = 0;
    for (int i = start; i != end; i += step) {
      total += w[i];
      beyond += w[i] * (Double.doubleToRawLongBits(step * (y[i] - value) + 0.0) >>> 63);
      double gain = beyond - share * total;
      if (gain > worst * total && (i + step == end || x[i + step] != x[i])) {
        worst = gain / total;
      }
    }
    stationarity = Math.max(stationarity, beyond / total - share);
    multiplierSign = Math.max(multiplierSign, worst);
  }

  /**
   * Certifies a concave curve.
   *
   * @param knots the curve. They are among the rows' x, and include both ends
   * @param hints a pull for each row, which counts only within what its place allows
   * @param rising whether the curve must not fall
   */
  static Certificate ofConcave(
      ChainRows rows, ChainRows knots, double[] hints, double level, boolean rising) {
    QuantileProof proof = new QuantileProof(rows, level);
    double[] places = knots.x();
    double[] values = knots.y();
    int last = places.length - 1;
    boolean flatEnd = rising && last > 0 && values[last] == values[last - 1];
    double[] pulls = proof.pulls(places, values, hints);
    proof.checkBends(places, values, rising);
    Hats hats = new Hats(rows, pulls);
    int[] firstRows = new int[last + 1];
    for (int k = 1; k <= last; k++) {
      firstRows[k] = Points.firstAtOrAfter(places[k], proof.x, firstRows[k - 1], pulls.length);
    }
    int lastFree = flatEnd ? last - 1 : last;
    for (int k = 0; k <= lastFree; k++) {
      int before = firstRows[Math.max(k - 1, 0)];
      double imbalance = hats.meanPull(before, firstRows[k], k < lastFree ? firstRows[k + 1] : -1);
      proof.stationarity = Math.max(proof.stationarity, Math.abs(imbalance));
      if (k < last) {
        double gain = hats.greatestMeanPull(firstRows[k], k < lastFree ? firstRows[k + 1] : -1);
        proof.multiplierSign = Math.max(proof.multiplierSign, gain);
      }
    }
    return proof.certificate();
  }

  /**
   * Returns the pull of each row. One that is within the tolerance of the fit may take its hint.
   */
  private double[] pulls(double[] places, double[] values, double[] hints) {
    double[] pulls = new double[x.length];
    for (int i = 0, k = 0; i < x.length; i++) {
      k += k + 1 < places.length && x[i] >= places[k + 1] ? 1 : 0;
      int next = x[i] == places[k] ? k : k + 1;
      double share = next == k ? 0 : (x[i] - places[k]) / (places[next] - places[k]);
      double residual = y[i] - (values[k] + share * (values[next] - values[k]));
      double rounding = LossProblem.rounding(Math.abs(values[k]) + Math.abs(values[next]));
      double distance = Math.abs(residual) - rounding;
      pulls[i] = w[i] * (level - 0.5 + Math.copySign(0.5, residual));
      if (!(distance > Certificate.TOLERANCE * spread)) {
        double hint = Math.max(w[i] * (level - 1), Math.min(w[i] * level, hints[i]));
        double gap = Math.max(distance, 0) * Math.abs(hint - pulls[i]) / w[i];
        complementarity = Math.max(complementarity, gap);
        pulls[i] = hint;
      }
    }
    return pulls;
  }

  /** Measures how far any knot lies under the concave hull of them all, or under an earlier one. */
  private void checkBends(double[] places, double[] values, boolean rising) {
    int[] hull = new int[places.length];
    int size = 0;
    for (int k = 0; k < places.length; k++) {
      while (size > 1 && depth(places, values, hull[size - 2], hull[size - 1], k) > 0) {
        size--;
      }
      hull[size++] = k;
    }
    double highest = values[0];
    for (int k = 1, h = 1; k < places.length; k++) {
      h += k > hull[h] ? 1 : 0;
      double rounding =
          LossProblem.rounding(Math.abs(values[hull[h - 1]]) + Math.abs(values[hull[h]]));
      highest = rising ? Math.max(highest, values[k]) : values[k];
      double depth = Math.max(depth(places, values, hull[h - 1], k, hull[h]), highest - values[k]);
      feasibility = Math.max(feasibility, depth - rounding);
    }
  }

  /** Returns how far a knot lies under the chord of two others. */
  private static double depth(double[] places, double[] values, int left, int knot, int right) {
    double run = places[right] - places[left];
    return (places[right] - places[knot]) / run * (values[left] - values[knot])
        + (places[knot] - places[left]) / run * (values[right] - values[knot]);
  }
}
