package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Constraints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SigmoidTest {
  private static double[] noisyS(double[] x, double noise, Random random) {
    double middle = random.nextDouble(-0.1, 1.1) * x.length;
    double width = x.length * random.nextDouble(0.02, 0.4);
    return Arrays.stream(x)
        .map(at -> Math.tanh((at - middle) / width) + noise * random.nextGaussian())
        .toArray();
  }

  /** Returns the rows of the sigmoids on whole x that are steepest after a point. */
  private static Constraints steepestAfter(int link, int n, double bound) {
    Constraints.Builder rows = Constraints.builder(n);
    for (int i = 1; i + 1 < n; i++) {
      double sign = i <= link ? 1 : -1;
      rows.atLeast(new int[] {i - 1, i, i + 1}, new double[] {sign, -2 * sign, sign}, 0);
    }
    rows.atLeast(new int[] {0, 1}, new double[] {-1, 1}, 0);
    rows.atLeast(new int[] {n - 2, n - 1}, new double[] {-1, 1}, 0);
    rows.atLeast(new int[] {0}, new double[] {1}, -bound);
    return rows.atMost(new int[] {n - 1}, new double[] {1}, bound).build();
  }

  @Test
  void theFitIsTheBestOfTheGeneralSolversFitsAtEveryInflection() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      double[] x = IntStream.range(0, random.nextInt(20, 45)).asDoubleStream().toArray();
      double[] y = noisyS(x, Math.pow(10, -random.nextDouble(0, 2)), random);
      double bound = trial % 2 == 0 ? 100 : 0.8;
      ConeFit best =
          IntStream.range(0, x.length - 1)
              .mapToObj(link -> ConeProjection.of(steepestAfter(link, x.length, bound)).project(y))
              .reduce((a, b) -> b.rss() < a.rss() ? b : a)
              .orElseThrow();
      CurveFit fit =
          ShapeRegression.of(Shape.SIGMOID).withLowerBound(-bound).withUpperBound(bound).fit(x, y);

      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.fitted()).containsExactly(best.fitted(), within(1e-9));
    }
  }

  /**
   * This is the published algorithm, which shares no step with ours: it joins the fits of two
   * halves.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1, 0.001})
  void theFitOfManyPointsIsTheBestPairOfHalvesThatJoin(double noise) {
    int n = 1200;
    double[] x = IntStream.range(0, n).asDoubleStream().toArray();
    double[] y = noisyS(x, noise, new Random((long) (1 / noise)));
    double least = Double.POSITIVE_INFINITY;
    for (int split = 1; split < n; split++) {
      CurveFit left =
          ShapeRegression.of(Shape.INCREASING_CONVEX)
              .fit(Arrays.copyOf(x, split), Arrays.copyOf(y, split));
      CurveFit right =
          ShapeRegression.of(Shape.INCREASING_CONCAVE)
              .fit(Arrays.copyOfRange(x, split, n), Arrays.copyOfRange(y, split, n));
      double rise = right.curve().predict(split) - left.curve().predict(split - 1);
      if (rise >= Math.max(left.curve().slope(split - 1), right.curve().slope(split))) {
        least = Math.min(least, left.rss() + right.rss());
      }
    }
    CurveFit fit = ShapeRegression.of(Shape.SIGMOID).fit(x, y);
    CurveFit mirrored =
        ShapeRegression.of(Shape.DECREASING_SIGMOID)
            .fit(x, Arrays.stream(y).map(v -> -v).toArray());

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.rss()).isCloseTo(least, within(1e-11 * least));
    assertThat(mirrored.rss()).isEqualTo(fit.rss());
  }

  @Test
  void fallingDataGetALevelFitWithoutATrialOfEveryInflection() {
    Random random = new Random(2);
    double[] x = IntStream.range(0, 5000).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(at -> random.nextGaussian() - at / 100).toArray();
    CurveFit fit =
        ShapeRegression.of(Shape.SIGMOID)
            .withLimits(Limits.defaults().withIterations(200))
            .fit(x, y);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.curve().values()).hasSize(2);
    assertThat(fit.curve().predict(0)).isCloseTo(Arrays.stream(y).sum() / 5000, within(1e-10));
  }

  @Test
  void dataOnALineAreTheirOwnFitThoughEveryInflectionTies() {
    double[] x = IntStream.range(0, 500).asDoubleStream().toArray();
    CurveFit fit = ShapeRegression.of(Shape.SIGMOID).fit(x, x);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(x, within(1e-10));
    assertThat(fit.curve().inflection().orElseThrow().x()).isCloseTo(249.5, within(1e-9));
  }

  @Test
  void whatCannotFitASigmoidSaysSo() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> OnlineRegression.of(Shape.SIGMOID))
        .withMessageContaining("no online fit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Shape.SIGMOID.constraints(new double[] {1, 2}))
        .withMessageContaining("union");
  }
}
