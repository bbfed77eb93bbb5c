package org.conereg.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrecisionTest {
  @Test
  void aDecimalZeroCanBeSquaredWithoutEnd() {
    Precision decimals = Precision.withDigits(50, 1);
    Precise third = decimals.of(1).over(decimals.of(3));
    Precise zero = third.minus(third);
    for (int round = 0; round < 64; round++) {
      zero = zero.times(zero);
    }
    assertThat(zero.plus(third).rounded()).isEqualTo(1.0 / 3);
  }
}
