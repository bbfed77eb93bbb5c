package org.conereg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Fit;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.linalg.Vectors;
import org.conereg.order.OrderFit;
import org.conereg.order.PartialOrder;

/** The intervals that need no simulation: around a plain curve, and for ordered group means. */
final class PlainIntervals {
  private PlainIntervals() {}

  static Intervals around(CurveFit fit, double[] x, double[] weights, Sample sample) {
    requireOptimal(fit.certificate().holds());
    Ties ties = Ties.of(sample.take(x));
    double[] pooled = totals(ties.groups(), sample.take(weights), ties.distinct().length);
    Curve curve = fit.curve();
    Margins margins =
        curve.shape().curvature() == 0
            ? BlockMargins.of(curve, ties.distinct(), pooled)
            : SegmentMargins.of(curve, ties.distinct(), pooled);
    double freedom = freedom(fit, sample);
    return new Intervals(curve, margins, sigma(fit, weights, freedom), freedom, 0);
  }

  /**
   * In a chain, a fitted mean is likelier than the raw one to lie within any distance of the truth
   * (Kelly; Hwang and Peddada), so the raw mean's interval may be centred on it. That fails for
   * other orders, as for a control below many treatments. There the raw mean's interval stays, and
   * is stretched to hold the fitted one.
   */
  static List<Interval> ofGroups(
      PartialOrder order,
      OrderFit fit,
      int[] groups,
      double[] weights,
      Sample sample,
      double level) {
    requireOptimal(fit.certificate().holds());
    double freedom = freedom(fit, sample);
    double sigma = sigma(fit, weights, freedom);
    double quantile = Interval.quantile(level, freedom);
    double[] totals = totals(groups, weights, order.size());
    double[] means = fit.means();
    double[] centers = order.isChain() ? means : fit.observedMeans();
    List<Interval> intervals = new ArrayList<>();
    for (int g = 0; g < means.length; g++) {
      double error = totals[g] > 0 ? sigma / Math.sqrt(totals[g]) : Double.NaN;
      double lower = Math.min(means[g], centers[g] - quantile * error);
      double upper = Math.max(means[g], centers[g] + quantile * error);
      intervals.add(new Interval(means[g], error, lower, upper));
    }
    return List.copyOf(intervals);
  }

  static void requireOptimal(boolean optimal) {
    if (!optimal) {
      throw new IllegalArgumentException("the fit is not optimal, so it supports no intervals");
    }
  }

  private static double freedom(Fit fit, Sample sample) {
    return Variance.of(fit.rss(), sample.size(), fit.degreesOfFreedom()).degreesOfFreedom();
  }

  /** Takes the norm of the residuals afresh, since their sum of squares may overflow. */
  private static double sigma(Fit fit, double[] weights, double freedom) {
    double[] residuals = fit.residuals();
    Arrays.setAll(residuals, i -> weights[i] > 0 ? residuals[i] * Math.sqrt(weights[i]) : 0);
    return freedom > 0 ? Vectors.norm(residuals) / Math.sqrt(freedom) : Double.NaN;
  }

  private static double[] totals(int[] groups, double[] weights, int count) {
    double[] totals = new double[count];
    for (int row = 0; row < groups.length; row++) {
      totals[groups[row]] += weights[row];
    }
    return totals;
  }
}
