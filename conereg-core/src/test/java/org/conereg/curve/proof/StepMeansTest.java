package org.conereg.curve.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.curve.kernel.Points;
import org.conereg.internal.Workers;

class StepMeansTest {
  /** The residuals sink along the step, so that most blocks are skipped, but for a few dips. */
  @Property(seed = "3", tries = 150)
  void theExtremesAreThoseOfExactSumsAndErrOnTheSafeSide(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(25) == 0 ? 70_000 : random.nextInt(2, 1500);
    int stride = random.nextBoolean() ? 1 : -1;
    double value = random.nextBoolean() ? 0.25 : 1e9;
    double[] w = random.doubles(n, 0.5, 2).toArray();
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      y[i] = value + stride * (0.5 - (double) i / n) + 0.1 * random.nextGaussian();
    }
    for (int dips = random.nextInt(3); dips > 0; dips--) {
      int at = random.nextInt(n - 1);
      double depth = stride * random.nextDouble() * n / 2;
      y[at] -= depth / w[at];
      y[at + 1] += depth / w[at + 1];
    }
    double[] x = IntStream.range(0, n).asDoubleStream().toArray();
    int first = stride > 0 ? 0 : n - 1;
    StepMeans means = new StepMeans(Points.viewIfReady(x, y, w, Workers.ONE));

    means.measure(first, n - 1 - first, value, new Workers(2));

    double lowest = extremeMean(y, w, value, first, stride, -1);
    double highest = extremeMean(y, w, value, n - 1 - first, -stride, 1);
    assertThat(means.lowest()).isBetween(lowest - 1e-10, lowest + 0.0);
    assertThat(means.highest()).isBetween(highest, highest + 1e-10);
    means.refine();
    assertThat(means.lowest()).isCloseTo(lowest, within(1e-13 * (1 - lowest)));
    assertThat(means.highest()).isCloseTo(highest, within(1e-13 * (1 + highest)));
  }

  private static double extremeMean(
      double[] y, double[] w, double value, int first, int stride, int sign) {
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal weight = BigDecimal.ZERO;
    double extreme = 0;
    for (int i = first; i >= 0 && i < y.length; i += stride) {
      BigDecimal mass = new BigDecimal(w[i]);
      sum = sum.add(new BigDecimal(y[i]).subtract(new BigDecimal(value)).multiply(mass));
      weight = weight.add(mass);
      if (sum.signum() == sign) {
        extreme = Math.max(extreme, sum.abs().divide(weight, MathContext.DECIMAL128).doubleValue());
      }
    }
    return sign * extreme;
  }
}
