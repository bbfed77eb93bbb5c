package org.conereg.inference;

import java.util.Arrays;
import java.util.Map;
import org.conereg.curve.Curve;
import org.conereg.linalg.Vectors;

/**
 * The margins of a staircase, after Deng, Han and Zhang. A value's standard error is that of the
 * mean of its block. The error over that has a limit which does not depend on the truth.
 */
final class BlockMargins implements Margins {
  /** The 95% quantile of that limit. */
  private static final double PIVOT = 2.11;

  private final Curve curve;

  // The least x, the greatest x and the weight of each block.
  private final double[] starts;
  private final double[] ends;
  private final double[] weights;

  private BlockMargins(Curve curve, double[] starts, double[] ends, double[] weights) {
    this.curve = curve;
    this.starts = starts;
    this.ends = ends;
    this.weights = weights;
  }

  /** Takes the distinct x that the curve was fitted to, and the weight of each. */
  static BlockMargins of(Curve curve, double[] x, double[] weightOfX) {
    double[] values = curve.predict(x);
    double[] starts = new double[x.length];
    double[] ends = new double[x.length];
    double[] weights = new double[x.length];
    int count = 0;
    for (int i = 0; i < x.length; i++) {
      if (i == 0 || values[i] != values[i - 1]) {
        starts[count++] = x[i];
      }
      ends[count - 1] = x[i];
      weights[count - 1] += weightOfX[i];
    }
    return new BlockMargins(
        curve,
        Arrays.copyOf(starts, count),
        Arrays.copyOf(ends, count),
        Arrays.copyOf(weights, count));
  }

  static BlockMargins read(Curve curve, IntervalParameters stored) {
    double[] starts = stored.ascending("block_starts");
    double[] ends = stored.numbers("block_ends", starts.length);
    return new BlockMargins(
        curve, starts, ends, stored.notNegative("block_weights", starts.length));
  }

  @Override
  public void write(Map<String, double[]> into) {
    into.put("block_starts", starts.clone());
    into.put("block_ends", ends.clone());
    into.put("block_weights", weights.clone());
  }

  /** Between two blocks there are no data, and the truth may be anywhere between their values. */
  @Override
  public Margin at(double[] row) {
    double x = row[0];
    if (x < starts[0] || x > ends[ends.length - 1]) {
      return Margin.UNKNOWN;
    }
    int block = Vectors.lastAtOrBefore(starts, starts.length, x);
    if (x <= ends[block]) {
      return Margin.of(1 / Math.sqrt(weights[block]));
    }
    double left = curve.predict(ends[block]);
    double right = curve.predict(starts[block + 1]);
    double value = curve.predict(x);
    return new Margin(
        1 / Math.sqrt(Math.min(weights[block], weights[block + 1])),
        value - Math.min(left, right),
        Math.max(left, right) - value);
  }

  @Override
  public double leastQuantile(double level) {
    return Pivot.quantile(PIVOT, level);
  }
}
