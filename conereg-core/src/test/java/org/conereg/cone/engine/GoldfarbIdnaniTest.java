package org.conereg.cone.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.conereg.Limits;
import org.conereg.internal.Budget;
import org.conereg.linalg.Row;
import org.junit.jupiter.api.Test;

class ActiveSetTest {
  private static final double H = Math.sqrt(0.5);

  @Test
  void aSolveResumesFromTheFactorWhenRowsAreAdded() {
    GoldfarbIdnani set = new GoldfarbIdnani(new double[] {4, 2, 0, 9});
    Run run = new Run(new Budget(Limits.defaults(), 100));
    set.add(rising(2), 0);
    set.add(rising(0), 0);
    assertThat(set.solve(run)).isTrue();
    assertThat(set.point()).containsExactly(new double[] {3, 3, 0, 9}, within(1e-15));
    set.discardInactive();
    set.add(rising(1), 0);
    assertThat(set.solve(run)).isTrue();
    assertThat(set.point()).containsExactly(new double[] {2, 2, 2, 9}, within(1e-15));
    assertThat(set.outcome().multipliers())
        .containsExactly(new double[] {2 / H, 2 / H}, within(1e-14));
    assertThat(run.iterations()).isEqualTo(2);
  }

  private static Row rising(int i) {
    return Row.sparse(new int[] {i, i + 1}, new double[] {H, -H});
  }
}
