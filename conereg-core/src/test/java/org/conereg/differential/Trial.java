package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Status;
import org.conereg.testing.AwkwardSample;

/**
 * What an estimator returned, beside the truth.
 *
 * @param setting the shape and the options, for the report of a failure
 * @param optima the exact fitted values, rounded: several if cones of a union tie, and none if the
 *     constraints are infeasible
 */
record Trial(String setting, Status status, double[] fitted, List<double[]> optima) {
  /** An optimal value may be off by this share of the noise, */
  private static final double SHARE_OF_NOISE = 1e-5;

  /** and by this many ulps of the largest value. */
  private static final int ULPS = 64;

  /** How a trial ended. */
  enum Grade {
    RIGHT,
    NOT_CONVERGED,
    WRONG
  }

  /** Pairs a fit with its one optimum, or with none if the constraints are infeasible. */
  static Trial of(String setting, Fit fit, Optional<double[]> optimum) {
    return new Trial(setting, fit.status(), fit.fitted(), optimum.stream().toList());
  }

  Grade grade(AwkwardSample sample) {
    return switch (status) {
      case NOT_CONVERGED -> Grade.NOT_CONVERGED;
      case INFEASIBLE -> optima.isEmpty() ? Grade.RIGHT : Grade.WRONG;
      case UNBOUNDED -> Grade.WRONG;
      case OPTIMAL -> error(sample) <= 1 ? Grade.RIGHT : Grade.WRONG;
    };
  }

  /** Returns the worst error against the nearest optimum, as a multiple of what is allowed. */
  double error(AwkwardSample sample) {
    return optima.stream()
        .mapToDouble(optimum -> distance(optimum) / allowance(sample, optimum))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** A fitted value that is NaN makes this NaN, which passes no comparison. */
  private double distance(double[] optimum) {
    if (fitted.length != optimum.length) {
      return Double.POSITIVE_INFINITY;
    }
    return largest(
        IntStream.range(0, fitted.length).mapToDouble(i -> fitted[i] - optimum[i]).toArray());
  }

  private static double allowance(AwkwardSample sample, double[] optimum) {
    double largest = Math.max(largest(sample.y()), largest(optimum));
    return SHARE_OF_NOISE * sample.noise() + ULPS * Math.ulp(largest);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }
}
