package org.conereg.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.conereg.cli.study.RaceResult.TracePoint;
import org.junit.jupiter.api.Test;

class RecorderTest {
  private static final long SECOND = 1_000_000_000;

  private long now = 99 * SECOND;

  /** Measuring takes 50 seconds. */
  private final Recorder recorder =
      new Recorder(
          () -> now,
          point -> {
            now += 50 * SECOND;
            return point[0];
          });

  private void iterate(int count) {
    recorder.start();
    for (int k = 1; k <= count; k++) {
      now += SECOND;
      double[] point = {1.0 / k};
      recorder.onIterate(k, () -> point);
    }
  }

  @Test
  void measuringTheDistanceIsKeptOffTheClock() {
    iterate(2);
    assertThat(recorder.trace(10))
        .containsExactly(new TracePoint(1, 1, 1), new TracePoint(2, 2, 0.5));
  }

  @Test
  void samplesAfterTheBudgetAreLeftOut() {
    iterate(5);
    assertThat(recorder.trace(3.5)).extracting(TracePoint::iteration).containsExactly(1L, 2L, 3L);
  }

  @Test
  void aMillionIteratesLeaveAFewHundredSamples() {
    iterate(1_000_000);
    assertThat(recorder.seconds()).isEqualTo(1e6);
    assertThat(recorder.trace(1e6)).hasSizeBetween(200, 500);
  }
}
