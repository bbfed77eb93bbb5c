package org.conereg.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * One row of a matrix, stored dense or sparse. Immutable, provided that the arrays handed to {@link
 * #dense} and {@link #sparse} are left alone.
 *
 * <p>Scaling a row rounds its entries, and a long run of differences magnifies that by a power of
 * its length. So a short row keeps the rounding error of each entry, its <em>tail</em>, and the
 * sums in twice the precision use it.
 */
public final class Row {
  /** The row that has no entries. */
  public static final Row EMPTY = new Row(new int[0], new double[0], null);

  /** A gathered entry costs about as much as this many entries of a vectorised dense loop. */
  private static final int SPARSE_COST = 4;

  /** Longer rows keep no tails unless asked to, as they double the memory of a dense matrix. */
  private static final int LONGEST_WITH_TAILS = 64;

  private final int @Nullable [] columns;
  private final double[] values;

  /** What rounding took from each value, if anything. */
  private final double @Nullable [] tails;

  private Row(int @Nullable [] columns, double[] values, double @Nullable [] tails) {
    this.columns = columns;
    this.values = values;
    this.tails = tails;
  }

  /** Wraps a value for every column, without copying. */
  public static Row dense(double[] values) {
    return new Row(null, values, null);
  }

  /** Wraps values in strictly ascending columns, without copying. */
  public static Row sparse(int[] columns, double[] values) {
    return new Row(columns, values, null);
  }

  /** Takes values in twice the precision. The columns strictly ascend, and are not copied. */
  public static Row sparse(int[] columns, DD[] entries) {
    double[] values = new double[entries.length];
    double[] tails = new double[entries.length];
    for (int k = 0; k < entries.length; k++) {
      values[k] = entries[k].hi();
      tails[k] = entries[k].lo();
    }
    return new Row(columns, values, Vectors.largest(tails) == 0 ? null : tails);
  }

  /** Copies a value for every column into whichever form is cheaper to use. */
  public static Row copyOf(double[] values) {
    int count = 0;
    for (double value : values) {
      if (value != 0 && ++count * SPARSE_COST > values.length) {
        return dense(values.clone());
      }
    }
    int[] columns = new int[count];
    double[] packed = new double[count];
    for (int j = 0, k = 0; k < count; j++) {
      if (values[j] != 0) {
        columns[k] = j;
        packed[k++] = values[j];
      }
    }
    return sparse(columns, packed);
  }

  /** Returns whether only some columns are stored. */
  public boolean isSparse() {
    return columns != null;
  }

  /** Returns the number of stored entries, some of which may be zero. */
  public int size() {
    return values.length;
  }

  /** Returns the column of stored entry {@code k}. Columns ascend. */
  public int column(int k) {
    return columns == null ? k : columns[k];
  }

  /** Returns the value of stored entry {@code k}. */
  public double value(int k) {
    return values[k];
  }

  /** Returns the value in a column, which need not be stored. */
  public double at(int column) {
    int k = columns == null ? column : Arrays.binarySearch(columns, column);
    return k < 0 ? 0 : values[k];
  }

  /** Returns the place of the only entry that is not zero, or -1. */
  public int onlyEntry() {
    int found = -1;
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        if (found >= 0) {
          return -1;
        }
        found = k;
      }
    }
    return found;
  }

  /** Returns what must be added to {@link #value} to give entry k in twice the precision. */
  double tail(int k) {
    return tails == null ? 0 : tails[k];
  }

  /** Returns the sum of the entries, in three times the precision and then rounded. */
  public double sum() {
    TripleSum sum = new TripleSum();
    for (int k = 0; k < values.length; k++) {
      sum.add(values[k]);
      sum.add(tail(k));
    }
    return sum.value();
  }

  /** Returns this row with stored entry k changed by a few ulps or less. */
  public Row nudged(int k, double change) {
    double[] changed = tails == null ? new double[values.length] : tails.clone();
    changed[k] += change;
    return new Row(columns, values, changed);
  }

  /** Returns {@code a·x}. */
  public double dot(double[] x) {
    if (columns == null) {
      return Vectors.dot(values, x, values.length);
    }
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  /** Returns the inner product with another row. */
  public double dot(Row other) {
    if (other.columns == null) {
      return dot(other.values);
    }
    if (columns == null) {
      return other.dot(values);
    }
    double sum = 0;
    for (int k = 0, l = 0; k < size() && l < other.size(); ) {
      if (columns[k] < other.columns[l]) {
        k++;
      } else if (columns[k] > other.columns[l]) {
        l++;
      } else {
        sum += values[k++] * other.values[l++];
      }
    }
    return sum;
  }

  /** Returns {@code Σ|a_j x_j|}, the size that rounding in {@code a·x} is relative to. */
  public double absoluteDot(double[] x) {
    double sum = 0;
    for (int k = 0; k < values.length; k++) {
      sum += Math.abs(values[k] * x[column(k)]);
    }
    return sum;
  }

  /** Returns {@code a·x - bound} as if worked out in twice the precision and then rounded. */
  public double excess(double[] x, double bound) {
    double sum = -bound;
    double error = 0;
    for (int k = 0; k < values.length; k++) {
      double factor = x[column(k)];
      double product = values[k] * factor;
      double next = sum + product;
      error += Math.fma(values[k], factor, -product) + Vectors.sumError(sum, product, next);
      error += tail(k) * factor;
      sum = next;
    }
    return sum + error;
  }

  /** Adds {@code factor} times this row to {@code x}. */
  public void addTo(double[] x, double factor) {
    if (columns == null) {
      Vectors.add(x, factor, values, 0, values.length);
      return;
    }
    for (int k = 0; k < values.length; k++) {
      x[columns[k]] += factor * values[k];
    }
  }

  /** Adds {@code factor} times this row to {@code x}, and what rounding loses to {@code error}. */
  public void addTo(double[] x, double[] error, double factor) {
    for (int k = 0; k < values.length; k++) {
      int j = column(k);
      double product = values[k] * factor;
      double next = x[j] + product;
      error[j] += Math.fma(values[k], factor, -product) + Vectors.sumError(x[j], product, next);
      error[j] += tail(k) * factor;
      x[j] = next;
    }
  }

  /** Adds the size of each entry of {@code factor} times this row to {@code sizes}. */
  public void addSizesTo(double[] sizes, double factor) {
    for (int k = 0; k < values.length; k++) {
      sizes[column(k)] += Math.abs(factor * values[k]);
    }
  }

  /** Returns the Euclidean length, safe from overflow and underflow. */
  public double norm() {
    return Vectors.norm(values);
  }

  /** Returns the same entries in sparse form, which suits any larger number of columns. */
  public Row asSparse() {
    return columns != null
        ? this
        : new Row(IntStream.range(0, values.length).toArray(), values, tails);
  }

  /** Returns this row with one more entry, in a column past all of its own. */
  public Row extended(int column, double value) {
    int[] places = new int[values.length + 1];
    Arrays.setAll(places, k -> k < values.length ? column(k) : column);
    double[] entries = Arrays.copyOf(values, places.length);
    entries[values.length] = value;
    return new Row(places, entries, tails == null ? null : Arrays.copyOf(tails, places.length));
  }

  /** Returns this row with the opposite sign, exactly. */
  public Row negated() {
    return new Row(
        columns, Vectors.times(values, -1), tails == null ? null : Vectors.times(tails, -1));
  }

  /** Returns this row times a number. */
  public Row times(double factor) {
    return values.length > LONGEST_WITH_TAILS
        ? new Row(columns, Vectors.times(values, factor), null)
        : scaled(k -> factor, true);
  }

  /** Returns this row with each entry multiplied by its column's factor. */
  public Row timesColumns(double[] factors) {
    return scaled(k -> factors[column(k)], values.length <= LONGEST_WITH_TAILS);
  }

  /** Returns {@link #timesColumns} in twice the precision, however long the row. */
  public Row timesColumnsWithTails(double[] factors) {
    return scaled(k -> factors[column(k)], true);
  }

  private Row scaled(IntToDoubleFunction factors, boolean withTails) {
    double[] products = new double[values.length];
    double[] lost = null;
    for (int k = 0; k < values.length; k++) {
      double factor = factors.applyAsDouble(k);
      products[k] = values[k] * factor;
      if (withTails) {
        double tail = Math.fma(values[k], factor, -products[k]) + tail(k) * factor;
        if (tail != 0) {
          lost = lost == null ? new double[values.length] : lost;
          lost[k] = tail;
        }
      }
    }
    return new Row(columns, products, lost);
  }

  /** Returns a fresh dense copy with this many columns. */
  public double[] toArray(int length) {
    if (columns == null) {
      return values.clone();
    }
    double[] array = new double[length];
    addTo(array, 1);
    return array;
  }
}
