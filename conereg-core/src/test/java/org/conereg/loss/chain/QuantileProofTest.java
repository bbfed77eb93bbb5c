package org.conereg.loss.chain;

import static org.assertj.core.api.Assertions.assertThat;

import org.conereg.Certificate;
import org.conereg.data.Bounds;
import org.junit.jupiter.api.Test;

/** The certifiers of quantile curves fail what is not optimal. */
class QuantileProofTest {
  private static final ChainRows ROWS =
      new ChainRows(
          new double[] {0, 1, 2, 3, 4}, new double[] {0, 3, 2, 5, 4}, new double[] {1, 2, 1, 2, 1});

  private static Certificate steps(double... values) {
    return QuantileProof.ofSteps(ROWS, values, 0.5, Bounds.NONE);
  }

  private static Certificate concave(double[] knots, double[] values, double... hints) {
    return QuantileProof.ofConcave(ROWS, new ChainRows(knots, values, knots), hints, 0.5, false);
  }

  @Test
  void onlyTheBestStepsHold() {
    assertThat(steps(0, 3, 3, 5, 5).holds()).isTrue();
    assertThat(steps(0, 3, 2, 5, 4).feasibility()).isPositive();
    assertThat(steps(0, 2.999999, 2.999999, 5, 5).stationarity()).isPositive();
    assertThat(steps(3, 3, 3, 5, 5).multiplierSign()).isPositive();
  }

  @Test
  void onlyTheBestConcaveCurveHoldsWhateverTheHints() {
    double[] knots = {0, 1, 3, 4};
    assertThat(concave(knots, new double[] {0, 3, 5, 4}, 0, 0.25, 0, 0.25, 0).holds()).isTrue();
    assertThat(concave(knots, new double[] {0, 3, 5, 4}, 0, 0, 0, 0, 0).stationarity())
        .isPositive();
    assertThat(concave(knots, new double[] {0, 3, 4.999999, 4}, 0, 0.25, 0, 0.25, 0).holds())
        .isFalse();
    assertThat(concave(ROWS.x(), ROWS.y(), new double[5]).feasibility()).isPositive();
    // This is the best line, so its pulls can balance. A knot would still gain.
    Certificate line = concave(new double[] {0, 4}, new double[] {2, 6}, 0, 1, 0, 1, 0);
    assertThat(line.multiplierSign()).isPositive();
  }
}
