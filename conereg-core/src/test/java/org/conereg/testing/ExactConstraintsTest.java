package org.conereg.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;

/** The pivoting oracle against the enumerating one, and against answers that were planted. */
class ExactConstraintsTest {
  @Test
  void pivotingAgreesWithEnumerationOnDependentAndContradictoryRows() {
    Random random = new Random(1);
    int infeasible = 0;
    for (int trial = 0; trial < 1000; trial++) {
      int n = 1 + random.nextInt(4);
      int m = 1 + random.nextInt(8);
      double[][] a = new double[m][];
      Arrays.setAll(a, i -> quarters(n, -2, 2, random));
      double[] b = random.nextBoolean() ? new double[m] : quarters(m, -1, 3, random);
      int equalities = random.nextInt(Math.min(m, 2) + 1);
      double[] y = quarters(n, -9, 9, random);
      double[] w = quarters(n, 1, 5, random);

      Optional<double[]> pivoted =
          ExactConstraints.of(Constraints.of(a, b).withEqualities(equalities)).project(y, w);

      assertThat(pivoted.orElse(null))
          .isEqualTo(ExactProjection.project(a, b, equalities, y, w).orElse(null));
      infeasible += pivoted.isEmpty() ? 1 : 0;
    }
    assertThat(infeasible).isBetween(100, 900);
  }

  @Test
  void aPlantedConcaveFitOfFortyAwkwardPointsIsFoundExactly() {
    AwkwardSample sample = AwkwardSample.draw(Awkwardness.TWINS_WEIGHTS, 40, 1, new Random(2));
    BigFraction[] x = Rationals.of(sample.x());
    BigFraction[] w = Rationals.of(sample.w());
    int peak = 17;
    BigFraction[] tent = new BigFraction[x.length];
    Arrays.setAll(tent, i -> x[i].subtract(x[peak]).abs().negate());
    BigFraction[] y = tent.clone();
    for (int i = 1; i < x.length - 1; i++) {
      if (i != peak) {
        y[i - 1] = y[i - 1].add(x[i + 1].subtract(x[i]).divide(w[i - 1]));
        y[i] = y[i].subtract(x[i + 1].subtract(x[i - 1]).divide(w[i]));
        y[i + 1] = y[i + 1].add(x[i].subtract(x[i - 1]).divide(w[i + 1]));
      }
    }

    assertThat(ExactConstraints.of(Shape.CONCAVE, sample.x()).project(y, w).orElseThrow())
        .isEqualTo(tent);
  }

  @Test
  void aRegressionWhoseSlopeWouldFallIsLevel() {
    BigFraction[][] columns = Rationals.of(new double[][] {{1, 1, 1}, {0, 1, 2}});
    BigFraction[] y = Rationals.of(new double[] {2, 1, 0});
    BigFraction[] w = Rationals.of(new double[] {1, 1, 4});
    ExactConstraints rising =
        new ExactConstraints().atMost(Rationals.of(new double[] {0, -1}), BigFraction.ZERO);

    assertThat(rising.regress(columns, y, w).orElseThrow())
        .containsExactly(BigFraction.of(1, 2), BigFraction.ZERO);
    rising.equalTo(Rationals.of(new double[] {0, 1}), BigFraction.of(-1));
    assertThat(rising.regress(columns, y, w)).isEmpty();
  }

  private static double[] quarters(int count, int least, int most, Random random) {
    return random.ints(count, least, most + 1).mapToDouble(value -> value / 4.0).toArray();
  }
}
