package org.conereg.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Ranking;

/**
 * Valid observations of positive weight in primitive arrays, so that Spark caches and shuffles a
 * few large objects and not one for each row.
 */
final class Batch implements Serializable {
  private static final long serialVersionUID = 1;

  /** The odd multiplier of Fibonacci hashing, 2⁶⁴ over the golden ratio. */
  private static final long MIX = 0x9E3779B97F4A7C15L;

  final double[] x;
  final double[] y;
  final double[] w;

  Batch(double[] x, double[] y, double[] w) {
    this.x = x;
    this.y = y;
    this.w = w;
  }

  /** Reads rows that end in x, y and the weight until it has so many, and counts them all. */
  static Batch read(Iterator<Row> rows, int most, Columns columns, Tally tally) {
    Batch batch = new Batch(new double[64], new double[64], new double[64]);
    int size = 0;
    while (size < most && rows.hasNext()) {
      Row row = rows.next();
      int first = row.length() - 3;
      Double x = (Double) row.get(first);
      Double y = (Double) row.get(first + 1);
      Double w = (Double) row.get(first + 2);
      if (tally.accept(x, y, w, columns) && w > 0) {
        batch = size < batch.size() ? batch : batch.slice(0, Math.min(2 * size, most));
        batch.x[size] = x + 0.0; // The two zeros are one x, and must land in one range.
        batch.y[size] = y;
        batch.w[size++] = w;
      }
    }
    return size == batch.size() ? batch : batch.slice(0, size);
  }

  static Batch join(List<Batch> parts) {
    return new Batch(join(parts, b -> b.x), join(parts, b -> b.y), join(parts, b -> b.w));
  }

  private static double[] join(List<Batch> parts, Function<Batch, double[]> column) {
    double[] joined = new double[parts.stream().mapToInt(Batch::size).reduce(0, Math::addExact)];
    int at = 0;
    for (Batch part : parts) {
      System.arraycopy(column.apply(part), 0, joined, at, part.size());
      at += part.size();
    }
    return joined;
  }

  int size() {
    return x.length;
  }

  Batch slice(int from, int to) {
    return new Batch(
        Arrays.copyOfRange(x, from, to),
        Arrays.copyOfRange(y, from, to),
        Arrays.copyOfRange(w, from, to));
  }

  Batch sorted() {
    int[] order = Ranking.order(x);
    return new Batch(permuted(x, order), permuted(y, order), permuted(w, order));
  }

  private static double[] permuted(double[] values, int[] order) {
    double[] permuted = new double[values.length];
    Arrays.setAll(permuted, i -> values[order[i]]);
    return permuted;
  }

  /** Returns the solvers' form of a sorted batch. */
  Points points(Units units) {
    return Points.pool(x, y, w, units);
  }

  /** Returns a batch with a constant taken from y. */
  Batch less(double offset) {
    return offset == 0 ? this : new Batch(x, Arrays.stream(y).map(v -> v - offset).toArray(), w);
  }

  /** Returns some points as a batch. Only their weights are left in their units. */
  static Batch of(Points points) {
    int n = points.size();
    Batch pooled = new Batch(new double[n], new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      pooled.x[i] = points.x(i);
      pooled.y[i] = points.y(i) / points.factor();
      pooled.w[i] = points.w(i);
    }
    return pooled;
  }

  /** Returns a sum over the rows, so it depends neither on their order nor on their batches. */
  long checksum() {
    long sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += mix(mix(mix(0, x[i]), y[i]), w[i]);
    }
    return sum;
  }

  private static long mix(long hash, double value) {
    long product = (hash ^ Double.doubleToRawLongBits(value)) * MIX;
    return product ^ (product >>> Integer.SIZE);
  }
}
