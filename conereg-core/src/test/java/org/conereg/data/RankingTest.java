package org.conereg.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RankingTest {
  @Property(seed = "1", tries = 200)
  void orderIsThatOfAStableSort(@ForAll long seed, @ForAll @IntRange(max = 5) int kind) {
    Random random = new Random(seed);
    double[] values = new double[random.nextInt(random.nextBoolean() ? 40 : 6000)];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          switch (kind) {
            case 0 -> random.nextGaussian();
            case 1 -> random.nextInt(5) * (random.nextBoolean() ? 0.0 : -1.0);
            case 2 -> 1.7e12 + random.nextInt(1_000_000);
            case 3 -> Math.scalb(random.nextGaussian(), random.nextInt(2090) - 1074);
            case 4 -> i == 0 ? -1e300 : 1 + random.nextInt(3000) * Math.ulp(1.0);
            default -> random.nextInt(3) + random.nextInt(99) * 1e-15;
          };
    }
    int[] expected =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> values[row] + 0.0))
            .mapToInt(row -> row)
            .toArray();
    assertThat(Ranking.order(values)).isEqualTo(expected);
  }
}
