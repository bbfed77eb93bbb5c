package org.conereg.inference;

import java.util.stream.IntStream;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.curve.Curve;
import org.conereg.loss.Cases;
import org.conereg.model.AdditiveModel;
import org.conereg.spline.Spline;

/**
 * What takes the intervals of least squares to a link's scale, where weights are the information.
 */
final class Information {
  /**
   * Beyond this on the link's scale, a mean is at its limit to rounding, and has no information.
   */
  private static final double AT_LIMIT = 34;

  private Information() {}

  /** Returns the link of a function that has intervals. */
  static Link link(FittedFunction function) {
    if (function instanceof Curve curve) {
      return curve.link();
    } else if (function instanceof Spline spline) {
      return spline.link();
    }
    return function instanceof AdditiveModel model ? model.link() : Link.IDENTITY;
  }

  /** Returns the margins of a convex or concave curve, given its distinct x and their weights. */
  static SegmentMargins margins(Curve curve, double[] x, double[] weights) {
    Curve finite = finitePart(curve);
    int[] rows = IntStream.range(0, x.length).filter(i -> finite.covers(x[i])).toArray();
    double[] information = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double value = curve.withLink(Link.IDENTITY).predict(x[rows[k]]);
      double variance =
          curve.link().slopeOfMean(isAtLimit(curve.link(), value) ? -AT_LIMIT : value, 1);
      information[k] = weights[rows[k]] * variance;
    }
    return SegmentMargins.of(finite, Cases.pick(x, rows), information);
  }

  /**
   * Returns a curve on its link's scale, through its finite knots or, if it has none, its first.
   */
  static Curve finitePart(Curve curve) {
    double[] values = curve.values();
    int[] finite =
        IntStream.range(0, values.length)
            .filter(k -> !curve.link().isInfinite(values[k]))
            .toArray();
    int[] kept = finite.length > 0 ? finite : new int[1];
    return curve.link() == Link.IDENTITY
        ? curve
        : Curve.of(curve.shape(), Cases.pick(curve.knots(), kept), Cases.pick(values, kept));
  }

  /** Returns whether a value on a link's scale is one of a separated place. */
  static boolean isAtLimit(Link link, double value) {
    return link != Link.IDENTITY
        && (value < -AT_LIMIT
            || (link == Link.LOGIT && value > AT_LIMIT)
            || link.isInfinite(value));
  }

  /** Returns an interval on the response's scale. A separated place has no limits. */
  static Interval ofMean(Link link, Interval scaled) {
    double value = scaled.estimate();
    return isAtLimit(link, value)
        ? new Interval(link.mean(value), Double.NaN, Double.NaN, Double.NaN)
        : new Interval(
            link.mean(value),
            link.slopeOfMean(value, scaled.standardError()),
            link.mean(scaled.lower()),
            link.mean(scaled.upper()));
  }
}
