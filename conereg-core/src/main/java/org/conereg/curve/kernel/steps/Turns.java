package org.conereg.curve.kernel.steps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.conereg.linalg.Precise;

/**
 * The best turning point of a monotone or unimodal fit, found from the data alone. A fit that turns
 * at p rises over the first p points and falls over the rest. A unimodal fit may turn anywhere
 * (Stout, 2008), and a monotone one at either end.
 *
 * <p>The sums of squares of all turns are first compared in doubles. Those that rounding cannot
 * tell from the least, as when one outlier swamps them all, are compared again with more digits.
 *
 * @param best the turn with the least sum of squares; of equal ones, the first that was allowed
 * @param ties every turn that is as good, that one included
 * @param proven false if the comparison needed more digits than so many points can afford
 */
public record Turns(int best, int[] ties, boolean proven) {
  /**
   * Sums of squares tie within this share of their size, or of the least weight times the squared
   * spread if that is less. Rounding decimal input makes such differences.
   */
  private static final double TIE = 1e-12;

  /** They also tie if the difference is that of moving the lightest point by this many spreads. */
  private static final double NEGLIGIBLE_DISTANCE = 1e-10;

  /** Returns the result for a shape that allows only one turn. */
  public static Turns only(int turn) {
    return new Turns(turn, new int[] {turn}, true);
  }

  /** Chooses between rising and falling throughout. */
  public static Turns ofMonotone(Points points, Bounds bounds, Workers workers) {
    double[] errors = {error(points, bounds, workers), error(points.upsideDown(), bounds, workers)};
    double least = Math.min(errors[0], errors[1]);
    double rounding = rounding(points, least, squares(points));
    int[] near =
        IntStream.of(0, 1)
            .filter(i -> errors[i] <= least + rounding + tie(points, least))
            .map(i -> i == 0 ? points.size() : 0)
            .toArray();
    return near.length == 1 ? only(near[0]) : compare(points, bounds, near, near[0], least);
  }

  /** Chooses where a unimodal fit peaks. */
  public static Turns ofUnimodal(Points points, Bounds bounds, Workers workers) {
    int n = points.size();
    double[][] sides = new double[2][];
    Chunks.threadsFor(n, workers).run(2, side -> sides[side] = errors(points, bounds, side == 1));
    double[] errors = sides[0];
    double least = Double.POSITIVE_INFINITY;
    for (int turn = 0; turn <= n; turn++) {
      errors[turn] += sides[1][n - turn];
      least = errors[turn] < least ? errors[turn] : least;
    }
    double rounding = rounding(points, least, squares(points));
    double limit = least + rounding + tie(points, least);
    IntList found = new IntList();
    for (int turn = 0; turn <= n; turn++) {
      if (errors[turn] <= limit) {
        found.add(turn);
      }
    }
    int[] near = found.toArray();
    int first = 0;
    while (errors[near[first]] > least + rounding) {
      first++;
    }
    int best = near[first];
    boolean clear = rounding <= tie(points, least) || giveOneFit(points, bounds, near);
    return clear ? new Turns(best, near, true) : compare(points, bounds, near, best, least);
  }

  /**
   * Returns how far apart two computed sums of squares near this one must be to differ for sure.
   *
   * @param squares no less than Σwy²
   */
  public static double rounding(long count, double error, double squares) {
    double epsilon = Math.ulp(1.0);
    double ofMeans = PrecisePoints.roundings(count) * epsilon * Math.sqrt(error);
    return (ofMeans + 4 * epsilon * epsilon * Math.sqrt(squares)) * Math.sqrt(squares);
  }

  private static double rounding(Points points, double error, double squares) {
    return PrecisePoints.underflows(points)
        ? Double.POSITIVE_INFINITY
        : rounding(points.size(), error, Math.max(squares, error));
  }

  private static double tie(Points points, double error) {
    double unit = points.lightest() * points.spread() * points.spread();
    return Math.max(TIE * Math.min(unit, error), NEGLIGIBLE_DISTANCE * NEGLIGIBLE_DISTANCE * unit);
  }

  private static double squares(Points points) {
    double squares = 0;
    for (int i = 0; i < points.size(); i++) {
      squares += points.w(i) * points.y(i) * points.y(i);
    }
    return squares;
  }

  /** Returns the sum of squares of the best increasing fit. */
  private static double error(Points points, Bounds bounds, Workers workers) {
    return Pava.of(points, 0, points.size(), workers).error(points, points.centred(bounds));
  }

  /**
   * Returns, for each count of points taken from one end, the sum of squares of their best fit that
   * rises away from that end.
   */
  private static double[] errors(Points points, Bounds bounds, boolean fromRight) {
    int n = points.size();
    double[] errors = new double[n + 1];
    PrefixLevels levels = new PrefixLevels(points.centred(bounds));
    for (int count = 1; count <= n; count++) {
      int i = fromRight ? n - count : count - 1;
      errors[count] = levels.tryPoint(points.w(i), points.y(i));
      levels.keep();
    }
    return errors;
  }

  /**
   * Returns whether the turns are adjacent and the points between them form one peak, whichever
   * side they are given to. They do if they are equal, or if they pool to the ceiling or above.
   */
  private static boolean giveOneFit(Points points, Bounds bounds, int[] turns) {
    int from = turns[0];
    int to = turns[turns.length - 1];
    if (to - from != turns.length - 1 || to == from) {
      return false;
    }
    double ceiling = bounds.times(points.factor()).upper();
    if (points.above(from, ceiling) < 0) {
      return IntStream.range(from, to)
          .allMatch(i -> points.high(i) == points.high(from) && points.low(i) == points.low(from));
    }
    Sum forwards = Sum.create();
    Sum backwards = Sum.create();
    for (int i = from, j = to - 1; i < to; i++, j--) {
      forwards.addProduct(points.w(i), points.above(i, ceiling));
      backwards.addProduct(points.w(j), points.above(j, ceiling));
      if (forwards.getAsDouble() < 0 || backwards.getAsDouble() < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Narrows some turns down: twice in double-double, since fewer turns share more levels and so
   * carry less rounding error, and then with enough digits to resolve any tie.
   */
  private static Turns compare(Points points, Bounds bounds, int[] turns, int guess, double error) {
    double digits =
        PrecisePoints.decades(points.lightest(), points.heaviest() * points.size())
            + 2 * PrecisePoints.decadesOfValues(points)
            + PrecisePoints.decades(
                NEGLIGIBLE_DISTANCE * NEGLIGIBLE_DISTANCE,
                10 * PrecisePoints.roundings(points.size()));
    Turns left = new Turns(guess, turns, false);
    for (double asked : new double[] {0, 0, digits}) {
      PrecisePoints precise = PrecisePoints.withDigits(points, asked);
      left = precise == null ? left : narrow(precise, bounds, left.ties, error);
      if (left.proven || giveOneFit(points, bounds, left.ties)) {
        return new Turns(left.best, left.ties, true);
      }
    }
    return left;
  }

  private static Turns narrow(PrecisePoints points, Bounds bounds, int[] turns, double error) {
    int[] ascending = IntStream.of(turns).sorted().toArray();
    Precise[] scores = new Precise[turns.length];
    PreciseLevels rising = new PreciseLevels(points, bounds);
    int next = 0;
    for (int k = 0; k < turns.length; k++) {
      while (next < ascending[k]) {
        rising.push(next++);
      }
      scores[k] = rising.score();
    }
    PreciseLevels falling = new PreciseLevels(points, bounds);
    next = points.points().size();
    for (int k = turns.length - 1; k >= 0; k--) {
      while (next > ascending[k]) {
        falling.push(--next);
      }
      scores[k] = scores[k].plus(falling.score());
    }
    Precise most = Arrays.stream(scores).reduce((a, b) -> b.exceeds(a) ? b : a).orElseThrow();
    Precise rounding = rising.rounding().plus(falling.rounding());
    Precise tie = preciseTie(points, error);
    int[] equal = within(turns, ascending, scores, most.minus(rounding));
    int[] ties = within(turns, ascending, scores, most.minus(rounding).minus(tie));
    return new Turns(equal[0], ties, ties.length == 1 || !rounding.exceeds(tie));
  }

  private static int[] within(int[] turns, int[] ascending, Precise[] scores, Precise least) {
    return IntStream.of(turns)
        .filter(turn -> !least.exceeds(scores[Arrays.binarySearch(ascending, turn)]))
        .toArray();
  }

  /** Returns {@link #tie} without its risk of underflow. */
  private static Precise preciseTie(PrecisePoints precise, double error) {
    Points points = precise.points();
    double share = error / points.lightest() / points.spread() / points.spread();
    double tie = Math.max(TIE * Math.min(1, share), NEGLIGIBLE_DISTANCE * NEGLIGIBLE_DISTANCE);
    Precise unit = precise.scale().times(precise.precision().of(points.spread()));
    return unit.times(precise.precision().of(tie));
  }
}
