package org.conereg.linalg;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;

/**
 * A vector in twice the precision of a double. Its loops work on the two parts as plain arrays with
 * fused multiply-adds, which is some ten times as fast as an array of {@link DD}. Not thread-safe.
 */
public final class WideVector {
  private final double[] high;
  private final double[] low;

  private WideVector(double[] high, double[] low) {
    this.high = high;
    this.low = low;
  }

  /** Returns a vector of zeros. */
  public static WideVector zeros(int length) {
    return new WideVector(new double[length], new double[length]);
  }

  /** Returns a copy of these values. */
  public static WideVector of(double[] values) {
    return new WideVector(values.clone(), new double[values.length]);
  }

  /** Returns a copy of the first entries. */
  public WideVector head(int length) {
    return new WideVector(Arrays.copyOf(high, length), Arrays.copyOf(low, length));
  }

  /** Returns the number of entries. */
  public int length() {
    return high.length;
  }

  /** Returns entry j. */
  public DD get(int j) {
    return DD.ofSum(high[j], low[j]);
  }

  /** Sets entry j. */
  public void set(int j, DD value) {
    high[j] = value.hi();
    low[j] = value.lo();
  }

  /** Returns a fresh vector of the rounded entries. */
  public double[] rounded() {
    return high.clone();
  }

  /** Returns the Euclidean length of the entries from this one on, rounded. */
  double norm(int from) {
    return Vectors.norm(Arrays.copyOfRange(high, from, high.length));
  }

  /** Returns the inner product of the first {@code length} entries. */
  DD dot(WideVector other, int length) {
    double sum = 0;
    double rest = 0;
    for (int i = 0; i < length; i++) {
      double product = high[i] * other.high[i];
      double next = sum + product;
      rest +=
          Vectors.sumError(sum, product, next)
              + productError(high[i], low[i], other.high[i], other.low[i], product);
      sum = next;
    }
    return DD.ofSum(sum, rest);
  }

  /** Returns the inner product with a row. */
  public DD dot(Row row) {
    double sum = 0;
    double rest = 0;
    for (int k = 0; k < row.size(); k++) {
      int i = row.column(k);
      double product = high[i] * row.value(k);
      double next = sum + product;
      rest +=
          Vectors.sumError(sum, product, next)
              + productError(high[i], low[i], row.value(k), row.tail(k), product);
      sum = next;
    }
    return DD.ofSum(sum, rest);
  }

  /** Adds {@code factor} times another vector to the first {@code length} entries. */
  void add(DD factor, WideVector other, int length) {
    double first = factor.hi();
    double second = factor.lo();
    for (int i = 0; i < length && first != 0; i++) {
      double product = first * other.high[i];
      double error = productError(first, second, other.high[i], other.low[i], product);
      store(i, high[i], product, low[i] + error);
    }
  }

  /** Applies a Givens rotation to entry i of this vector and entry j of another, or of the same. */
  void rotate(int i, WideVector other, int j, DD cos, DD sin) {
    double a = high[i];
    double aLow = low[i];
    double b = other.high[j];
    double bLow = other.low[j];
    if (a != 0 || b != 0) {
      combine(i, cos, a, aLow, sin, b, bLow);
      other.combine(j, cos, b, bLow, sin, -a, -aLow);
    }
  }

  /** Makes entry i {@code p·a + q·b}. */
  private void combine(int i, DD p, double a, double aLow, DD q, double b, double bLow) {
    double first = p.hi() * a;
    double second = q.hi() * b;
    double rest =
        productError(p.hi(), p.lo(), a, aLow, first)
            + productError(q.hi(), q.lo(), b, bLow, second);
    store(i, first, second, rest);
  }

  /** Makes entry i the sum of two terms and a far smaller third. */
  private void store(int i, double first, double second, double third) {
    double sum = first + second;
    double rest = Vectors.sumError(first, second, sum) + third;
    high[i] = sum + rest;
    low[i] = Vectors.sumError(sum, rest, high[i]);
  }

  /** Returns what {@code product = a·b} lacks of {@code (a + aLow)(b + bLow)}. */
  private static double productError(double a, double aLow, double b, double bLow, double product) {
    return Math.fma(a, b, -product) + (a * bLow + aLow * b);
  }
}
