package org.conereg.data;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.internal.Checks;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows of positive weight, in standard units: the response is rid of any offset and lies within
 * ±2, and the weights sum to about 1. The offset comes off exactly and scaling is by powers of two,
 * so no digit is lost. Immutable.
 */
public final class Sample {
  /** No response is as large as this, in standard units. */
  public static final double LARGEST = 2;

  /** If the least weight times the squared spread is smaller, sums of squares could underflow. */
  private static final double SMALLEST_SQUARE = 0x1p-800;

  /**
   * A prediction is a sum of terms, and has their rounding error. Terms up to this many times the
   * largest value are allowed for; what larger ones lose by cancellation counts as a breach.
   */
  private static final double LARGEST_TERM = 4;

  private final double[] weights;
  private final double[] response;
  private final Yardstick yardstick;
  private final double heaviest;
  private final double offsetLeft;
  private final double[] observed;
  private final int @Nullable [] kept;
  private final double center;
  private final int responseExponent;
  private final int weightExponent;

  /**
   * Checks and standardises the data. Without weights, each is 1.
   *
   * @throws IllegalArgumentException if lengths differ, a value is not finite or a weight is
   *     negative
   */
  public Sample(double[] y, double @Nullable [] w) {
    Checks.responses(y, w);
    observed = y.clone();
    if (w == null) {
      kept = null;
      weights = Vectors.ones(y.length);
    } else {
      kept = positiveRows(w);
      weights = take(w, kept);
    }
    weightExponent = standardiseWeights(weights);
    response = take(y, kept);
    // The differences of halves cannot overflow.
    Spread halves = Spread.of(response.length, row -> response[row] / 2);
    center = exactOffset(response, 2 * halves.offset(), halves.width());
    double farthest = halves.width();
    double least = weights[0];
    double most = weights[0];
    for (int row = 0; row < response.length; row++) {
      response[row] -= center;
      farthest = Math.abs(response[row]) > farthest ? Math.abs(response[row]) : farthest;
      least = weights[row] < least ? weights[row] : least;
      most = weights[row] > most ? weights[row] : most;
    }
    heaviest = most;
    responseExponent = Math.getExponent(farthest);
    double factor = Math.scalb(1.0, -responseExponent);
    for (int row = 0; row < response.length; row++) {
      response[row] *= factor;
    }
    offsetLeft = center == 0 ? 2 * (halves.offset() * factor) : 0;
    yardstick = new Yardstick(2 * (halves.width() * factor), least, factor);
  }

  /**
   * Returns the offset without its digits below the spread, or zero if even that cannot be taken
   * from every value exactly. That happens if a value such as a dropped reading lies near zero.
   */
  private static double exactOffset(double[] values, double offset, double spread) {
    double grain = Math.scalb(1.0, Math.getExponent(spread));
    double coarse = offset - offset % grain;
    for (int row = 0; row < values.length && coarse != 0; row++) {
      if (Vectors.sumError(values[row], -coarse, values[row] - coarse) != 0) {
        return 0;
      }
    }
    return coarse;
  }

  private static int @Nullable [] positiveRows(double[] w) {
    for (double weight : w) {
      if (weight == 0) {
        return IntStream.range(0, w.length).filter(row -> w[row] > 0).toArray();
      }
    }
    return null;
  }

  private static int standardiseWeights(double[] weights) {
    double largest = 0;
    for (double weight : weights) {
      largest = weight > largest ? weight : largest;
    }
    int exponent = Math.getExponent(largest);
    double perLargest = Math.scalb(1.0, -exponent);
    double sum = 0;
    for (double weight : weights) {
      sum += weight * perLargest;
    }
    double perSum = Math.scalb(1.0, -Math.getExponent(sum));
    for (int row = 0; row < weights.length; row++) {
      weights[row] = weights[row] * perLargest * perSum;
    }
    return exponent + Math.getExponent(sum);
  }

  private static double[] take(double[] values, int @Nullable [] rows) {
    return rows == null
        ? values.clone()
        : Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  /** Returns a column's values on the rows of positive weight. */
  public double[] take(double[] column) {
    return take(column, kept);
  }

  /** Returns a column's values on the rows of positive weight. */
  public int[] take(int[] column) {
    return kept == null ? column.clone() : Arrays.stream(kept).map(row -> column[row]).toArray();
  }

  /** Returns the number of rows of positive weight. */
  public int size() {
    return weights.length;
  }

  /** Returns the weights, in standard units. Not a copy. */
  public double[] weights() {
    return weights;
  }

  /** Returns the response, in standard units. Not a copy. */
  public double[] response() {
    return response;
  }

  /** Returns what errors are measured against: the robust spread of the response, not its range. */
  public Yardstick yardstick() {
    return yardstick;
  }

  /** Returns the greatest weight, in standard units. */
  public double heaviest() {
    return heaviest;
  }

  /** Returns what is left of the offset in the response, because it would not come off exactly. */
  public double offsetLeft() {
    return offsetLeft;
  }

  /** Returns the weighted mean of values that {@link #take} gave. */
  public double mean(double[] values) {
    double sum = 0;
    double total = 0;
    for (int row = 0; row < values.length; row++) {
      sum += weights[row] * (values[row] - values[0]);
      total += weights[row];
    }
    return values[0] + sum / total;
  }

  /** Returns the weighted sum of squares about the mean, in standard units. */
  public double variation() {
    double mean = mean(response);
    double sum = 0;
    for (int row = 0; row < response.length; row++) {
      sum += weights[row] * (response[row] - mean) * (response[row] - mean);
    }
    return sum;
  }

  /** Returns the observed less the fitted value of every row. */
  public double[] residuals(double[] fitted) {
    double[] residuals = new double[observed.length];
    Arrays.setAll(residuals, row -> observed[row] - fitted[row]);
    return residuals;
  }

  /** Returns a value for every row: the standardised one given, or else a prediction. */
  public double[] restore(double[] standardised, IntToDoubleFunction prediction) {
    double[] values = new double[observed.length];
    double unit = difference(1);
    int next = 0;
    for (int row = 0; row < values.length; row++) {
      boolean used = kept == null || (next < kept.length && kept[next] == row);
      values[row] = used ? center + unit * standardised[next++] : prediction.applyAsDouble(row);
    }
    return values;
  }

  /**
   * Returns the error assumed for a plain sum over so many rows, in units of roundoff times the sum
   * of its terms' magnitudes. Errors of random sign grow as the square root.
   */
  public static double roundings(int rows) {
    return 16 + Math.sqrt(rows);
  }

  /** Returns whether the standard units can hold the lightest row's share of a sum of squares. */
  public boolean isInRange() {
    return yardstick.lightest() * yardstick.spread() * yardstick.spread() >= SMALLEST_SQUARE;
  }

  /**
   * Returns the breach by which a model's predictions miss the fitted values.
   *
   * @param prediction by the number of the user's row, in the user's units
   * @param stride 1 to compare every row, or more to compare evenly spaced ones
   */
  public double mismatch(double[] fitted, IntToDoubleFunction prediction, int stride) {
    double worst = 0;
    double largest = 0;
    for (int row = 0; row < fitted.length; row += stride) {
      double value = value(fitted[row]);
      double miss = prediction.applyAsDouble(kept == null ? row : kept[row]) - value;
      worst = Math.max(worst, Math.abs(miss));
      largest = Math.max(largest, Math.abs(value));
    }
    double magnitude = Math.max(largest * yardstick.factor(), LARGEST / 2);
    return yardstick.breach(worst * yardstick.factor() / LARGEST_TERM, magnitude) * LARGEST_TERM;
  }

  /** Converts a value of the response to the user's units. */
  public double value(double standardised) {
    return center + difference(standardised);
  }

  /** Converts a difference of responses to the user's units. */
  public double difference(double standardised) {
    return Math.scalb(standardised, responseExponent);
  }

  /** Converts a weighted sum of squares to the user's units. */
  public double sumOfSquares(double standardised) {
    return Math.scalb(standardised, 2 * responseExponent + weightExponent);
  }

  /** Returns the standardised sum of squares that rounding alone can leave in a perfect fit. */
  public double roundingRss() {
    double error = 4 * Math.ulp(Math.scalb(Math.abs(center), -responseExponent) + LARGEST);
    return error * error;
  }

  /** Returns the logarithm of {@link #sumOfSquares}, even where that would overflow. */
  public double logSumOfSquares(double standardised) {
    return Math.log(standardised) + (2 * responseExponent + weightExponent) * Math.log(2);
  }

  /** Converts one of the user's weights to standard units. */
  public double standardWeight(double weight) {
    return Math.scalb(weight, -weightExponent);
  }
}
