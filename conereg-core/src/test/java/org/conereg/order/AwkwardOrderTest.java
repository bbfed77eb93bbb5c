package org.conereg.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Limits;
import org.conereg.Status;
import org.junit.jupiter.api.Test;

/** Offsets, wild weights and outliers, on orders too large for exact arithmetic. */
class AwkwardOrderTest {
  private static final double OFFSET = 1.7e12;

  enum Kind {
    CHAIN,
    TREE,
    GRID,
    CUBE,
    EDGES;

    PartialOrder order(int side, Random random) {
      int n = side * side * side;
      return switch (this) {
        case CHAIN -> PartialOrder.chain(n);
        case TREE -> PartialOrder.umbrella(n, n / 3);
        case GRID -> PartialOrder.grid(side, side * side);
        case CUBE -> PartialOrder.grid(side, side, side);
        case EDGES -> {
          int[] lower = random.ints(2L * n, 0, n).toArray();
          int[] upper =
              Arrays.stream(lower).map(i -> Math.min(i + random.nextInt(9), n - 1)).toArray();
          yield PartialOrder.of(n, lower, upper);
        }
      };
    }
  }

  private static double[] plus(double[] values, double constant) {
    return Arrays.stream(values).map(value -> value + constant).toArray();
  }

  @Property(seed = "31", tries = 200)
  void anOffsetMovesTheFitAndChangesNothingElse(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    PartialOrder order = kind.order(random.nextInt(2, 7), random);
    int[] groups = random.ints(2L * order.size(), 0, order.size()).toArray();
    double grain = random.nextBoolean() ? 1 : Math.ulp(OFFSET);
    double[] y =
        Arrays.stream(groups)
            .mapToDouble(
                g -> grain * Math.rint((3.0 * g / order.size() + random.nextGaussian()) / grain))
            .toArray();
    double[] w =
        random.nextBoolean() ? plus(new double[y.length], 0.1) : random.doubles(y.length).toArray();
    OrderFit plain = OrderRegression.of(order).withUpperBound(2).fitGroups(groups, y, w);
    OrderFit moved =
        OrderRegression.of(order).withUpperBound(OFFSET + 2).fitGroups(groups, plus(y, OFFSET), w);
    assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
    assertThat(moved.status()).isEqualTo(Status.OPTIMAL);
    assertThat(moved.fitted())
        .containsExactly(plus(plain.fitted(), OFFSET), within(2 * Math.ulp(OFFSET)));
    assertThat(moved.degreesOfFreedom()).isEqualTo(plain.degreesOfFreedom());
  }

  @Property(seed = "32", tries = 60)
  void wildWeightsAndOutliersAreProved(@ForAll Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    PartialOrder order = kind.order(random.nextInt(2, 14), random);
    int n = order.size();
    double slope = random.nextGaussian() * 3 / n;
    double[] y =
        IntStream.range(0, n).mapToDouble(i -> slope * i + random.nextGaussian()).toArray();
    int trouble = random.nextInt(3);
    double[] w = random.doubles(n).map(u -> trouble == 0 ? 1 : Math.pow(1e8, u)).toArray();
    y[random.nextInt(n)] += trouble == 1 ? 0 : random.nextBoolean() ? 1e9 : -1e9;
    assertThat(OrderRegression.of(order).fit(y, w).status()).isEqualTo(Status.OPTIMAL);
  }

  @Property(seed = "33", tries = 40)
  void nodesWithoutWeightPassFlowsOfEverySize(@ForAll Example.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    PartialOrder order = Example.draw(kind, 600, random).order();
    double[] y = random.doubles(order.size()).toArray();
    double[] w =
        random.doubles(y.length).map(u -> random.nextInt(6) == 0 ? 0 : Math.pow(1e30, u)).toArray();
    assertThat(OrderRegression.of(order).fit(y, w).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aFitCutShortAtAnOffsetIsNotOptimal() {
    double[] y = plus(new double[] {0, 0.5, 1, 0.5, 1, 1.5, 1, 1.5, 2}, 2e9);
    OrderRegression grid = OrderRegression.of(PartialOrder.grid(3, 3));
    assertThat(grid.withLimits(Limits.defaults().withIterations(1)).fit(y).status())
        .isEqualTo(Status.NOT_CONVERGED);
    assertThat(grid.fit(y).fitted()).containsExactly(y);
  }
}
