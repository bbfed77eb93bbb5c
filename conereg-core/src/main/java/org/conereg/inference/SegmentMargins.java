package org.conereg.inference;

import java.util.Map;
import org.conereg.curve.Curve;
import org.conereg.linalg.Vectors;

/**
 * The margins of a convex or concave curve, after Deng, Han and Sen. A value's standard error is
 * that of the mean of its segment. Toward either end of the data it grows as a regression line's.
 *
 * <p>That assumes even data. Where they thin out within a segment, or a light knot has a heavy
 * neighbour, the linear model on the same knots has a wider interval, and that is taken.
 */
final class SegmentMargins implements Margins {
  /** The 95% quantile of the error over that standard error. It was set by simulation. */
  private static final double PIVOT = 2.2;

  /** The linear model's error is normal, so its variance counts by the square of 1.96 over that. */
  private static final double SHARE_OF_LINEAR = 0.8;

  private final Curve curve;
  private final double[] knots;

  /** The weight at the first knot, strictly between it and the second, at the second, and so on. */
  private final double[] weights;

  /** In the same places, the linear model's variance of each knot and covariance with the next. */
  private final double[] covariances;

  private SegmentMargins(Curve curve, double[] weights, double[] covariances) {
    this.curve = curve;
    this.weights = weights;
    this.covariances = covariances;
    knots = curve.knots();
  }

  /** Takes the distinct x that the curve was fitted to, and the weight of each. */
  static SegmentMargins of(Curve curve, double[] x, double[] weightOfX) {
    double[] knots = curve.knots();
    double[] weights = new double[2 * knots.length - 1];
    double[] gram = new double[weights.length];
    for (int i = 0; i < x.length; i++) {
      int k = Vectors.lastAtOrBefore(knots, knots.length, x[i]);
      double u = x[i] == knots[k] ? 0 : share(knots, k, x[i]);
      weights[x[i] == knots[k] ? 2 * k : 2 * k + 1] += weightOfX[i];
      gram[2 * k] += weightOfX[i] * (1 - u) * (1 - u);
      if (u > 0) {
        gram[2 * k + 1] += weightOfX[i] * (1 - u) * u;
        gram[2 * k + 2] += weightOfX[i] * u * u;
      }
    }
    return new SegmentMargins(curve, weights, inverse(gram, weights));
  }

  private static double share(double[] knots, int segment, double x) {
    return (x / 2 - knots[segment] / 2) / (knots[segment + 1] / 2 - knots[segment] / 2);
  }

  /**
   * Returns the band of a tridiagonal matrix's inverse, from its pivots. No pivot is below the
   * weight at its own knot, whatever rounding says.
   */
  private static double[] inverse(double[] gram, double[] weights) {
    double[] pivots = gram.clone();
    for (int i = 2; i < gram.length; i += 2) {
      pivots[i] = Math.max(weights[i], gram[i] - gram[i - 1] * (gram[i - 1] / pivots[i - 2]));
    }
    double[] inverse = new double[gram.length];
    int last = gram.length - 1;
    inverse[last] = 1 / pivots[last];
    for (int i = last - 2; i >= 0; i -= 2) {
      double ratio = gram[i + 1] / pivots[i];
      inverse[i + 1] = -ratio * inverse[i + 2];
      inverse[i] = 1 / pivots[i] - ratio * inverse[i + 1];
    }
    return inverse;
  }

  static SegmentMargins read(Curve curve, IntervalParameters stored) {
    int length = 2 * curve.knots().length - 1;
    return new SegmentMargins(
        curve,
        stored.notNegative("segment_weights", length),
        stored.numbers("segment_covariances", length));
  }

  @Override
  public void write(Map<String, double[]> into) {
    into.put("segment_weights", weights.clone());
    into.put("segment_covariances", covariances.clone());
  }

  @Override
  public Margin at(double[] row) {
    double x = row[0];
    if (!curve.covers(x)) {
      return Margin.UNKNOWN;
    }
    int last = knots.length - 1;
    int k = Vectors.lastAtOrBefore(knots, knots.length, x);
    if (last == 0) {
      return Margin.of(1 / Math.sqrt(weights[0]));
    }
    if (x == knots[k]) {
      double before = k > 0 ? variance(k - 1, 1) : Double.POSITIVE_INFINITY;
      double after = k < last ? variance(k, 0) : Double.POSITIVE_INFINITY;
      return Margin.of(Math.sqrt(Math.min(before, after)));
    }
    double u = share(knots, k, x);
    double error = Math.sqrt(variance(k, u));
    double sag = weights[2 * k + 1] == 0 ? sag(k, x) : 0;
    if (sag > 0 && curve.shape().direction() != 0) {
      // A monotone truth cannot bend past its value at the end of the segment that it bends toward.
      int end = curve.shape().direction() * curve.shape().curvature() < 0 ? 1 : 0;
      double room = Math.abs(curve.predict(knots[k + end]) - curve.predict(x));
      if (room < sag) {
        sag = room;
        error = Math.max(error, Math.sqrt(variance(k, end)));
      }
    }
    if (!Double.isFinite(sag)) {
      return Margin.UNKNOWN;
    }
    return curve.shape().curvature() > 0 ? new Margin(error, sag, 0) : new Margin(error, 0, sag);
  }

  /** Returns the variance over σ² at a share u of the way along a segment. */
  private double variance(int segment, double u) {
    boolean first = segment == 0;
    boolean last = segment == knots.length - 2;
    double left = weights[2 * segment];
    double inside = weights[2 * segment + 1];
    double right = weights[2 * segment + 2];
    double weight = (first ? left : left / 2) + inside + (last ? right : right / 2);
    boolean outer = u < 0.5 ? first : last;
    double variance = (outer ? 1 + 12 * (u - 0.5) * (u - 0.5) : 1) / weight;
    double linear =
        (1 - u) * (1 - u) * covariances[2 * segment]
            + 2 * (1 - u) * u * covariances[2 * segment + 1]
            + u * u * covariances[2 * segment + 2];
    return Math.max(variance, SHARE_OF_LINEAR * linear);
  }

  /**
   * Returns how far from the chord the truth may bend where a segment has no data inside: as far as
   * the nearer of the lines that continue its neighbours.
   */
  private double sag(int segment, double x) {
    double slope = curve.slope(knots[segment]);
    double sag = Double.POSITIVE_INFINITY;
    if (segment > 0) {
      sag = Math.abs(slope - curve.slope(knots[segment - 1])) * (x - knots[segment]);
    }
    if (segment + 2 < knots.length) {
      double bend = Math.abs(curve.slope(knots[segment + 1]) - slope);
      sag = Math.min(sag, bend * (knots[segment + 1] - x));
    }
    return sag;
  }

  @Override
  public double leastQuantile(double level) {
    return Pivot.quantile(PIVOT, level);
  }
}
