package org.conereg.inference;

import java.util.Map;
import org.conereg.internal.Checks;

/** The {@linkplain Intervals#parameters parameters} of intervals, read with checks. */
record IntervalParameters(Map<String, double[]> parameters) {
  boolean has(String name) {
    return parameters.containsKey(name);
  }

  /** Returns a copy of some finite numbers. */
  double[] numbers(String name) {
    double[] values = parameters.get(name);
    if (values == null || values.length == 0) {
      throw new IllegalArgumentException(name + " is missing");
    }
    Checks.finite(name, values);
    return values.clone();
  }

  double[] numbers(String name, long length) {
    double[] values = numbers(name);
    if (values.length != length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " values, but the function needs " + length);
    }
    return values;
  }

  double[] notNegative(String name, int length) {
    double[] values = numbers(name, length);
    for (double value : values) {
      if (value < 0) {
        throw new IllegalArgumentException(name + " holds " + value + "; it must not be negative");
      }
    }
    return values;
  }

  double notNegative(String name) {
    return notNegative(name, 1)[0];
  }

  double[] ascending(String name) {
    double[] values = numbers(name);
    Checks.ascending(name, values);
    return values;
  }
}
