package org.conereg.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.conereg.Status;
import org.conereg.differential.Trial.Grade;
import org.conereg.testing.AwkwardSample;
import org.junit.jupiter.api.Test;

class TrialTest {
  /** The noise allows an error of 1e-6, and the ulps of 1e9 one of 7.6e-6. */
  private static final AwkwardSample SAMPLE =
      new AwkwardSample(new double[][] {{1}, {2}}, new double[] {0, 1e9}, new double[2], 0.1, 0);

  @Test
  void anOptimalFitMustBeNearOneOfTheOptima() {
    assertThat(grade(Status.OPTIMAL, 8e-6, 0)).isEqualTo(Grade.RIGHT);
    assertThat(grade(Status.OPTIMAL, 9e-6, 0)).isEqualTo(Grade.WRONG);
    assertThat(grade(Status.OPTIMAL, 5, 0, 5)).isEqualTo(Grade.RIGHT);
    assertThat(grade(Status.OPTIMAL, Double.NaN, 0)).isEqualTo(Grade.WRONG);
    assertThat(grade(Status.NOT_CONVERGED, 5, 0)).isEqualTo(Grade.NOT_CONVERGED);
  }

  @Test
  void infeasibleIsRightOnlyWhereThereIsNoOptimum() {
    assertThat(grade(Status.INFEASIBLE, 0)).isEqualTo(Grade.RIGHT);
    assertThat(grade(Status.INFEASIBLE, 0, 0)).isEqualTo(Grade.WRONG);
    assertThat(grade(Status.OPTIMAL, 0)).isEqualTo(Grade.WRONG);
  }

  private static Grade grade(Status status, double first, double... firstOfEachOptimum) {
    List<double[]> optima =
        Arrays.stream(firstOfEachOptimum).mapToObj(v -> new double[] {v, 1e9}).toList();
    return new Trial("", status, new double[] {first, 1e9}, optima).grade(SAMPLE);
  }
}
