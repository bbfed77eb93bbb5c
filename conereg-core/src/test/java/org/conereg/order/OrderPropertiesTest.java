package org.conereg.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.conereg.Status;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Constraints;

class OrderPropertiesTest {
  @Property(seed = "1", tries = 1500)
  void everyValueIsExactHoweverWildTheWeights(
      @ForAll Example.Kind kind, @ForAll @IntRange(min = 1, max = 8) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Example example = Example.draw(kind, size, random);
    double[] y = responses(example.size(), random);
    int decades = random.nextInt(3) * 15;
    double[] w = new double[y.length];
    Arrays.setAll(w, i -> random.nextInt(6) == 0 ? 0 : Math.pow(10, decades * random.nextDouble()));
    w[random.nextInt(w.length)] = 1;

    OrderFit fit = OrderRegression.of(example.order()).fit(y, w);

    assertThat(fit.certificate().worst()).isLessThan(1e-13);
    double[] exact = example.exactFit(y, w);
    for (int i = 0; i < y.length; i++) {
      if (w[i] > 0) {
        assertThat(fit.fitted()[i]).isCloseTo(exact[i], within(1e-13));
      }
    }
    assertThat(Arrays.stream(example.constraints().slack(fit.fitted()))).allMatch(s -> s >= 0);
  }

  @Property(seed = "2", tries = 300)
  void agreesWithTheGeneralSolverOnAllInequalities(
      @ForAll Example.Kind kind, @ForAll @IntRange(min = 1, max = 45) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Example example = Example.draw(kind, size, random);
    double[] y = random.doubles(example.size(), -2, 2).toArray();
    double[] w = random.doubles(y.length, 0.1, 3).toArray();
    OrderRegression regression = OrderRegression.of(example.order());
    Constraints rows = example.constraints();
    if (random.nextBoolean()) {
      regression = regression.withLowerBound(-0.3).withUpperBound(0.5);
      rows = rows.and(Constraints.bounds(y.length, -0.3, 0.5));
    }

    OrderFit fit = regression.fit(y, w);

    ConeFit general = ConeProjection.of(rows).withWeights(w).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(general.fitted(), within(1e-12));
    assertThat(fit.rss()).isCloseTo(general.rss(), within(1e-10));
    assertThat(fit.degreesOfFreedom()).isEqualTo(general.degreesOfFreedom());
  }

  @Property(seed = "3", tries = 300)
  void blocksAreTheConnectedSetsOfEqualValues(
      @ForAll Example.Kind kind, @ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Example example = Example.draw(kind, size, random);
    double[] y = random.ints(example.size(), 0, 3).asDoubleStream().toArray();

    OrderFit fit = OrderRegression.of(example.order()).fit(y);

    double[] means = fit.means();
    int[] leaderOf = IntStream.range(0, y.length).toArray();
    for (int a = 0; a < y.length; a++) {
      for (int b = 0; b < y.length; b++) {
        if (example.atMost().test(a, b) && Math.abs(means[a] - means[b]) < 1e-9) {
          int kept = Math.min(leaderOf[a], leaderOf[b]);
          int merged = Math.max(leaderOf[a], leaderOf[b]);
          Arrays.setAll(leaderOf, i -> leaderOf[i] == merged ? kept : leaderOf[i]);
        }
      }
    }
    int[] leaders = IntStream.range(0, y.length).filter(i -> leaderOf[i] == i).toArray();
    assertThat(fit.degreesOfFreedom()).isEqualTo(leaders.length);
    assertThat(Arrays.stream(fit.blocks()).map(block -> leaders[block]).toArray())
        .isEqualTo(leaderOf);
  }

  @Property(seed = "4", tries = 100)
  void unitsChangeNothing(@ForAll Example.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Example example = Example.draw(kind, 30, random);
    double[] y = responses(example.size(), random);
    double[] w = random.doubles(y.length, 0.1, 3).toArray();
    double unit = random.nextBoolean() ? 0x1p1018 : 0x1p-1000;
    double weightUnit = random.nextBoolean() ? 0x1p1021 : 0x1p-1000;
    OrderRegression regression = OrderRegression.of(example.order());

    OrderFit scaled = regression.fit(times(y, unit), times(w, weightUnit));

    OrderFit plain = regression.fit(y, w);
    assertThat(scaled.fitted()).isEqualTo(times(plain.fitted(), unit));
    assertThat(scaled.certificate()).isEqualTo(plain.certificate());
  }

  @Property(seed = "6", tries = 60)
  void largeOrdersWithWildWeightsAreProvedOptimal(@ForAll Example.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    PartialOrder order = Example.draw(kind, 1200, random).order();
    double trend = random.nextGaussian() / order.size();
    double decades = 40 * random.nextDouble();
    double[] y = new double[order.size()];
    Arrays.setAll(y, i -> trend * i + random.nextGaussian());
    double[] w = random.doubles(y.length).map(u -> Math.pow(10, decades * u)).toArray();

    assertThat(OrderRegression.of(order).fit(y, w).certificate().worst()).isLessThan(1e-11);
  }

  @Property(seed = "5", tries = 6)
  void sweepFlowAndGeneratedEdgesAgreeOnALargeGrid(@ForAll long seed) {
    int rows = 30;
    int columns = 70;
    Random random = new Random(seed);
    double trend = random.nextDouble() / 10;
    double[][] cells = new double[rows * columns][];
    Arrays.setAll(cells, i -> new double[] {i / columns, i % columns, i / columns + i % columns});
    double[] y =
        Arrays.stream(cells).mapToDouble(c -> trend * c[2] + random.nextGaussian()).toArray();
    int[] upper = IntStream.range(0, 2 * y.length).map(k -> k / 2).toArray();
    int[] lower = new int[upper.length];
    Arrays.setAll(lower, k -> upper[k] - (cells[k / 2][k % 2] == 0 ? 0 : k % 2 == 0 ? columns : 1));

    OrderFit sweep = OrderRegression.of(PartialOrder.grid(rows, columns)).fit(y);

    assertThat(sweep.solver()).isEqualTo("partition-sweep");
    for (PartialOrder same :
        new PartialOrder[] {
          PartialOrder.of(y.length, lower, upper), PartialOrder.componentwise(cells)
        }) {
      OrderFit flow = OrderRegression.of(same).fit(y);
      assertThat(flow.solver()).isEqualTo("partition-flow");
      assertThat(flow.certificate().worst()).isLessThan(1e-12);
      assertThat(flow.fitted()).containsExactly(sweep.fitted(), within(1e-13));
      assertThat(flow.blocks()).isEqualTo(sweep.blocks());
    }
  }

  private static double[] responses(int size, Random random) {
    return random.nextBoolean()
        ? random.ints(size, -2, 3).asDoubleStream().toArray()
        : random.doubles(size, -2, 2).toArray();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
