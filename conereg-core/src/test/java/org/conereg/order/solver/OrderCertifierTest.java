package org.conereg.order.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.data.Bounds;
import org.conereg.data.Pooled;
import org.conereg.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Wrong answers on the 2 × 2 grid, where 1 and 2 are not comparable, each with a false witness. */
@ParameterizedClass
@ValueSource(doubles = {0, 1.7e12})
class OrderCertifierTest {
  private static final double[] CROSSED = {0, 1.5, 1, 1};

  @Parameter double offset;
  private final double[] weights = Vectors.ones(4);

  @Test
  void theOptimumPassesWithItsMultiplier() {
    assertThat(check(CROSSED, new double[] {0, 1.25, 1, 1.25}, 1, 3, 0.25).worst()).isZero();
  }

  @Test
  void aValueSlightlyOffFails() {
    double off = 1.25 + Math.max(1e-8, 12 * Math.ulp(offset));
    assertThat(check(CROSSED, new double[] {0, off, 1, off}, 1, 3, 0.25).holds()).isFalse();
  }

  @Test
  void aBrokenInequalityFails() {
    assertThat(check(CROSSED, CROSSED, 1, 3, 0).feasibility()).isGreaterThan(0.1);
  }

  @Test
  void aMultiplierBetweenUnrelatedNodesCountsForNothing() {
    assertThat(check(new double[] {0, 1, 0, 1}, new double[] {0, 0.5, 0.5, 1}, 1, 2, 0.5).worst())
        .isGreaterThan(0.1);
  }

  @Test
  void aNegativeMultiplierFails() {
    assertThat(
            check(new double[] {0, 1, 1, 1}, new double[] {0.5, 0.5, 1, 1}, 0, 1, -0.5)
                .multiplierSign())
        .isGreaterThan(0.1);
  }

  @Test
  void aMultiplierOnASlackInequalityFails() {
    assertThat(check(new double[] {0, 1, 1, 1}, new double[] {-0.5, 1, 1, 1.5}, 0, 3, 0.5).worst())
        .isGreaterThan(0.1);
  }

  @Test
  void aLightNodeCannotHideInAHeavyBlock() {
    Arrays.fill(weights, 1, 4, 1e18);
    assertThat(check(new double[] {0, 2, 1, 0}, new double[] {1, 1, 1, 1}, 1, 3, 1e18).worst())
        .isGreaterThan(0.1);
  }

  @Test
  void anOutlierDoesNotLoosenTheProofElsewhere() {
    double[] y = {0, 1, 2, 1e15};
    assertThat(check(y, y, 1, 3, 0).holds()).isTrue();
    assertThat(check(y, new double[] {0, 1.01, 2, 1e15}, 1, 3, 0).holds()).isFalse();
  }

  /** Nodes with equal values form a block, and one flow serves for both sides. */
  private Certificate check(double[] y, double[] fit, int lower, int upper, double amount) {
    int[] nodes = {0, 1, 2, 3};
    Pooled data = new Pooled(4, nodes, Arrays.stream(y).map(v -> v + offset).toArray(), weights, 0);
    double[] values = Arrays.stream(fit).map(v -> (v + offset) / data.unit()).toArray();
    int[] blocks =
        Arrays.stream(fit).mapToInt(Arrays.stream(fit).boxed().toList()::indexOf).toArray();
    EdgeMultipliers flow = new EdgeMultipliers(1);
    flow.add(lower, upper, amount / data.unit() * data.weights()[lower] / weights[lower]);
    Relation grid = new Dominance2d(new int[] {0, 1, 0, 1});
    return OrderCertifier.of(grid, new NodeMeans(data), Bounds.NONE, values, blocks, flow, flow);
  }
}
