package org.conereg.contract;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The arguments of one fit. The first predictor is also held in the forms that curves and groups
 * take, so that a test can reach the very arrays that an estimator was given.
 *
 * @param weights null to call the method that takes none
 */
record Rows(double[][] x, double[] firstColumn, int[] groups, double[] y, double[] weights) {
  /** Stands for a numeric predictor in a list of the predictors' numbers of levels. */
  static final int NUMERIC = 0;

  /** Responses are multiples of this, so that adding an offset below 2⁴² is exact. */
  private static final double GRAIN = 0x1p-10;

  static Rows of(double[][] x, double[] y, double[] weights) {
    double[] first = Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
    return new Rows(x, first, Arrays.stream(first).mapToInt(v -> (int) v).toArray(), y, weights);
  }

  /**
   * Draws whole-numbered predictors, a noisy response within about ±3, and uneven weights.
   *
   * <p>An even seed gives a first predictor that strictly increases, if it is numeric: curves then
   * work on the caller's arrays, and online fits append. An odd seed gives ties and no order. The
   * trend is an arch for two seeds and a bowl for the next two, so every shape gets data that suit
   * it.
   */
  static Rows draw(List<Integer> levels, int size, int seed) {
    Random random = new Random(new Random(seed).nextLong());
    boolean ascending = seed % 2 == 0;
    int sign = seed / 2 % 2 == 0 ? 1 : -1;
    double[][] x = new double[size][levels.size()];
    double[] y = new double[size];
    for (int j = 0; j < levels.size(); j++) {
      boolean numeric = levels.get(j) == NUMERIC;
      int range = numeric ? (ascending ? 8 * size : size / 2) : levels.get(j);
      for (int i = 0; i < size; i++) {
        if (numeric) {
          x[i][j] = ascending && j == 0 ? 8 * i + random.nextInt(8) : random.nextInt(range);
        } else {
          x[i][j] = i < range ? i : random.nextInt(range);
        }
        y[i] += sign * (4 * StrictMath.sin(2.2 * x[i][j] / range) - 2.5) / levels.size();
      }
    }
    Arrays.setAll(y, i -> GRAIN * Math.rint((y[i] + 0.3 * random.nextGaussian()) / GRAIN));
    return of(x, y, random.doubles(size, -2, 2).map(StrictMath::exp).toArray());
  }

  int size() {
    return y.length;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the distance from the median that three quarters of the responses stay within. */
  double spread() {
    int[] used = IntStream.range(0, size()).filter(row -> weight(row) > 0).toArray();
    double[] sorted = Arrays.stream(pick(y, used)).sorted().toArray();
    double median = sorted[sorted.length / 2];
    double[] distances = Arrays.stream(sorted).map(v -> Math.abs(v - median)).sorted().toArray();
    return distances[3 * (distances.length - 1) / 4];
  }

  int[] indices() {
    return IntStream.range(0, size()).toArray();
  }

  int[] indicesByFirstColumn() {
    return IntStream.range(0, size())
        .boxed()
        .sorted(Comparator.comparingDouble(row -> firstColumn[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  /** Returns copies of the given rows, which may repeat. */
  Rows pick(int[] rows) {
    return of(
        Arrays.stream(rows).mapToObj(row -> x[row].clone()).toArray(double[][]::new),
        pick(y, rows),
        weights == null ? null : pick(weights, rows));
  }

  static double[] pick(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  Rows copy() {
    return pick(indices());
  }

  Rows withX(double[][] other) {
    return of(other, y, weights);
  }

  Rows withY(double[] other) {
    return of(x, other, weights);
  }

  Rows withWeights(double[] other) {
    return of(x, y, other);
  }

  Rows mapColumn(int column, DoubleUnaryOperator change) {
    double[][] changed = copy().x;
    for (double[] row : changed) {
      row[column] = change.applyAsDouble(row[column]);
    }
    return withX(changed);
  }

  static double[] map(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  /** Returns every array, and no copies. */
  Object[] arrays() {
    return new Object[] {x, firstColumn, groups, y, weights};
  }
}
