package org.conereg.linalg;

import java.util.List;
import org.apache.commons.numbers.core.DD;

/**
 * A vector in three times the precision of a double: each entry is a {@link TripleSum}. Two would
 * not do for multipliers, which are 1e16 times the data where two points are an ulp apart, and must
 * still cancel to the data's last digit. Not thread-safe.
 */
public final class TripleVector {
  final double[] high;
  final double[] middle;
  final double[] low;

  private TripleVector(double[] high, double[] middle, double[] low) {
    this.high = high;
    this.middle = middle;
    this.low = low;
  }

  /** Returns a vector of zeros. */
  public static TripleVector zeros(int length) {
    return new TripleVector(new double[length], new double[length], new double[length]);
  }

  /** Returns a copy of these values. */
  public static TripleVector of(double... values) {
    return new TripleVector(values.clone(), new double[values.length], new double[values.length]);
  }

  /** Returns a copy. */
  public TripleVector copy() {
    return new TripleVector(high.clone(), middle.clone(), low.clone());
  }

  /** Returns the number of entries. */
  public int length() {
    return high.length;
  }

  /** Returns entry j, rounded. */
  public double get(int j) {
    return high[j];
  }

  /** Returns entry j, rounded to twice the precision of a double. */
  public DD wide(int j) {
    return DD.ofSum(high[j], middle[j]);
  }

  /** Returns a fresh vector of the rounded entries. */
  public double[] rounded() {
    return high.clone();
  }

  /** Returns entry j less entry k, right to its own last digits however near they are. */
  public double difference(int j, int k) {
    return (high[j] - high[k]) + (middle[j] - middle[k]);
  }

  /** Returns a fresh vector of this less another. */
  public TripleVector minus(TripleVector other) {
    TripleVector difference = zeros(high.length);
    for (int j = 0; j < high.length; j++) {
      TripleSum sum = load(j);
      sum.addProduct(-1, other, j);
      difference.set(j, sum);
    }
    return difference;
  }

  /** Returns a fresh vector of this times a factor. */
  public TripleVector times(double factor) {
    TripleVector product = copy();
    for (int j = 0; j < high.length; j++) {
      product.multiply(j, factor);
    }
    return product;
  }

  /** Makes entry j zero. */
  public void clear(int j) {
    store(j, new TripleSum());
  }

  /** Adds a term to entry j. */
  public void add(int j, double term) {
    TripleSum sum = load(j);
    sum.add(term);
    set(j, sum);
  }

  /** Adds a term to entry j. */
  public void add(int j, DD term) {
    TripleSum sum = load(j);
    sum.add(term.hi());
    sum.add(term.lo());
    set(j, sum);
  }

  /** Adds entry k of another vector to entry j. */
  public void add(int j, TripleVector other, int k) {
    TripleSum sum = load(j);
    sum.addProduct(1, other, k);
    set(j, sum);
  }

  /** Multiplies entry j by a factor. */
  public void multiply(int j, double factor) {
    TripleSum product = new TripleSum();
    product.addProduct(factor, this, j);
    set(j, product);
  }

  /** Adds {@code Σ factors[i]·rows[i]}. */
  public void addCombination(List<Row> rows, TripleVector factors) {
    for (int i = 0; i < rows.size(); i++) {
      if (factors.high[i] != 0) {
        addMultiple(rows.get(i), factors.high[i], factors.middle[i], factors.low[i]);
      }
    }
    for (int j = 0; j < high.length; j++) {
      set(j, load(j));
    }
  }

  /** Returns a fresh vector of the inner product of each row with this one. */
  public TripleVector products(List<Row> rows) {
    TripleVector products = zeros(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      TripleSum sum = new TripleSum();
      sum.addProduct(rows.get(i), this);
      products.set(i, sum);
    }
    return products;
  }

  /** Leaves the entries to be normalised. */
  private void addMultiple(Row row, double first, double second, double third) {
    for (int k = 0; k < row.size(); k++) {
      int j = row.column(k);
      TripleSum sum = load(j);
      sum.addProduct(row.value(k), row.tail(k), first, second, third);
      store(j, sum);
    }
  }

  private void set(int j, TripleSum sum) {
    sum.normalise();
    store(j, sum);
  }

  private TripleSum load(int j) {
    return new TripleSum(high[j], middle[j], low[j]);
  }

  private void store(int j, TripleSum sum) {
    high[j] = sum.high;
    middle[j] = sum.middle;
    low[j] = sum.low;
  }
}
