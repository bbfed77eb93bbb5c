package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  @Test
  void negatingALongRowKeepsEveryDigit() {
    double[] t = IntStream.range(0, 70).mapToDouble(i -> i + Math.sin(i) / 3).toArray();
    Constraints rows = Constraints.differences(66, t);
    double[] opposite = Arrays.stream(rows.slack(t)).map(slack -> -slack).toArray();
    assertThat(rows.negated().slack(t)).containsExactly(opposite, within(0.0));
  }

  @Test
  void evenlySpacedDifferencesAreBinomialCoefficients() {
    assertThat(Constraints.differences(3, new double[] {2, 4, 6, 8, 10}).matrix())
        .isDeepEqualTo(new double[][] {{-1, 3, -3, 1, 0}, {0, -1, 3, -3, 1}});
    assertThat(Constraints.increasing(2).matrix()).isDeepEqualTo(new double[][] {{1, -1}});
    assertThat(Constraints.differences(2, new double[] {0, 1}).rows()).isZero();
  }

  @Test
  void differencesVanishOnPolynomialsOfLowerDegreeAtAnySpacing() {
    double[] t = {0, 0.1, 0.7, 0.75, 2, 3.5, 9};
    for (int order = 1; order <= 4; order++) {
      Constraints rows = Constraints.differences(order, t);
      assertThat(rows.slack(powers(t, order - 1)))
          .containsExactly(new double[t.length - order], within(1e-11));
      assertThat(Arrays.stream(rows.slack(powers(t, order))).max().orElseThrow()).isNegative();
    }
  }

  @Test
  void sparseEntriesMayComeInAnyOrderAndRepeat() {
    Constraints rows =
        Constraints.sparse(
            3, 3, new int[] {2, 0, 2, 2}, new int[] {2, 1, 0, 2}, new double[] {1, 5, 7, 2});
    assertThat(rows.matrix()).isDeepEqualTo(new double[][] {{0, 5, 0}, {0, 0, 0}, {7, 0, 3}});
  }

  @Test
  void stackingKeepsOrderBoundsAndEqualities() {
    Constraints sum =
        Constraints.builder(2).equalTo(new int[] {1, 0}, new double[] {1, 1}, 4).build();
    Constraints all =
        Constraints.bounds(
                new double[] {1, Double.NEGATIVE_INFINITY},
                new double[] {Double.POSITIVE_INFINITY, 2})
            .and(sum);
    assertThat(all.slack(new double[] {3, 5})).containsExactly(2, -3, -4);
    assertThat(all.negated().slack(new double[] {3, 5})).containsExactly(-2, 3, 4);
    assertThat(IntStream.range(0, 3).filter(all::isEquality)).containsExactly(2);
    assertThat(ConeProjection.of(all).project(new double[] {0, 0}).fitted())
        .containsExactly(new double[] {2, 2}, within(1e-14));
  }

  @Test
  void laterChangesToTheArgumentsDoNotReachTheConstraints() {
    double[][] a = {{1, 2}};
    double[] b = {3};
    Constraints constraints = Constraints.of(a, b);
    a[0][0] = 9;
    b[0] = 9;
    constraints.rightHandSide()[0] = 9;
    assertThat(constraints.slack(new double[] {1, 1})).containsExactly(0);
  }

  @Test
  void redundantRowsAreThoseThatTheRestImply() {
    double[][] cone = {{1, -1, 0}, {0, 1, -1}, {1, 0, -1}, {0, 0, 0}, {2, -2, 0}};
    assertThat(Constraints.of(cone).redundantRows()).containsExactly(2, 3, 4);
    double[][] square = {{1, 0}, {0, 1}, {1, 1}, {1, 1}, {-1, 0}};
    assertThat(Constraints.of(square, new double[] {1, 1, 2, 2.5, 0}).redundantRows())
        .containsExactly(2, 3);
    assertThat(Constraints.of(square, new double[] {1, 1, 2, 1.5, 0}).redundantRows())
        .containsExactly(2);
  }

  @Test
  void anEqualityIsRedundantOnlyIfBothItsHalvesAreImplied() {
    assertThat(Constraints.of(new double[][] {{1, 1}, {2, 2}}).withEqualities(1).redundantRows())
        .containsExactly(1);
    assertThat(
            Constraints.of(new double[][] {{1, 0}, {0, 1}, {1, 1}})
                .withEqualities(3)
                .redundantRows())
        .containsExactly(2);
  }

  @Test
  void refusalsNameTheCauseAndBothSizes() {
    Constraints three = Constraints.increasing(3);
    refused(() -> Constraints.of(new double[][] {{1, 2}, {3}}), "A[1] has 1 values but 2");
    refused(() -> Constraints.of(new double[][] {{1, Double.NaN}}), "A[0][1] is NaN");
    refused(() -> three.withRightHandSide(new double[3]), "b has 3 values but A has 2 rows");
    refused(() -> three.withEqualities(3), "is 3 but A has 2 rows");
    refused(() -> three.and(Constraints.none(4)), "on 3 and on 4 unknowns");
    refused(() -> Constraints.differences(1, new double[] {0, 1, 1}), "positions[2] is 1.0");
    refused(() -> Constraints.bounds(2, Double.NaN, 1), "lower[0] is NaN");
    refused(() -> Constraints.builder(2).atMost(new int[] {2}, new double[] {1}, 0), "column 2");
    refused(() -> Constraints.bounds(1, 1, 0).redundantRows(), "rows [0, 1] contradict");
  }

  private static void refused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  private static double[] powers(double[] t, int degree) {
    return Arrays.stream(t).map(value -> Math.pow(value, degree)).toArray();
  }
}
