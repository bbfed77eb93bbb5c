package org.conereg.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;

/** Sums and factors in two and three times the precision, against {@link BigDecimal}. */
class ExtendedArithmeticTest {
  private static final int N = 30;

  @Test
  void aTripleSumKeepsDigitsThatCancellingTwiceThePrecisionWouldLose() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Row row = Row.dense(random.doubles(N, -1, 1).toArray()).times(random.nextDouble());
      TripleVector x = TripleVector.zeros(N);
      BigDecimal exact = BigDecimal.ZERO;
      for (int j = 0; j < N; j++) {
        for (double scale : new double[] {1, 1e-16, 1e-32}) {
          double part = scale * random.nextDouble();
          x.add(j, part);
          exact = exact.add(entry(row, j).multiply(new BigDecimal(part)));
        }
      }
      TripleSum sum = new TripleSum();
      sum.addProduct(row, x);
      for (int part = 0; part < 3; part++) {
        double leading = exact.doubleValue();
        sum.add(-leading);
        exact = exact.subtract(new BigDecimal(leading));
      }
      assertThat(Math.abs(sum.value())).isLessThan(1e-44);
    }
  }

  @Test
  void aCombinationOfRowsCancelsHugeFactors() {
    List<Row> rows =
        List.of(Row.dense(new double[] {0.1, 0.3}), Row.sparse(new int[] {0}, new double[] {-0.1}));
    TripleVector factors = TripleVector.of(0x1p100, 0x1p100);
    factors.add(0, 1);
    factors.add(1, 0x1p-20);
    TripleVector sum = TripleVector.zeros(2);

    sum.addCombination(rows, factors);

    assertThat(sum.rounded()).containsExactly(0.1 * (1 - 0x1p-20), 0.3 * 0x1p100);
  }

  @Test
  void aWideFactorSolvesToThirtyDigitsAfterRowsHaveComeAndGone() {
    Random random = new Random(2);
    double[] roots = random.ints(N, -3, 4).mapToDouble(e -> Math.scalb(1.0, e)).toArray();
    double[][] inverseRoot = new double[N][N];
    for (int j = 0; j < N; j++) {
      inverseRoot[j][j] = 1 / roots[j];
    }
    WideFactor factor = new WideFactor(inverseRoot);
    List<Row> rows = new ArrayList<>();
    for (int step = 0; step < 50; step++) {
      if (step % 3 == 2) {
        int position = random.nextInt(rows.size());
        rows.remove(position);
        factor.remove(position);
      } else {
        rows.add(Row.dense(random.doubles(N, -1, 1).toArray()).times(0.1));
        factor.split(rows.get(rows.size() - 1));
        factor.append();
      }
    }
    double[] f = random.doubles(N).toArray();
    double[] g = random.doubles(rows.size()).toArray();
    WideVector multipliers = WideVector.of(g);

    WideVector x = factor.solve(WideVector.of(f), multipliers);

    BigDecimal[] values = new BigDecimal[rows.size()];
    Arrays.setAll(values, i -> new BigDecimal(-g[i]));
    for (int j = 0; j < N; j++) {
      BigDecimal unknown = x.get(j).bigDecimalValue();
      BigDecimal force =
          unknown.multiply(new BigDecimal(roots[j] * roots[j])).subtract(new BigDecimal(f[j]));
      for (int i = 0; i < values.length; i++) {
        values[i] = values[i].add(entry(rows.get(i), j).multiply(unknown));
        force = force.add(entry(rows.get(i), j).multiply(multipliers.get(i).bigDecimalValue()));
      }
      assertThat(Math.abs(force.doubleValue())).isLessThan(1e-28);
    }
    assertThat(values).allMatch(value -> Math.abs(value.doubleValue()) < 1e-28);
  }

  @Test
  void aWideFactorTellsRowsAtAnAngleOfOneUlpFromDependentOnes() {
    WideFactor factor = WideFactor.identity(3);
    Row row = Row.dense(new double[] {0.1, 0.2, 0.3});
    factor.split(row);
    factor.append();

    factor.split(row.times(-0.7));
    assertThat(factor.isDependent()).isTrue();
    assertThat(factor.coefficient(0).hi()).isEqualTo(-0.7);
    factor.split(row.nudged(1, 1e-17));
    assertThat(factor.isDependent()).isFalse();
  }

  @Test
  void theNormOfAnInverseIsEstimatedFromBelowToWithinASmallFactor() {
    // The eigenvalues of the second differences are 4·sin²(kπ/2(N + 1)).
    double[][] matrix = new double[N][N];
    for (int i = 0; i < N; i++) {
      int row = i;
      Arrays.setAll(matrix[i], j -> j == row ? 2 : Math.abs(j - row) == 1 ? -1 : 0);
    }
    double norm = 1 / (2 * Math.sin(Math.PI / (2 * (N + 1))));
    assertThat(Triangle.cholesky(matrix).inverseNorm(Vectors.ones(N))).isBetween(norm / 3, norm);
  }

  private static BigDecimal entry(Row row, int k) {
    return DD.ofSum(row.value(k), row.tail(k)).bigDecimalValue();
  }
}
