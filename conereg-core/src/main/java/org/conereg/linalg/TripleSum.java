package org.conereg.linalg;

import org.apache.commons.numbers.core.DD;

/**
 * A running sum in three times the precision of a double, by cascaded two-sums (Ogita, Rump and
 * Oishi). Its error is about ε³ times the sum of the terms' sizes, whatever cancels. Not
 * thread-safe.
 */
public final class TripleSum {
  // The sum is high + middle + low. Each gathers the rounding errors of the one before.
  double high;
  double middle;
  double low;

  /** Starts at zero. */
  public TripleSum() {}

  TripleSum(double high, double middle, double low) {
    this.high = high;
    this.middle = middle;
    this.low = low;
  }

  /** Adds a term. */
  public void add(double term) {
    double sum = high + term;
    addToMiddle(Vectors.sumError(high, term, sum));
    high = sum;
  }

  /** Adds {@code factor} times entry j of x. */
  public void addProduct(double factor, TripleVector x, int j) {
    addProduct(factor, 0, x.high[j], x.middle[j], x.low[j]);
  }

  /** Adds {@code a·x}. */
  public void addProduct(Row a, TripleVector x) {
    for (int k = 0; k < a.size(); k++) {
      int j = a.column(k);
      if (x.high[j] != 0) {
        addProduct(a.value(k), a.tail(k), x.high[j], x.middle[j], x.low[j]);
      }
    }
  }

  /** Returns the sum, rounded. */
  public double value() {
    normalise();
    return high;
  }

  /** Returns the sum, rounded to twice the precision of a double. */
  public DD wide() {
    normalise();
    return DD.ofSum(high, middle);
  }

  /** Adds {@code (a + tail)(first + second + third)}, each part being about ε of the one before. */
  void addProduct(double a, double tail, double first, double second, double third) {
    double product = a * first;
    add(product);
    addToMiddle(Math.fma(a, first, -product));
    if (second != 0) {
      addSmallProduct(a, second);
      low += a * third + tail * second;
    }
    if (tail != 0) {
      addSmallProduct(tail, first);
    }
  }

  /** Makes {@code high} the rounded sum, and {@code middle} the rounded rest. */
  void normalise() {
    // The first pass may find that the two leading parts cancel; the second then sorts the rest.
    for (int pass = 0; pass < 2; pass++) {
      double rest = middle + low;
      low = Vectors.sumError(middle, low, rest);
      double sum = high + rest;
      middle = Vectors.sumError(high, rest, sum);
      high = sum;
    }
  }

  private void addSmallProduct(double a, double b) {
    double product = a * b;
    addToMiddle(product);
    low += Math.fma(a, b, -product);
  }

  private void addToMiddle(double term) {
    double sum = middle + term;
    low += Vectors.sumError(middle, term, sum);
    middle = sum;
  }
}
