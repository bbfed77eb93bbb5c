package org.conereg.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distinct rows of a table of predictors, in lexicographic order.
 *
 * @param dimension the number of predictors
 * @param coordinates the distinct points, one after another
 * @param pointOfRow which point each row of the table is
 */
@SuppressWarnings("ArrayRecordComponent") // An unexported carrier; copies would be wasted.
public record DistinctPoints(int dimension, double[] coordinates, int[] pointOfRow) {

  /** Sorts the rows and pools equal ones. They must be finite and of one length. */
  public static DistinctPoints of(double[][] x) {
    int dimension = x[0].length;
    int[] order = lexicographicOrder(x);
    double[] coordinates = new double[Math.multiplyExact(x.length, dimension)];
    int[] pointOfRow = new int[x.length];
    int end = 0;
    for (int row : order) {
      for (int j = 0; j < dimension; j++) {
        coordinates[end + j] = x[row][j] + 0.0; // Adding zero turns -0.0 into 0.0.
      }
      if (end == 0
          || !Arrays.equals(coordinates, end - dimension, end, coordinates, end, end + dimension)) {
        end += dimension;
      }
      pointOfRow[row] = end / dimension - 1;
    }
    return new DistinctPoints(dimension, Arrays.copyOf(coordinates, end), pointOfRow);
  }

  /**
   * Pools the rows of positive weight. The others are assigned to point 0, and add no weight to it.
   */
  public static DistinctPoints weighted(double[][] x, double[] weights) {
    int[] used = IntStream.range(0, x.length).filter(row -> weights[row] > 0).toArray();
    DistinctPoints points =
        of(Arrays.stream(used).mapToObj(row -> x[row]).toArray(double[][]::new));
    int[] pointOfRow = new int[x.length];
    for (int k = 0; k < used.length; k++) {
      pointOfRow[used[k]] = points.pointOfRow[k];
    }
    return new DistinctPoints(points.dimension, points.coordinates, pointOfRow);
  }

  /** Returns the number of distinct points. */
  public int size() {
    return coordinates.length / dimension;
  }

  /** Returns a copy of one point. */
  public double[] point(int index) {
    return Arrays.copyOfRange(coordinates, index * dimension, (index + 1) * dimension);
  }

  /** Returns one coordinate of every point. */
  public double[] column(int j) {
    double[] column = new double[size()];
    Arrays.setAll(column, i -> coordinates[i * dimension + j]);
    return column;
  }

  /** Stable sorts from the last column to the first. */
  private static int[] lexicographicOrder(double[][] x) {
    int[] order = new int[x.length];
    Arrays.setAll(order, i -> i);
    double[] keys = new double[x.length];
    for (int j = x[0].length - 1; j >= 0; j--) {
      for (int i = 0; i < keys.length; i++) {
        keys[i] = x[order[i]][j] + 0.0;
      }
      int[] next = Ranking.order(keys);
      for (int i = 0; i < next.length; i++) {
        next[i] = order[next[i]];
      }
      order = next;
    }
    return order;
  }
}
