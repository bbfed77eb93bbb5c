package org.conereg.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Limits;
import org.conereg.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OrderRegressionTest {
  private static final OrderRegression CHAIN = OrderRegression.of(PartialOrder.chain(3));

  @Test
  void aCycleForcesEquality() {
    PartialOrder order = PartialOrder.of(4, new int[] {0, 1, 2, 2}, new int[] {1, 2, 0, 3});

    OrderFit fit = OrderRegression.of(order).fit(new double[] {1, 2, 6, 9});

    assertThat(fit.fitted()).containsExactly(3, 3, 3, 9);
    assertThat(fit.blocks()).containsExactly(0, 0, 0, 1);
  }

  @Test
  void groupsArePooledAndTheirSpreadCountsInTheRss() {
    OrderFit fit = CHAIN.fitGroups(new int[] {2, 0, 1, 0, 2}, new double[] {7, 3, 1, 5, 9});

    assertThat(fit.observedMeans()).containsExactly(4, 1, 8);
    assertThat(fit.means()).containsExactly(3, 3, 8);
    assertThat(fit.fitted()).containsExactly(8, 3, 3, 3, 8);
    assertThat(fit.residuals()).containsExactly(-1, 0, -2, 2, 1);
    assertThat(fit.rss()).isEqualTo(10);
  }

  @Test
  void anElementWithoutWeightLiesHalfwayAndPassesTheOrderOn() {
    double[] w = {1, 0, 1};

    OrderFit apart = CHAIN.fit(new double[] {1, 1e300, 5}, w);
    OrderFit pooled = CHAIN.fit(new double[] {5, 1e300, 1}, w);

    assertThat(apart.fitted()).containsExactly(1, 3, 5);
    assertThat(apart.observedMeans()[1]).isNaN();
    assertThat(apart.rss()).isZero();
    assertThat(apart.degreesOfFreedom()).isEqualTo(2);
    assertThat(pooled.fitted()).containsExactly(3, 3, 3);
    assertThat(pooled.degreesOfFreedom()).isEqualTo(1);
  }

  @Test
  void aBoundFarFromTheDataIsMetExactly() {
    OrderFit fit = CHAIN.withLowerBound(1e200).fit(new double[] {3e-200, 1e-200, 0});

    assertThat(fit.fitted()).containsOnly(1e200);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.degreesOfFreedom()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"FOREST", "GRID", "CUBE", "SPACE"})
  void aFitCutShortRespectsTheOrderAndSaysThatItIsNotOptimal(Example.Kind kind) {
    Example example = Example.draw(kind, 100, new Random(3));
    double[] y = new Random(1).doubles(example.size()).toArray();
    OrderRegression regression = OrderRegression.of(example.order());

    List<OrderFit> fits = new ArrayList<>();
    fits.add(regression.withLimits(Limits.defaults().withIterations(1)).fit(y));
    fits.add(regression.withLimits(Limits.defaults().withTime(Duration.ofNanos(1))).fit(y));
    Thread.currentThread().interrupt();
    fits.add(regression.fit(y));

    assertThat(Thread.interrupted()).isTrue();
    for (OrderFit fit : fits) {
      assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
      assertThat(Arrays.stream(example.constraints().slack(fit.fitted()))).allMatch(s -> s >= 0);
    }
  }

  @Test
  void progressRisesToOne() {
    List<Double> reports = new ArrayList<>();

    CHAIN.withProgress(reports::add).fit(new double[] {1, 2, 4});

    assertThat(reports).isSorted().hasSize(3).endsWith(1.0);
  }

  @Test
  void chainsAreRecognisedHoweverTheyAreWritten() {
    assertThat(PartialOrder.chain(4).reversed().isChain()).isTrue();
    assertThat(PartialOrder.umbrella(4, 0).isChain()).isTrue();
    assertThat(PartialOrder.of(3, new int[] {2, 0, 2}, new int[] {0, 1, 1}).isChain()).isTrue();
    assertThat(PartialOrder.componentwise(new double[][] {{1, 1, 1}, {0, 0, 0}}).isChain())
        .isTrue();
    assertThat(PartialOrder.umbrella(4, 1).isChain()).isFalse();
    assertThat(PartialOrder.grid(2, 2).isChain()).isFalse();
    assertThat(PartialOrder.of(2, new int[] {0, 1}, new int[] {1, 0}).isChain()).isFalse();
    assertThat(PartialOrder.componentwise(new double[][] {{1}, {1}}).isChain()).isFalse();
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PartialOrder.of(2, new int[] {0, 1}, new int[] {1, 2}))
        .withMessage("upper[1] is 2; the elements are numbered 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PartialOrder.grid(100_000, 100_000))
        .withMessageContaining("more cells");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PartialOrder.umbrella(3, 3))
        .withMessageStartingWith("peak is 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CHAIN.fit(new double[2]))
        .withMessage("y has 2 values but the order has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CHAIN.fit(new double[] {0, Double.NaN, 0}))
        .withMessageStartingWith("y[1] is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CHAIN.fitGroups(new int[] {0, -1}, new double[2]))
        .withMessageStartingWith("groups[1] is -1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CHAIN.withLowerBound(2).withUpperBound(1))
        .withMessageContaining("no value meets both");
  }
}
