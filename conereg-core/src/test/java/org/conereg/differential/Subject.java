package org.conereg.differential;

import java.util.Random;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;

/** An estimator that {@link DifferentialTest} compares with exact arithmetic. */
interface Subject {
  /** Returns the name under which it is counted. */
  String name();

  /** Fits the sample, with a shape and options drawn at random, and works out the exact optimum. */
  Trial fit(AwkwardSample sample, Random random);

  /** Draws a sample that suits it: by default, 3 to 14 rows with one predictor. */
  default AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(3, 15), 1, random);
  }

  /**
   * Returns whether it must solve 99 in 100 samples of this kind. One outlier among wild weights
   * can ask for more digits than a double has. No kind excuses a wrong answer.
   */
  default boolean mustConverge(Awkwardness kind) {
    return kind != Awkwardness.WEIGHTS_OUTLIER;
  }
}
