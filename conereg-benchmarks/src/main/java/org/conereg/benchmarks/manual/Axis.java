package org.conereg.benchmarks.manual;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** A linear map that takes the values {@code low} and {@code high} to two pixels. */
record Axis(double low, double high, double from, double to) {
  /** Returns the axis that lays the range of some values between two pixels. */
  static Axis spanning(double[] values, double from, double to) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return new Axis(range.getMin(), range.getMax(), from, to);
  }

  double pixel(double value) {
    return from + (to - from) * (value - low) / (high - low);
  }

  double[] pixels(double... values) {
    return Arrays.stream(values).map(this::pixel).toArray();
  }
}
