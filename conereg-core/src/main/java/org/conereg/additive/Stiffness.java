package org.conereg.additive;

import java.util.Arrays;
import org.conereg.additive.PenaltySearch.Choice;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;

/**
 * How an automatic spline's penalty varies along it. One penalty for all would have to be too weak
 * where the curve is flat, or too strong at a steep rise. Immutable.
 *
 * <p>It is the product of two factors. The {@linkplain #lean lean} is fixed beforehand. The
 * logarithm of the other is straight between a few evenly spaced nodes, which minimise the {@link
 * RestrictedLikelihood}'s score plus a price on their differences, so they stay level unless the
 * data speak against that.
 */
final class Stiffness {
  private static final int NODES = 9;

  /** What a difference of one decade between neighbouring nodes adds to the score. */
  private static final double PRICE_OF_A_DIFFERENCE = 1.2;

  /**
   * What each decade of the mean penalty adds to it. Without that, few rows are often likeliest
   * under the stiffest penalty, by a margin that means nothing.
   */
  private static final double PRICE_OF_STIFFNESS = 0.1;

  /** The first and the last length of a move, in decades. */
  private static final double LONGEST_MOVE = 2;

  private static final double SHORTEST_MOVE = 0.5;

  /** A move must gain this much. Less would only chase a penalty that no longer matters. */
  private static final double LEAST_GAIN = 0.05;

  /** A slope under this share of the steepest is mostly noise, and adds little to the lean. */
  private static final double LEAST_SLOPE = 0.1;

  /**
   * A shaped cubic spline's penalty stays this many decades under the one that halves a cubic. The
   * shape tames that term at little cost, and the likelihood, which knows no shape, would drop it.
   */
  private static final double SPARING_THE_CUBIC = 1.5;

  /** What the candidates for one spline share. */
  private record Terrain(RestrictedLikelihood likelihood, PenaltySearch range, double[] lean) {
    Stiffness at(double[] nodes) {
      double[] penalties = Vectors.times(penalties(nodes, lean.length, 0), lean);
      return new Stiffness(this, nodes, likelihood.score(penalties) + price(nodes, range));
    }

    /** Returns the best penalty that is a multiple of the lean. */
    Choice level() {
      return range.minimise(penalty -> at(new double[] {StrictMath.log10(penalty)}).score);
    }
  }

  final double score;
  private final Terrain terrain;

  /** The logarithm to base 10 of the penalty at each node, less the lean. */
  private final double[] nodes;

  private Stiffness(Terrain terrain, double[] nodes, double score) {
    this.terrain = terrain;
    this.nodes = nodes;
    this.score = score;
  }

  /** Starts from the best level nodes, and moves single ones, or all before or after one. */
  static Stiffness likeliest(
      TermColumns spline, RestrictedLikelihood likelihood, PenaltySearch range) {
    int rows = likelihood.penaltyRows();
    Terrain terrain = new Terrain(likelihood, range, Vectors.ones(rows));
    Shape shape = spline.shape;
    if (shape != null && (shape.direction() != 0 || shape == Shape.MONOTONE)) {
      double[] even = Vectors.times(terrain.lean, terrain.level().penalty());
      terrain = new Terrain(likelihood, range, lean(likelihood.fit(even), spline.degree()));
    }
    Choice start = terrain.level();
    double[] nodes = new double[Math.max(1, Math.min(NODES, rows))];
    Arrays.fill(nodes, start.decades());
    Stiffness best = new Stiffness(terrain, nodes, start.score());
    for (double move = LONGEST_MOVE; move >= SHORTEST_MOVE && rows > 1; ) {
      Stiffness before = best;
      for (int node = 0; node < nodes.length; node++) {
        best = best.moved(node, node + 1, move).moved(0, node + 1, move);
        best = best.moved(node, nodes.length, move);
      }
      move /= best.score < before.score ? 1 : 2;
    }
    boolean shapedCubic = shape != null && spline.degree() == SplineBasis.CUBIC;
    double halving = StrictMath.log10(PenaltySearch.feltBySmoothestWave(spline));
    return shapedCubic ? best.noMoreThan(halving - SPARING_THE_CUBIC) : best;
  }

  /**
   * Returns a factor for each third difference, with a geometric mean of one: the inverse square of
   * a first fit's slope there. A curve that keeps its direction can bend only as much as it rises,
   * and in exponential growth, decay or saturation the bends are proportional to the slope.
   */
  private static double[] lean(double[] coefficients, int degree) {
    int steps = coefficients.length - 1;
    double[] slopes = new double[steps - 2];
    for (int row = 0; row < slopes.length; row++) {
      for (int k = row; k <= row + 2; k++) {
        // Near an end, a step between coefficients spans fewer pieces.
        int pieces = Math.min(degree, Math.min(k + 1, steps - k));
        slopes[row] += (coefficients[k + 1] - coefficients[k]) / pieces;
      }
    }
    double steepest = Arrays.stream(slopes).map(Math::abs).reduce(0, Math::max);
    if (!(steepest > 0 && Double.isFinite(steepest))) {
      return Vectors.ones(slopes.length);
    }
    double[] decades =
        Arrays.stream(slopes)
            .map(slope -> -2 * StrictMath.log10(Math.abs(slope) / steepest + LEAST_SLOPE))
            .toArray();
    double mean = mean(decades);
    return Arrays.stream(decades).map(value -> StrictMath.pow(10, value - mean)).toArray();
  }

  /** Returns the result of moving a run of nodes down or up, if that is better, and else this. */
  private Stiffness moved(int from, int to, double move) {
    PenaltySearch range = terrain.range;
    for (double step : new double[] {-move, move}) {
      double[] other = nodes.clone();
      for (int node = from; node < to; node++) {
        other[node] = Math.max(range.lowest(), Math.min(range.highest(), other[node] + step));
      }
      Stiffness found = terrain.at(other);
      if (found.score < score - LEAST_GAIN) {
        return found;
      }
    }
    return this;
  }

  /** Lowers all nodes alike to a mean of at most so many decades. The score stays. */
  private Stiffness noMoreThan(double decades) {
    double excess = Math.max(0, mean(nodes) - decades);
    return new Stiffness(terrain, Arrays.stream(nodes).map(node -> node - excess).toArray(), score);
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
    return terrain.lean.length == 0 ? 0 : StrictMath.pow(10, mean(nodes));
  }

  /** Returns the penalty of each third difference, as a multiple of {@link #penalty}. */
  double[] profile() {
    return Vectors.times(penalties(nodes, terrain.lean.length, mean(nodes)), terrain.lean);
  }
}
