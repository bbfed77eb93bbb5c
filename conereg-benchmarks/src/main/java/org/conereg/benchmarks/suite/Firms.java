package org.conereg.benchmarks.suite;

import java.util.Arrays;
import java.util.Random;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.curve.Shape;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;

/** A Cobb-Douglas technology with decreasing returns to scale. */
final class Firms {
  static final String DESCRIPTION =
      "The d predictors are uniform from 1 to 10, and the response is their product to the power"
          + " 0.8/d, plus noise of σ = 0.3. The fit is concave. Our times include the slopes and"
          + " the certificate.";

  final double[][] x;
  final double[] y;

  Firms(int n, int dimension, long seed) {
    Random random = new Random(seed);
    x = new double[n][];
    y = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = random.doubles(dimension, 1, 10).toArray();
      double product = Arrays.stream(x[i]).reduce(1, (a, b) -> a * b);
      y[i] = Math.pow(product, 0.8 / dimension) + 0.3 * random.nextGaussian();
    }
  }

  SurfaceFit surface() {
    return SurfaceRegression.of(Shape.CONCAVE).fit(x, y);
  }

  Answer fit() {
    return Answer.of(surface());
  }
}
