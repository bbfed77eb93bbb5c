package org.conereg.cone.proof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FarkasTest {
  /** The first unknown is at least the first bound, at most the second, and that is capped. */
  private static final double[][] CHAIN = {{-1, 0}, {1, -1}, {0, 1}};

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aConflictIsProvedOnceItIsMoreThanRounding(double offset) {
    double floor = offset + 1;
    double gap = Math.max(0x1p-30, 32 * Math.ulp(offset));
    double[] near = {floor, floor};

    assertThat(proves(CHAIN, new double[] {-floor, 0, floor - gap}, near, 1, 1, 1)).isTrue();
    assertThat(proves(CHAIN, new double[] {-floor, 0, Math.nextDown(floor)}, near, 1, 1, 1))
        .isFalse();
  }

  @Test
  void weightsThatNearlyCancelOrHaveTheWrongSignProveNothing() {
    double[] near = {1, 1};
    assertThat(proves(CHAIN, new double[] {-1, 0, 0}, near, 1, 1, 1 + 1e-12)).isFalse();
    assertThat(proves(CHAIN, new double[] {1, 0, 0}, near, -1, -1, -1)).isFalse();
    assertThat(proves(CHAIN, new double[] {-1, 0, 0}, near, 0, 0, 0)).isFalse();
  }

  @Test
  void aColumnInWhichNothingCancelsIsAWayOutHoweverSmallItsTerm() {
    double[][] a = {{-1, 0, 0, 0}, {1e7, -1, 0, 0}, {0, 1e7, -1, 0}, {0, 0, 1e7, -1}};
    double[] b = {-1, 0, 0, 0};
    double[] weights = {1, 1e-7, 1e-14, 1e-21};

    assertThat(proves(a, b, new double[4], weights)).isFalse();
    assertThat(Farkas.dependency(program(a, b, new double[4]), weights)).isNull();
  }

  @Test
  void aSolversWeightsAreCorrectedAndItsNoiseIsDropped() {
    double[][] a = {{-1, 0, 0}, {1, -1, 0}, {0, 1, 0}, {0, 1, 1}};
    Program program = program(a, new double[] {-1, 0, 0, 0}, new double[3]);

    double[] weights = Farkas.dependency(program, new double[] {1, 1 + 1e-9, 1 - 1e-9, 1e-9});

    assertThat(weights).containsExactly(new double[] {1, 1, 1, 0}, within(1e-8)).endsWith(0);
    assertThat(proves(a, new double[] {-1, 0, 0, 0}, new double[3], weights)).isTrue();
  }

  private static boolean proves(double[][] a, double[] b, double[] near, double... weights) {
    Witness witness = new Witness(TripleVector.of(near), TripleVector.zeros(b.length));
    return Farkas.proves(weights, new Certifier(program(a, b, near), witness));
  }

  private static Program program(double[][] a, double[] b, double[] y) {
    return new Program(
        new Distance(DiagonalMetric.identity(y.length), TripleVector.of(y)),
        Polyhedron.of(Arrays.stream(a).map(Row::copyOf).toList(), b, i -> false));
  }
}
