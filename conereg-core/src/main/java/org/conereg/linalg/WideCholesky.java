package org.conereg.linalg;

import java.util.Arrays;

/**
 * The loops of a {@link Cholesky} factor in twice the precision of a double. A Cholesky factor
 * squares the condition of the rows, which for second differences on 100,000 points already leaves
 * doubles no digit.
 *
 * <p>Each number is a double plus a <em>tail</em>. While terms are subtracted from it, the tail
 * only gathers their rounding errors; the two are put in order when the number is complete.
 */
final class WideCholesky extends Cholesky {
  /** Supernodes this wide have their terms summed in vectorised loops, and scattered once. */
  private static final int WIDE_ENOUGH = 3;

  private final double[][] tails;
  private final double[] pivotTails;
  private final double[] sum;
  private final double[] sumTails;
  private final double[] work;
  private final double[] workTails;

  WideCholesky(Elimination pattern) {
    super(pattern, Vectors.EPSILON * Vectors.EPSILON);
    tails = pattern.allocate();
    pivotTails = new double[pattern.size];
    sum = new double[targets.length];
    sumTails = new double[targets.length];
    work = new double[pattern.size];
    workTails = new double[pattern.size];
  }

  @Override
  void clear(int j) {
    Arrays.fill(columns[j], 0);
    Arrays.fill(tails[j], 0);
  }

  @Override
  void subtract(int first, int end, int[] rows, int from, int to, boolean aligned) {
    boolean summed = !aligned && end - first >= WIDE_ENOUGH;
    for (int t = from; t < to; t++) {
      double[] target = columns[rows[t]];
      double[] targetTails = tails[rows[t]];
      for (int k = first; k < end; k++) {
        double entry = -columns[k][t];
        double factor = entry * pivots[k];
        double tail = productError(entry, -tails[k][t], pivots[k], pivotTails[k], factor);
        if (aligned || summed) {
          add(summed ? sum : target, summed ? sumTails : targetTails, factor, tail, k, t + 1);
        } else {
          scatter(target, targetTails, targets, factor, tail, k, t + 1);
        }
      }
      for (int i = 0; i <= t && summed; i++) {
        add(target, targetTails, targets[i], sum[i], sumTails[i]);
        sum[i] = 0;
        sumTails[i] = 0;
      }
    }
  }

  /** Adds a multiple of the start of column k. Two short loops vectorise where one would not. */
  private void add(
      double[] into, double[] intoTails, double factor, double tail, int k, int length) {
    double[] source = columns[k];
    double[] sourceTails = tails[k];
    for (int i = 0; i < length; i++) {
      intoTails[i] += productError(factor, tail, source[i], sourceTails[i], factor * source[i]);
    }
    for (int i = 0; i < length; i++) {
      add(into, intoTails, i, factor * source[i], 0);
    }
  }

  /** Adds a multiple of the start of column k, entry i going to {@code at[i]}. */
  private void scatter(
      double[] into, double[] intoTails, int[] at, double factor, double tail, int k, int length) {
    double[] source = columns[k];
    double[] sourceTails = tails[k];
    for (int i = 0; i < length; i++) {
      double product = factor * source[i];
      double error = productError(factor, tail, source[i], sourceTails[i], product);
      add(into, intoTails, at[i], product, error);
    }
  }

  @Override
  double settle(int j) {
    int last = columns[j].length - 1;
    normalise(columns[j], tails[j], last);
    return columns[j][last];
  }

  @Override
  void divide(int j, boolean byDiagonal) {
    int last = columns[j].length - 1;
    pivotTails[j] = byDiagonal ? tails[j][last] : 0;
    for (int i = 0; i < last; i++) {
      normalise(columns[j], tails[j], i);
      divideByPivot(columns[j], tails[j], i, j);
    }
  }

  @Override
  public void solve(double[] v) {
    for (int j = 0; j < work.length; j++) {
      work[j] = v[pattern.order[j]];
      workTails[j] = 0;
    }
    for (int j = 0; j < work.length; j++) {
      int[] rows = pattern.rows[pattern.supernodeOf[j]];
      normalise(work, workTails, j);
      scatter(work, workTails, rows, -work[j], -workTails[j], j, columns[j].length - 1);
      divideByPivot(work, workTails, j, j);
    }
    for (int j = work.length - 1; j >= 0; j--) {
      int[] rows = pattern.rows[pattern.supernodeOf[j]];
      double[] column = columns[j];
      double[] columnTails = tails[j];
      double value = work[j];
      double tail = workTails[j];
      for (int i = 0; i < column.length - 1; i++) {
        double product = column[i] * work[rows[i]];
        double next = value - product;
        tail +=
            Vectors.sumError(value, -product, next)
                - productError(
                    column[i], columnTails[i], work[rows[i]], workTails[rows[i]], product);
        value = next;
      }
      work[j] = value + tail;
      workTails[j] = Vectors.sumError(value, tail, work[j]);
      v[pattern.order[j]] = work[j];
    }
  }

  private void divideByPivot(double[] values, double[] valueTails, int i, int j) {
    double quotient = values[i] / pivots[j];
    double rest =
        Math.fma(-quotient, pivots[j], values[i]) + (valueTails[i] - quotient * pivotTails[j]);
    values[i] = quotient;
    valueTails[i] = rest / pivots[j];
  }

  private static void add(double[] values, double[] valueTails, int i, double term, double tail) {
    double before = values[i];
    double after = before + term;
    values[i] = after;
    valueTails[i] += Vectors.sumError(before, term, after) + tail;
  }

  private static void normalise(double[] values, double[] valueTails, int i) {
    double whole = values[i] + valueTails[i];
    valueTails[i] = Vectors.sumError(values[i], valueTails[i], whole);
    values[i] = whole;
  }

  /** Returns what {@code product = a·b} lacks of {@code (a + aTail)(b + bTail)}. */
  private static double productError(
      double a, double aTail, double b, double bTail, double product) {
    return Math.fma(a, bTail, Math.fma(aTail, b, Math.fma(a, b, -product)));
  }
}
