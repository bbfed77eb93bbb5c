package org.conereg.order.solver;

import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.data.Pooled;
import org.conereg.data.Spread;
import org.conereg.data.Yardstick;

/**
 * The weight and the mean response of each node, in the units of the {@link Pooled} rows. A mean is
 * held as a double and a low-order correction, so that an offset in y costs no digit.
 */
final class NodeMeans {
  /** Means differ only by rounding if within this share of their size: a few times its error. */
  private static final double ROUNDING = 0x1p-50;

  /** That size is capped at this many spreads, so that an offset in y does not merge means. */
  private static final double MOST_SPREADS = 1e4;

  private final double[] highs;
  private final double[] lows;
  private final double[] weights;
  private final Yardstick yardstick;

  NodeMeans(Pooled rows) {
    highs = rows.means();
    weights = rows.weights();
    lows = rows.residualSums(highs);
    int[] weighted = IntStream.range(0, highs.length).filter(node -> weights[node] > 0).toArray();
    double lightest = Double.POSITIVE_INFINITY;
    for (int node : weighted) {
      lows[node] /= weights[node];
      lightest = Math.min(lightest, weights[node]);
    }
    Spread spread = Spread.of(weighted.length, i -> highs[weighted[i]]);
    yardstick = new Yardstick(spread.width(), lightest, 1 / rows.unit());
  }

  double high(int node) {
    return highs[node];
  }

  double weight(int node) {
    return weights[node];
  }

  /** Returns a node's mean less a value. */
  double above(int node, double value) {
    return (highs[node] - value) + lows[node];
  }

  DD exactlyAbove(int node, double value) {
    return DD.ofDifference(highs[node], value).add(lows[node]);
  }

  Yardstick yardstick() {
    return yardstick;
  }

  /**
   * Returns the tolerance within which another mean equals this one, given the mean absolute
   * deviation of its responses.
   */
  double rounding(double mean, double scatter) {
    return ROUNDING * (scatter + Math.min(Math.abs(mean), MOST_SPREADS * yardstick.spread()));
  }
}
