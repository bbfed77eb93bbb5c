package org.conereg.benchmarks.harness;

import org.conereg.Certificate;
import org.conereg.Fit;

/** What conereg found, in the form that the peers give, and its proof. */
public record Answer(double[] values, Certificate certificate) {
  /** Returns the fitted values of a fit. */
  public static Answer of(Fit fit) {
    return new Answer(fit.fitted(), fit.certificate());
  }

  /** Returns how far a peer's values are from these, as a share of the largest value or datum. */
  public double distance(double[] theirs, double[] response) {
    return distance(values, theirs, Math.max(size(response), size(values)));
  }

  /**
   * Returns the largest difference of two vectors over a scale; infinite if they differ in size.
   */
  public static double distance(double[] a, double[] b, double scale) {
    if (a.length != b.length) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = 0;
    for (int i = 0; i < a.length; i++) {
      largest = Math.max(largest, Math.abs(a[i] - b[i]));
    }
    return largest == 0 ? 0 : largest / scale;
  }

  /** Returns the largest absolute value. */
  public static double size(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
