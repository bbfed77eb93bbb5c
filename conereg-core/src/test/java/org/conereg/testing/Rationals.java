package org.conereg.testing;

import java.math.BigInteger;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;

/** Vectors and matrices of exact fractions. Every finite double is one. */
public final class Rationals {
  private Rationals() {}

  /** Returns the exact values. */
  public static BigFraction[] of(double[] values) {
    return Arrays.stream(values).mapToObj(BigFraction::from).toArray(BigFraction[]::new);
  }

  /** Returns the exact values. */
  public static BigFraction[][] of(double[][] matrix) {
    return Arrays.stream(matrix).map(Rationals::of).toArray(BigFraction[][]::new);
  }

  /** Returns a fresh vector of zeros. */
  public static BigFraction[] zeros(int length) {
    BigFraction[] zeros = new BigFraction[length];
    Arrays.fill(zeros, BigFraction.ZERO);
    return zeros;
  }

  /** Returns the nearest doubles. */
  public static double[] rounded(BigFraction[] values) {
    return Arrays.stream(values).mapToDouble(BigFraction::doubleValue).toArray();
  }

  /** Returns the inner product. */
  public static BigFraction dot(BigFraction[] a, BigFraction[] b) {
    BigFraction sum = BigFraction.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  /** Returns the least positive number that, times each value, gives a whole one. */
  static BigInteger commonDenominator(BigFraction[]... vectors) {
    return Arrays.stream(vectors)
        .flatMap(Arrays::stream)
        .map(value -> value.getDenominator().abs())
        .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
  }

  /** Returns each value times a multiple of its denominator. */
  static BigInteger[] whole(BigFraction[] values, BigInteger factor) {
    return Arrays.stream(values)
        .map(value -> value.getNumerator().multiply(factor).divide(value.getDenominator()))
        .toArray(BigInteger[]::new);
  }
}
