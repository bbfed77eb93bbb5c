package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OnlineRegressionTest {
  @Property(seed = "13", tries = 220)
  void theFitAtAnyMomentIsTheBatchFit(@ForAll Shape shape, @ForAll long seed) {
    Assume.that(shape.isCone() || shape == Shape.MONOTONE);
    Random random = new Random(seed);
    Sample sample = Sample.wavy(random, 300);
    double[] x = sample.x();
    OnlineRegression online = OnlineRegression.of(shape);
    for (int i = 0; i < x.length; i++) {
      switch (i == 0 ? -1 : random.nextInt(60)) {
        case 0 -> x[i] *= random.nextDouble();
        case 1, 2 -> sample.w()[i] = 0;
        case 3, 4, 5, 6, 7, 8 -> x[i] = x[i - 1];
        default -> {}
      }
      online.add(x[i], sample.y()[i], sample.w()[i]);
      if (random.nextInt(4) > 0) {
        CurveFit batch = sample.first(i + 1).fit(shape);
        assertThat(online.predict(x[i])).isCloseTo(batch.fitted()[i], within(1e-11));
      }
    }
    assertThat(online.fit().status()).isEqualTo(Status.OPTIMAL);
    assertThat(online.fit().shape()).isEqualTo(sample.fit(shape).shape());
    Sample.assertClose(online.fit().fitted(), sample.fit(shape).fitted(), 1e-11);
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "CONCAVE", "INCREASING_CONCAVE"})
  void roundingDoesNotGatherOverALongStream(Shape shape) {
    Sample sample = MillionPointsTest.Input.TIMESTAMPS.sample(100_000);
    OnlineRegression online = OnlineRegression.of(shape);
    for (int i = 0; i < sample.x().length; i++) {
      online.add(sample.x()[i], sample.y()[i]);
      online.predict(sample.x()[i]);
    }
    assertThat(ExtendedPrecision.breach(sample, online.fit())).isLessThan(1e-13);
  }

  @Test
  void valuesFarBeyondTheEarlierUnitsAreAccepted() {
    OnlineRegression online = OnlineRegression.of(Shape.CONVEX);
    online.add(0, 1e-300);
    online.add(1, 0);
    Curve earlier = online.curve();
    online.add(2, 1e300, 1e300);
    assertThat(online.predict(2)).isCloseTo(1e300, within(1e286));
    assertThat(earlier.values()).containsExactly(1e-300, 0);
  }

  @Test
  void aRefusedObservationLeavesNoTrace() {
    OnlineRegression online = OnlineRegression.of(Shape.CONVEX);
    assertThatIllegalArgumentException().isThrownBy(() -> online.add(1, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> online.add(1, 1, -1));
    assertThat(online.size()).isZero();
    assertThatIllegalStateException().isThrownBy(online::curve);
  }
}
