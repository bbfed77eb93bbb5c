package org.conereg.curve.kernel;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The factors that take x, y and the weights to sizes at which no sum overflows or underflows. They
 * are powers of two, so no digit is lost and the answer does not depend on them.
 *
 * @param x the factor of x
 * @param y the factor of y
 * @param weight the factor of the weights
 */
public record Units(double x, double y, double weight) implements Serializable {
  /** The data as they are. */
  static final Units AS_GIVEN = new Units(1, 1, 1);

  /** The kernels divide by gaps in x. Within these limits every reciprocal is a normal double. */
  static final double LARGEST_X = 0x1p1000;

  static final double SMALLEST_GAP = 0x1p-980;

  /** The factor of x, unless that would exceed LARGEST_X. It takes any gap above SMALLEST_GAP. */
  private static final double X_SHIFT = 0x1p100;

  /** Below this, and above its reciprocal, sums of w·y² can neither overflow nor underflow. */
  private static final double LARGEST_VALUE = 0x1p200;

  /** Lighter weights, as in the tails of a Gaussian kernel, times a residual could underflow. */
  private static final double SMALLEST_WEIGHT = 0x1p-600;

  /** If there are lighter weights, all are scaled up until the heaviest has this exponent. */
  private static final int RAISED_EXPONENT = 180;

  /** Returns the units for data with these largest magnitudes, and this least positive weight. */
  public static Units of(double largestX, double largestY, double lightest, double heaviest) {
    double x = Math.min(X_SHIFT, factorTo(Math.getExponent(LARGEST_X) - 1, largestX));
    double y = isModerate(largestY) ? 1 : factorTo(0, largestY);
    double weight = isModerate(heaviest) ? 1 : factorTo(0, heaviest);
    return lightest * weight >= SMALLEST_WEIGHT
        ? new Units(x, y, weight)
        : new Units(x, factorTo(0, largestY), factorTo(RAISED_EXPONENT, heaviest));
  }

  /** Returns the units for the rows that have a positive weight. */
  public static Units of(double[] x, double[] y, double @Nullable [] weights) {
    double largestX = 0;
    double largestY = 0;
    double lightest = Double.POSITIVE_INFINITY;
    double heaviest = 0;
    for (int i = 0; i < x.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      if (weight > 0) {
        largestX = Points.larger(largestX, Math.abs(x[i]));
        largestY = Points.larger(largestY, Math.abs(y[i]));
        lightest = -Points.larger(-lightest, -weight);
        heaviest = Points.larger(heaviest, weight);
      }
    }
    return of(largestX, largestY, lightest, heaviest);
  }

  /** Returns whether a largest y or weight needs no rescaling. */
  static boolean isModerate(double largest) {
    return largest == 0 || (largest > 1 / LARGEST_VALUE && largest < LARGEST_VALUE);
  }

  /** Returns whether weights in this range are positive and need no rescaling. */
  static boolean areModerateWeights(double lightest, double heaviest) {
    return lightest >= SMALLEST_WEIGHT && isModerate(heaviest);
  }

  /** Returns the power of two that scales a magnitude to this exponent, or as near as possible. */
  private static double factorTo(int exponent, double magnitude) {
    int shift = magnitude == 0 ? 0 : exponent - Math.getExponent(magnitude);
    return Math.scalb(1.0, Math.max(Double.MIN_EXPONENT, Math.min(shift, Double.MAX_EXPONENT)));
  }
}
