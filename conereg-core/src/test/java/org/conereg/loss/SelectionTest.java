package org.conereg.loss;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
  /** Beside plain noise: heavy ties, zeros, and heavy rows that an evenly spaced sample misses. */
  @ParameterizedTest
  @ValueSource(strings = {"few", "noise", "ties", "zeros", "unsampled"})
  void theMedianSizeIsThatOfTheSortedReplicates(String kind) {
    Random random = new Random(2);
    int n = kind.equals("few") ? 101 : 1 << 17;
    double[] values = new double[n];
    double[] weights = new double[n];
    for (int i = 0; i < n; i++) {
      boolean heavy = kind.equals("unsampled") && i % 2 == 1;
      double value = (heavy ? 9 : 1) * random.nextGaussian();
      values[i] = kind.equals("ties") ? Math.rint(value) : value;
      values[i] *= kind.equals("zeros") && random.nextBoolean() ? 0 : 1;
      weights[i] = heavy ? 5 : random.nextInt(1, 4);
    }
    double[] sorted =
        IntStream.range(0, n)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) weights[i]))
            .mapToDouble(i -> Math.abs(values[i]))
            .filter(size -> size > 0)
            .sorted()
            .toArray();

    assertThat(Selection.medianSize(values, weights, 0)).isEqualTo(sorted[(sorted.length - 1) / 2]);
  }
}
