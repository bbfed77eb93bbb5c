package org.conereg.loss.chain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.conereg.data.Ranking;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;

/**
 * Rows of positive weight in the order of x, which may tie. The arrays are never changed, and may
 * be the caller's own.
 *
 * @param mayTie false if the x are known to be distinct
 */
public record ChainRows(double[] x, double[] y, double[] w, boolean mayTie) {
  /** Takes rows whose x may tie. */
  public ChainRows(double[] x, double[] y, double[] w) {
    this(x, y, w, true);
  }

  /** Returns whether some x are finite, and each is greater than the one before. */
  public static boolean ascendStrictly(double[] x) {
    int i = 1;
    while (i < x.length && x[i] > x[i - 1]) {
      i++;
    }
    return i == x.length && Double.isFinite(x[0]) && Double.isFinite(x[i - 1]);
  }

  /** Returns other responses and weights at the same x. */
  public ChainRows with(double[] responses, double[] weights) {
    return new ChainRows(x, responses, weights, mayTie);
  }

  /** Returns the number of rows. */
  public int size() {
    return x.length;
  }

  /** Returns the row after the last that shares a row's x. */
  public int endOfTie(int row) {
    int end = row + 1;
    while (mayTie && end < x.length && x[end] == x[row]) {
      end++;
    }
    return end;
  }

  private boolean hasTies() {
    return mayTie && !ascendStrictly(x);
  }

  /** Returns a range of the rows. */
  public ChainRows range(int from, int to) {
    return from == 0 && to == x.length
        ? this
        : new ChainRows(
            Arrays.copyOfRange(x, from, to),
            Arrays.copyOfRange(y, from, to),
            Arrays.copyOfRange(w, from, to),
            mayTie);
  }

  /** Returns some of the rows. */
  public ChainRows pick(int[] rows) {
    return new ChainRows(Cases.pick(x, rows), Cases.pick(y, rows), Cases.pick(w, rows), mayTie);
  }

  /** Returns the rows with y times 1 or -1. */
  public ChainRows signed(int sign) {
    return sign > 0 ? this : with(Vectors.times(y, -1), w);
  }

  /** Returns the rows with x negated, and so in reverse. */
  public ChainRows mirrored() {
    int last = x.length - 1;
    ChainRows reversed = pick(IntStream.rangeClosed(0, last).map(i -> last - i).toArray());
    return new ChainRows(Vectors.times(reversed.x, -1), reversed.y, reversed.w, mayTie);
  }

  /** Returns one row for each x, at the weighted mean. Equal responses keep their value. */
  public ChainRows pooled() {
    if (!hasTies()) {
      return this;
    }
    ChainRows points =
        new ChainRows(new double[x.length], new double[x.length], new double[x.length], false);
    int count = 0;
    for (int from = 0, to; from < x.length; from = to) {
      to = endOfTie(from);
      double weight = 0;
      double sum = 0;
      boolean equal = true;
      for (int i = from; i < to; i++) {
        weight += w[i];
        sum += w[i] * y[i];
        equal &= y[i] == y[from];
      }
      points.x[count] = x[from];
      points.y[count] = equal ? y[from] : sum / weight;
      points.w[count++] = weight;
    }
    return points.range(0, count);
  }

  /**
   * Returns runs of distinct points as one each, at their means. So many at each end stay apart.
   */
  public ChainRows binned(int length, int apart) {
    int bins = (x.length - 2 * apart) / length;
    int size = x.length - bins * (length - 1);
    ChainRows coarse = new ChainRows(new double[size], new double[size], new double[size], false);
    for (int k = 0, from = 0; k < size; k++) {
      int to = from + (k >= apart && k < apart + bins ? length : 1);
      double place = 0;
      double sum = 0;
      for (int i = from; i < to; i++) {
        coarse.w[k] += w[i];
        place += w[i] * (x[i] / 2 - x[from] / 2);
        sum += w[i] * y[i];
      }
      coarse.x[k] = Math.min(x[to - 1], x[from] + 2 * (place / coarse.w[k]));
      coarse.y[k] = sum / coarse.w[k];
      from = to;
    }
    return coarse;
  }

  /** Returns the rows in the order of x and then of y, with equal ones as one. */
  public ChainRows distinct() {
    if (!hasTies()) {
      return this;
    }
    ChainRows rows =
        new ChainRows(new double[x.length], new double[x.length], new double[x.length]);
    int count = 0;
    for (int from = 0, to; from < x.length; from = to) {
      to = endOfTie(from);
      int first = count;
      for (int k : to - from == 1 ? new int[1] : Ranking.order(Arrays.copyOfRange(y, from, to))) {
        if (count == first || rows.y[count - 1] != y[from + k]) {
          rows.x[count] = x[from];
          rows.y[count++] = y[from + k];
        }
        rows.w[count - 1] += w[from + k];
      }
    }
    return rows.range(0, count);
  }

  /** Returns the staircase that has a value at each row. A step on a bound is no freedom. */
  public Polyline steps(double[] values, Bounds bounds) {
    IntList corners = new IntList();
    int freedom = 0;
    for (int from = 0, to; from < x.length; from = to) {
      to = from + 1;
      while (to < x.length && values[to] == values[from]) {
        to++;
      }
      corners.add(from);
      if (x[to - 1] > x[from]) {
        corners.add(to - 1);
      }
      freedom += bounds.touches(values[from]) ? 0 : 1;
    }
    int[] rows = corners.toArray();
    return new Polyline(Cases.pick(x, rows), Cases.pick(values, rows), freedom);
  }
}
