package org.conereg.additive;

import java.util.Arrays;
import org.conereg.additive.PenaltySearch.Choice;

/**
 * How an automatic spline's penalty varies along it: the logarithm is straight between a few evenly
 * spaced nodes. One penalty for all would have to be too weak where the curve is flat, or too
 * strong at a steep rise. Immutable.
 *
 * <p>The nodes minimise the {@link RestrictedLikelihood}'s score plus a price on their differences,
 * so the penalty stays even unless the data speak against that.
 */
final class Stiffness {
  private static final int NODES = 9;

  /** What a difference of one decade between neighbouring nodes adds to the score. */
  private static final double PRICE_OF_A_DIFFERENCE = 1.2;

  /**
   * What each decade of the mean penalty adds to it. Without that, few rows are often likeliest
   * under the stiffest penalty, by a margin that means nothing.
   */
  private static final double PRICE_OF_STIFFNESS = 0.15;

  /** The first and the last length of a move, in decades. */
  private static final double LONGEST_MOVE = 2;

  private static final double SHORTEST_MOVE = 0.5;

  /** A move must gain this much. Less would only chase a penalty that no longer matters. */
  private static final double LEAST_GAIN = 0.05;

  final double score;

  /** The logarithm to base 10 of the penalty at each node. */
  private final double[] nodes;

  private final int rows;

  private Stiffness(double[] nodes, int rows, double score) {
    this.nodes = nodes;
    this.rows = rows;
    this.score = score;
  }

  /** Starts from the best even penalty, and moves single nodes, or all before or after one. */
  static Stiffness likeliest(RestrictedLikelihood likelihood, PenaltySearch range) {
    int rows = likelihood.penaltyRows();
    double[] even = new double[rows];
    Choice start =
        range.minimise(
            penalty -> {
              Arrays.fill(even, penalty);
              return likelihood.score(even)
                  + price(new double[] {StrictMath.log10(penalty)}, range);
            });
    double[] nodes = new double[Math.max(1, Math.min(NODES, rows))];
    Arrays.fill(nodes, start.decades());
    Stiffness best = new Stiffness(nodes, rows, start.score());
    for (double move = LONGEST_MOVE; move >= SHORTEST_MOVE && rows > 1; ) {
      Stiffness before = best;
      for (int node = 0; node < nodes.length; node++) {
        best = best.moved(node, node + 1, move, likelihood, range);
        best = best.moved(0, node + 1, move, likelihood, range);
        best = best.moved(node, nodes.length, move, likelihood, range);
      }
      move /= best.score < before.score ? 1 : 2;
    }
    return best;
  }

  /** Returns the result of moving a run of nodes down or up, if that is better, and else this. */
  private Stiffness moved(
      int from, int to, double move, RestrictedLikelihood likelihood, PenaltySearch range) {
    for (double step : new double[] {-move, move}) {
      double[] other = nodes.clone();
      for (int node = from; node < to; node++) {
        other[node] = Math.max(range.lowest(), Math.min(range.highest(), other[node] + step));
      }
      double found = likelihood.score(penalties(other, rows, 0)) + price(other, range);
      if (found < score - LEAST_GAIN) {
        return new Stiffness(other, rows, found);
      }
    }
    return this;
  }

  private static double price(double[] nodes, PenaltySearch range) {
    double price = PRICE_OF_STIFFNESS * (mean(nodes) - range.highest());
    for (int node = 1; node < nodes.length; node++) {
      price += PRICE_OF_A_DIFFERENCE * Math.abs(nodes[node] - nodes[node - 1]);
    }
    return price;
  }

  /** Returns the penalty of each row, divided by 10 to the given power. */
  private static double[] penalties(double[] nodes, int rows, double decades) {
    double[] penalties = new double[rows];
    double spacing = (nodes.length - 1.0) / Math.max(1, rows - 1);
    int latest = -1;
    double ratio = 1;
    for (int row = 0; row < rows; row++) {
      int node = (int) (row * spacing);
      if (node == latest) {
        penalties[row] = penalties[row - 1] * ratio;
      } else {
        double rise = node + 1 < nodes.length ? nodes[node + 1] - nodes[node] : 0;
        penalties[row] = StrictMath.pow(10, nodes[node] + (row * spacing - node) * rise - decades);
        ratio = StrictMath.pow(10, spacing * rise);
        latest = node;
      }
    }
    return penalties;
  }

  private static double mean(double[] nodes) {
    return Arrays.stream(nodes).sum() / nodes.length;
  }

  /** Returns the geometric mean of the penalty, or 0 if the spline is a parabola and has none. */
  double penalty() {
    return rows == 0 ? 0 : StrictMath.pow(10, mean(nodes));
  }

  /** Returns the penalty of each third difference, as a multiple of {@link #penalty}. */
  double[] profile() {
    return penalties(nodes, rows, mean(nodes));
  }
}
