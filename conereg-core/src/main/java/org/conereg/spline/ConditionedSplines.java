package org.conereg.spline;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.Residuals;
import org.conereg.internal.Checks;
import org.conereg.spline.conditions.ConditionedSpline;
import org.jspecify.annotations.Nullable;

/** Takes the rows of a smooth sigmoid, or of a spline with conditions, to their solver and back. */
record ConditionedSplines(Shape shape, Conditions conditions, Smoothing smoothing, Limits limits) {
  SplineFit fit(double[] x, double[] y, double @Nullable [] weights) {
    return fit(x, y, weights, smoothing.penalty());
  }

  /** Fits on the knots of the smoothing, under another penalty. */
  SplineFit fit(double[] x, double[] y, double @Nullable [] weights, OptionalDouble penalty) {
    if (smoothing.isAutomatic()) {
      throw new IllegalArgumentException(
          "the automatic penalty takes no sigmoid and no conditions; give a penalty, or let"
              + " cross-validation (gcv) choose it");
    }
    Checks.sameLength("x", x.length, "y", y.length);
    if (weights != null) {
      Checks.sameLength("x", x.length, "weights", weights.length);
    }
    Checks.notEmpty("x", x.length);
    Checks.responses(y, weights);
    int[] rows =
        IntStream.range(0, x.length).filter(i -> weights == null || weights[i] > 0).toArray();
    double[][] xyw = {
      Arrays.stream(rows).mapToDouble(i -> x[i]).toArray(),
      Arrays.stream(rows).mapToDouble(i -> y[i]).toArray(),
      Arrays.stream(rows).mapToDouble(i -> weights == null ? 1 : weights[i]).toArray()
    };
    ConditionedSpline best =
        new ConditionedSpline(
            shape, conditions, xyw, smoothing.knots(shape, xyw[0]), penalty, limits);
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
    return new SplineFit(
        spline,
        new SplineFit.SplineResult(
            new Residuals(y.clone(), fitted, rss),
            best.penalty(),
            best.degreesOfFreedom(),
            best.effectiveDegreesOfFreedom(),
            best.certify(spline::predict)));
  }
}
