package org.conereg.spline;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.additive.ChosenSmoothing;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.Bounds;
import org.conereg.data.Projector;
import org.conereg.data.Ranking;
import org.conereg.data.Residuals;
import org.conereg.data.Sample;
import org.conereg.data.SupportCache;
import org.conereg.internal.Budget;
import org.conereg.internal.Checks;
import org.conereg.linalg.Vectors;
import org.conereg.spline.conditions.ConditionedSpline;
import org.jspecify.annotations.Nullable;

/** Takes the rows of a smooth sigmoid, or of a spline with conditions, to their solver and back. */
record ConditionedSplines(Shape shape, Conditions conditions, Smoothing smoothing, Limits limits) {
  /** On more knots, it takes long to show that no spline meets some conditions. */
  private static final int MANY_KNOTS = 50;

  /** The rows of positive weight in the order of x, their x, and the knots that these call for. */
  private record SortedSupport(int[] rows, double[] x, double[] knots) {}

  Projector<SplineFit> prepare(double[] x) {
    return prepare(x, smoothing.penalty());
  }

  SplineFit fit(double[] x, double[] y, double @Nullable [] weights) {
    return prepare(x).project(y, weights);
  }

  /** Fits on the knots of the smoothing, under another penalty. */
  SplineFit fit(double[] x, double[] y, double @Nullable [] weights, OptionalDouble penalty) {
    return prepare(x, penalty).project(y, weights);
  }

  private Projector<SplineFit> prepare(double[] x, OptionalDouble penalty) {
    SupportCache<SortedSupport> cache = new SupportCache<>();
    return (y, weights) -> {
      Checks.sameLength("x", x.length, "y", y.length);
      if (weights != null) {
        Checks.sameLength("x", x.length, "weights", weights.length);
      }
      Checks.notEmpty("x", x.length);
      Checks.responses(y, weights);
      return solve(cache.get(weights, () -> support(x, weights)), x, y, weights, penalty);
    };
  }

  private SortedSupport support(double[] x, double @Nullable [] weights) {
    int[] rows =
        Arrays.stream(Ranking.order(x)).filter(i -> weights == null || weights[i] > 0).toArray();
    double[] sorted = Arrays.stream(rows).mapToDouble(i -> x[i]).toArray();
    return new SortedSupport(rows, sorted, smoothing.knots(shape, sorted));
  }

  private SplineFit solve(
      SortedSupport support,
      double[] x,
      double[] y,
      double @Nullable [] weights,
      OptionalDouble penalty) {
    int[] rows = support.rows;
    double[][] xyw = {
      support.x,
      Arrays.stream(rows).mapToDouble(i -> y[i]).toArray(),
      Arrays.stream(rows).mapToDouble(i -> weights == null ? 1 : weights[i]).toArray()
    };
    Budget budget = new Budget(limits, Long.MAX_VALUE);
    ChosenSmoothing chosen = smoothing.isAutomatic() ? choose(support, x, y, weights) : null;
    double[] knots = chosen == null ? support.knots : chosen.knots();
    if (knots.length > MANY_KNOTS) {
      refusePlainConflict(xyw);
    }
    ConditionedSpline best =
        new ConditionedSpline(
            shape,
            conditions,
            xyw,
            knots,
            chosen == null ? penalty : OptionalDouble.of(chosen.penalty()),
            chosen,
            budget);
    Spline spline =
        Spline.of(best.shape(), best.knots(), best.coefficients())
            .withBounds(conditions.bounds().lower(), conditions.bounds().upper())
            .withFlattestSlope(conditions.flattestSlope());
    double[] fitted = spline.predict(x);
    double rss =
        IntStream.range(0, rows.length)
            .mapToDouble(
                k -> xyw[2][k] * (xyw[1][k] - fitted[rows[k]]) * (xyw[1][k] - fitted[rows[k]]))
            .sum();
    Certificate proof = best.certify(spline::predict);
    return new SplineFit(
        spline,
        new SplineFit.SplineResult(
            new Residuals(y.clone(), fitted, rss),
            best.penalty(),
            best.degreesOfFreedom(),
            best.effectiveDegreesOfFreedom(),
            chosen != null && chosen.isCutShort()
                ? new Certificate(proof.feasibility(), proof.stationarity(), Double.NaN, 0)
                : proof));
  }

  /** Most conditions that no spline meets are not met by a polyline between its ends either. */
  private void refusePlainConflict(double[][] xyw) {
    ShapeRegression plain = ShapeRegression.of(shape);
    for (Conditions.Pin pin : conditions.pins()) {
      plain = plain.withPoint(pin.x(), pin.y());
    }
    Bounds bounds = conditions.bounds();
    Bounds slopes = conditions.slopes();
    plain = Double.isFinite(bounds.lower()) ? plain.withLowerBound(bounds.lower()) : plain;
    plain = Double.isFinite(bounds.upper()) ? plain.withUpperBound(bounds.upper()) : plain;
    plain = Double.isFinite(slopes.lower()) ? plain.withMinSlope(slopes.lower()) : plain;
    plain = Double.isFinite(slopes.upper()) ? plain.withMaxSlope(slopes.upper()) : plain;
    double[] ends = {xyw[0][0], xyw[0][xyw[0].length - 1]};
    double largest = Vectors.largest(xyw[1]);
    plain.fit(ends, new double[] {largest, largest});
  }

  private ChosenSmoothing choose(
      SortedSupport support, double[] x, double[] y, double @Nullable [] weights) {
    Sample sample = new Sample(y, weights);
    return ChosenSmoothing.of(
        shape, sample, sample.take(x), support.knots, smoothing.hasGivenKnots(), limits);
  }
}
