package org.conereg.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceLossesTest {
  private static final int N = 40;
  private static final SurfaceRegression CONCAVE = SurfaceRegression.of(Shape.CONCAVE);

  private final Random random = new Random(1);
  private final double[][] x =
      random
          .doubles(N)
          .mapToObj(a -> new double[] {a, random.nextDouble()})
          .toArray(double[][]::new);
  private final double[] shares = random.doubles(N, 0.05, 0.95).toArray();
  private final double[] weights = random.ints(N, 0, 4).asDoubleStream().toArray();

  private static void assertSameObjective(Fit surface, Fit other) {
    assertThat(surface.status()).isEqualTo(Status.OPTIMAL);
    assertThat(surface.objective()).isCloseTo(other.objective(), within(1e-7));
  }

  /** The solvers of curves share no projection with those of surfaces. */
  @ParameterizedTest
  @ValueSource(strings = {"quantile:0.8", "expectile:0.2", "huber:0.1", "binomial", "poisson"})
  void onePredictorGivesTheCurve(String name) {
    Loss loss = Loss.parse(name);
    double offset = loss.link() == Link.IDENTITY ? 1e4 : 0;
    double[] y = Arrays.stream(shares).map(share -> share + offset).toArray();
    double[] first = Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
    double[][] rows = Arrays.stream(first).mapToObj(a -> new double[] {a}).toArray(double[][]::new);
    assertSameObjective(
        CONCAVE.withLoss(loss).fit(rows, y, weights),
        ShapeRegression.of(Shape.CONCAVE).withLoss(loss).fit(first, y, weights));
    assertSameObjective(
        CONCAVE.withCovariates(Term.linear("z")).withLoss(loss).fit(x, y, weights),
        AdditiveRegression.of(Term.shaped("a", Shape.CONCAVE), Term.linear("z"))
            .withLoss(loss)
            .fit(x, y, weights));
  }

  @Test
  void aHomogeneousQuantileKeepsItsOrigin() {
    double[][] rows = {{1}, {2}, {4}};
    double[] y = {1001, 1002, 1004};
    SurfaceFit fit = CONCAVE.withHomogeneity().withLoss(Loss.quantile(0.5)).fit(rows, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(new double[] {251, 502, 1004}, within(1e-6));
  }

  @Test
  void predictionsAndSlopesAreThoseOfTheMean() {
    double[] y = Arrays.stream(x).mapToDouble(row -> Math.exp(2 * row[0] - row[1])).toArray();
    SurfaceFit fit = CONCAVE.withLoss(Loss.poisson()).fit(x, y);
    Surface surface = fit.surface();
    assertThat(surface.link()).isEqualTo(Link.LOG);
    assertThat(surface).isNotEqualTo(surface.withLink(Link.IDENTITY));
    assertThat(surface.predict(x)).containsExactly(y, within(1e-7));
    double[] expected = {2 * y[0], -y[0]};
    assertThat(fit.slopes()[0]).containsExactly(expected, within(1e-5));
    assertThat(surface.slopes(x[0])).containsExactly(expected, within(1e-5));
  }

  @Test
  void separatedRowsAreFittedExactly() {
    double[] y = Arrays.stream(x).mapToDouble(row -> row[0] > row[1] ? 1 : 0).toArray();
    SurfaceFit fit = CONCAVE.withLoss(Loss.binomial()).fit(x, y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(y);
  }

  @Test
  void onlyLeastSquaresHasAFrontier() {
    SurfaceFit fit = CONCAVE.withLoss(Loss.binomial()).fit(x, shares);
    assertThatIllegalStateException()
        .isThrownBy(() -> fit.efficiency(Orientation.PRODUCTION))
        .withMessageContaining("binomial");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> fit.surface().withFrontier(new Frontier(Orientation.PRODUCTION, 1, 1)));
  }
}
