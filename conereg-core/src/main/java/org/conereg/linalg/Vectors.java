package org.conereg.linalg;

import java.util.Arrays;

/**
 * Loops over dense vectors. Every array in a loop shares one index, which is what lets the JIT
 * compiler vectorise it; sums, which it may not reorder, are split by hand.
 */
public final class Vectors {
  /** The gap between 1 and the next double. */
  public static final double EPSILON = 0x1p-52;

  /** A sum of squares above this has lost nothing that matters to underflow. */
  private static final double SAFE_SQUARE = 1e-280;

  private Vectors() {}

  /** Returns a fresh vector of ones. */
  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Returns the inner product of the first {@code length} entries. */
  public static double dot(double[] a, double[] b, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Adds {@code factor * a} to {@code x}, from index {@code from} up to {@code to}. */
  public static void add(double[] x, double factor, double[] a, int from, int to) {
    for (int i = from; i < to; i++) {
      x[i] += factor * a[i];
    }
  }

  /** Returns a fresh {@code factor * a}. */
  public static double[] times(double[] a, double factor) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }

  /** Returns a fresh vector of the products {@code a[i] * b[i]}. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Returns a fresh {@code a - b}. */
  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    add(difference, -1, b, 0, a.length);
    return difference;
  }

  /** Returns the largest absolute value, or NaN if there is one. */
  public static double largest(double[] a) {
    return largest(a, 0, a.length);
  }

  /** Returns {@link #largest(double[])} from index {@code from} up to {@code to}. */
  public static double largest(double[] a, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      double value = a[i];
      if (!(Math.abs(value) <= largest)) {
        largest = Math.max(largest, Math.abs(value));
      }
    }
    return largest;
  }

  /** Returns the Euclidean length, safe from overflow and underflow. */
  public static double norm(double[] a) {
    double square = dot(a, a, a.length);
    if (square > SAFE_SQUARE && square < Double.POSITIVE_INFINITY) {
      return Math.sqrt(square);
    }
    double unit = Math.scalb(1.0, Math.getExponent(largest(a)));
    double[] scaled = times(a, 1 / unit);
    return unit * Math.sqrt(dot(scaled, scaled, a.length));
  }

  /** Returns the power of two that is within a factor of two under a size, or one for zero. */
  public static double unit(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, Math.getExponent(size));
  }

  /** Applies a Givens rotation to two vectors. */
  static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double second = b[i];
      a[i] = cos * first + sin * second;
      b[i] = cos * second - sin * first;
    }
  }

  /**
   * Returns the last of the first {@code length} ascending values that is not beyond x, or 0 if all
   * are. Unlike {@link Arrays#binarySearch(double[], double)}, it takes -0.0 for 0.0.
   */
  public static int lastAtOrBefore(double[] ascending, int length, double x) {
    int low = 0;
    for (int count = length; count > 1; count -= count >>> 1) {
      int middle = low + (count >>> 1);
      low = ascending[middle] <= x ? middle : low;
    }
    return low;
  }

  /** Returns exactly what rounding lost in {@code sum = a + b} (Knuth's two-sum). */
  public static double sumError(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }
}
