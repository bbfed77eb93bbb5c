package org.conereg.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Where some values lie and how far they scatter, by measures that neither an offset nor a few
 * outliers can inflate. Both come from a small, evenly spaced sample.
 *
 * @param median one of the values, with half the sample on either side
 * @param width the upper quartile of the distances from the median, zeros aside; always positive
 */
public record Spread(double median, double width) implements Serializable {
  private static final int SAMPLE = 17;

  /** With fewer distances than this, one outlier could be their upper quartile. */
  private static final int FEW = 4;

  /** Values this close to the median, as a share of it, count as equal to it. */
  private static final double EQUAL_WITHIN = 2 * Math.ulp(1.0);

  /**
   * If only one value differs from the median, it may be an outlier, so the width is only this
   * share of its distance. The certificate's tolerance is then some 50 ulps of that distance.
   */
  private static final double SHARE_OF_A_LONE_VALUE = 1e-5;

  /** The width of values that are all zero. */
  private static final double LEAST_WIDTH = 0x1p-260;

  /** A median more than this many widths from zero costs digits, and so is subtracted. */
  private static final double FAR = 4;

  /** Measures one or more values, whose differences do not overflow. */
  public static Spread of(int count, IntToDoubleFunction value) {
    double[] sample = new double[Math.min(count, SAMPLE)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = value.applyAsDouble((int) ((2L * i + 1) * count / (2L * sample.length)));
    }
    Arrays.sort(sample);
    double below = sample[(sample.length - 1) / 2];
    double above = sample[sample.length / 2];
    double median = Math.abs(below) <= Math.abs(above) ? below : above;
    double[] distances = new double[sample.length];
    int found = distances(sample.length, i -> sample[i], median, distances);
    if (found < FEW && count > sample.length) {
      found = distances(count, value, median, distances);
    }
    Arrays.sort(distances, 0, found);
    double width =
        switch (found) {
          case 0 -> median == 0 ? LEAST_WIDTH : Math.ulp(median);
          case 1 -> Math.max(SHARE_OF_A_LONE_VALUE * distances[0], Double.MIN_VALUE);
          default -> distances[3 * (found - 1) / 4];
        };
    return new Spread(median, width);
  }

  /** Stores the first distances from the median that are not rounding, and returns their number. */
  private static int distances(int count, IntToDoubleFunction value, double median, double[] into) {
    int found = 0;
    for (int i = 0; i < count && found < into.length; i++) {
      double distance = Math.abs(value.applyAsDouble(i) - median);
      if (distance > EQUAL_WITHIN * Math.abs(median)) {
        into[found++] = distance;
      }
    }
    return found;
  }

  /**
   * Returns the constant to take out before fitting: the median if the values lie far from zero,
   * and else zero. Subtracting it is exact for any value within half of it.
   */
  public double offset() {
    return Math.abs(median) > FAR * width ? median : 0;
  }
}
