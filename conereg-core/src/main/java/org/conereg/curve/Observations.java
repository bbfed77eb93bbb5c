package org.conereg.curve;

import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Residuals;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The caller's rows with the {@link Points} that a solver fits, and the way back from its answer.
 */
final class Observations {
  private final double[] y;
  private final double @Nullable [] weights;
  private final Workers workers;
  private final int @Nullable [] order;
  private final double[] sortedX;
  private final Points points;

  /**
   * Takes checked rows, where no weights mean a weight of one each.
   *
   * @param order the rows in the order of x, or null if they came in that order
   */
  Observations(
      double[] y,
      double @Nullable [] weights,
      int @Nullable [] order,
      double[] sortedX,
      Points points,
      Workers workers) {
    this.y = y;
    this.weights = weights;
    this.order = order;
    this.sortedX = sortedX;
    this.points = points;
    this.workers = workers;
  }

  Points points() {
    return points;
  }

  /** Evaluates the curve at every row. */
  Residuals against(Curve curve) {
    return new ClosingPass(curve).finish();
  }

  /** A curve's values at the rows. Another pass over the points can work them out on its way. */
  final class ClosingPass {
    private final Curve curve;
    private final double[] observed;
    private final double[] fitted;
    private final double[] squares = new double[Chunks.count(y.length)];
    private final boolean[] done = new boolean[squares.length];

    ClosingPass(Curve curve) {
      this.curve = curve;
      int n = y.length;
      double[][] fresh = new double[2][];
      // Allocating these arrays costs as much as a pass over them, so it is done in parallel too.
      Chunks.threadsFor(n, workers).run(2, i -> fresh[i] = i == 0 ? y.clone() : new double[n]);
      observed = fresh[0];
      fitted = fresh[1];
    }

    /** Takes a chunk of the points while it is in the cache, if the points are the rows. */
    void alongside(int chunk, int from, int to) {
      if (order == null && points.size() == y.length) {
        evaluate(chunk, from, to);
      }
    }

    Residuals finish() {
      if (order != null) {
        scatter(curve, order, fitted);
      }
      if (!done[0]) {
        Chunks.run(y.length, workers, this::evaluate);
      }
      double rss = 0;
      for (double part : squares) {
        rss += part;
      }
      return new Residuals(observed, fitted, rss);
    }

    private void evaluate(int chunk, int from, int to) {
      if (order == null) {
        curve.predictSorted(sortedX, from, to, fitted);
      }
      squares[chunk] = sumOfSquares(fitted, from, to);
      done[chunk] = true;
    }
  }

  private void scatter(Curve curve, int[] rows, double[] fitted) {
    double[] sorted = new double[rows.length];
    Chunks.run(
        rows.length,
        workers,
        (chunk, from, to) -> {
          curve.predictSorted(sortedX, from, to, sorted);
          for (int i = from; i < to; i++) {
            fitted[rows[i]] = sorted[i];
          }
        });
  }

  /** Uses two accumulators, so that the processor can overlap their additions. */
  private double sumOfSquares(double[] fitted, int from, int to) {
    int half = (to - from) / 2;
    double first = 0;
    double second = (to - from) % 2 == 0 ? 0 : square(to - 1, fitted);
    for (int i = from; i < from + half; i++) {
      first += square(i, fitted);
      second += square(i + half, fitted);
    }
    return first + second;
  }

  private double square(int row, double[] fitted) {
    double residual = y[row] - fitted[row];
    double weight = weights == null ? 1 : weights[row];
    return weight == 0 ? 0 : weight * residual * residual;
  }
}
