package org.conereg.additive;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.curve.CurveFit;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Sample;

/** A model of one plain term is a curve, whose own solver is faster and proves it at any size. */
final class LoneCurve {
  private LoneCurve() {}

  static boolean isAllOf(Design design) {
    return design.terms() == 1 && design.term(0).nodeLoadings instanceof Loadings.Polygon;
  }

  /** Fits the curve, and returns it as a point of the design. */
  static CertifiedPoint fit(Sample sample, Design design, Limits limits) {
    TermColumns term = design.term(0);
    CurveFit fit =
        ShapeRegression.of(Objects.requireNonNull(term.shape))
            .withLimits(limits)
            .fit(term.predictor, sample.response(), sample.weights());
    double[] fitted = fit.fitted();
    int start = design.starts[1];
    double[] coefficients = new double[design.size()];
    for (int row = 0; row < fitted.length; row++) {
      coefficients[start + term.first[row]] = fitted[row];
    }
    Cone[] cones = design.cone(0);
    boolean[] open = new boolean[design.size()];
    for (double knot : fit.curve().knots()) {
      int edge = cones[1].edgeAt(start + indexOf(knot, term.abscissae.values()));
      open[edge] = edge > start && cones[1].isEdge(edge);
    }
    FacePoint point = new FacePoint(cones, coefficients, open);
    double[] heights = point.heights();
    IntStream.range(0, open.length).forEach(edge -> open[edge] &= heights[edge] != 0);
    // A lone term cannot trade places with another, so no closed edge need count as having a
    // multiplier of zero.
    double[] gains = new double[open.length];
    Arrays.fill(gains, Double.NEGATIVE_INFINITY);
    int dimension = fit.degreesOfFreedom();
    FacePoint turned =
        IntStream.range(0, design.cones())
            .mapToObj(cone -> point.in(design.cone(cone)))
            .filter(FacePoint::hasShape)
            .findFirst()
            .orElse(point);
    CertifiedPoint found =
        new CertifiedPoint(
            turned, fitted, fit.rss(), gains, dimension, dimension, fit.certificate());
    return sample.isInRange() ? found : found.plusStationarity(Double.NaN);
  }

  /** Finds x, taking 0.0 and -0.0 as equal, which a binary search alone does not. */
  private static int indexOf(double x, double[] distinct) {
    int found = Arrays.binarySearch(distinct, x);
    return found >= 0 ? found : Arrays.binarySearch(distinct, -x);
  }
}
