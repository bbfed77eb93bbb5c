package org.conereg.cone.proof;

import java.util.Arrays;

/**
 * Where most of some values lie: the shortest interval that holds more than half of them. Unlike
 * their range, it moves with an offset and is not stretched by an outlier.
 *
 * @param centre the middle one of the values in the interval
 * @param spread the length of the interval
 */
public record Bulk(double centre, double spread) {
  /** Returns the bulk of one value or more. */
  public static Bulk of(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int half = sorted.length / 2;
    int first = 0;
    for (int i = 1; i + half < sorted.length; i++) {
      if (sorted[i + half] - sorted[i] < sorted[first + half] - sorted[first]) {
        first = i;
      }
    }
    return new Bulk(sorted[first + half / 2], sorted[first + half] - sorted[first]);
  }

  /** Returns the bulk of the same values times a positive factor. */
  public Bulk times(double factor) {
    return new Bulk(centre * factor, spread * factor);
  }
}
