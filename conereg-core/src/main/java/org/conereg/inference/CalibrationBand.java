package org.conereg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Points;
import org.conereg.linalg.Vectors;

/**
 * A band that holds a monotone probability at every x at once, after Dimitriadis and others. It
 * assumes nothing but independent outcomes and the direction, and it is wide. Immutable.
 *
 * <p>The rows are cut into groups. Each run of groups gives exact binomial limits for its mean, and
 * an increasing probability is at most that mean where the run starts, and at least it where it
 * ends.
 */
public final class CalibrationBand {
  /** More groups would follow a steep rise better, but each run costs a share of the level. */
  private static final int GROUPS = 50;

  private final Curve curve;
  private final double level;

  // The least and the greatest x of each group.
  private final double[] starts;
  private final double[] ends;

  /** For each direction that the data allow, the limits of the groups. */
  private final List<Corridor> corridors = new ArrayList<>();

  /**
   * The limits of a probability that increases: that of a success, or else of a failure.
   *
   * @param lower by how many groups have ended
   * @param upper by how many have begun
   */
  private record Corridor(boolean ofSuccess, double[] lower, double[] upper) {}

  CalibrationBand(Shape shape, Curve curve, double[] x, Counts counts, double level) {
    Interval.quantile(level, 1); // Refuses a bad level.
    this.curve = curve;
    this.level = level;
    int[] groupOf = groups(counts.w());
    Counts groups = counts.pooled(groupOf, groupOf[x.length - 1] + 1);
    starts = new double[groups.w().length];
    ends = new double[starts.length];
    for (int i = 0; i < x.length; i++) {
      ends[groupOf[i]] = x[i];
      starts[groupOf[x.length - 1 - i]] = x[x.length - 1 - i];
    }
    for (int direction : new int[] {1, -1}) {
      if (shape.direction() != -direction) {
        Corridor corridor = corridor(groups, direction > 0);
        // The true direction is contradicted no more often than its band fails.
        if (direction == curve.shape().direction() || !crosses(corridor)) {
          corridors.add(corridor);
        }
      }
    }
  }

  /** Returns whether a binomial curve of this shape has such a band. */
  public static boolean suits(Shape shape) {
    return shape == Shape.INCREASING || shape == Shape.DECREASING || shape == Shape.MONOTONE;
  }

  /** Numbers the points' groups, which have about equal numbers of trials, or one point each. */
  private static int[] groups(double[] trials) {
    double total = Arrays.stream(trials).sum();
    int[] groupOf = new int[trials.length];
    double before = 0;
    for (int i = 1, last = 0; i < trials.length; i++) {
      before += trials[i - 1];
      int part = trials.length <= GROUPS ? i : (int) (GROUPS * before / total);
      groupOf[i] = groupOf[i - 1] + (part > last ? 1 : 0);
      last = part;
    }
    return groupOf;
  }

  private Corridor corridor(Counts groups, boolean ofSuccess) {
    int count = starts.length;
    double risk = (1 - level) / (count * (count + 1.0));
    double[] lower = new double[count + 1];
    double[] upper = Vectors.ones(count + 1);
    for (int first = count - 1; first >= 0; first--) {
      double trials = 0;
      double sum = 0;
      upper[first] = upper[first + 1];
      for (int last = first; last < count; last++) {
        trials += groups.w()[last];
        sum += groups.w()[last] * (ofSuccess ? groups.y()[last] : 1 - groups.y()[last]);
        double hits = Math.rint(sum);
        double misses = Math.rint(trials) - hits;
        // A limit is on the far side of the run's share, so most runs cannot improve on it.
        if (misses > 0 && sum / trials < upper[first]) {
          upper[first] =
              Math.min(
                  upper[first],
                  BetaDistribution.of(hits + 1, misses).inverseSurvivalProbability(risk));
        }
        if (hits > 0 && sum / trials > lower[last + 1]) {
          lower[last + 1] =
              Math.max(
                  lower[last + 1],
                  BetaDistribution.of(hits, misses + 1).inverseCumulativeProbability(risk));
        }
      }
    }
    Arrays.parallelPrefix(lower, Math::max);
    return new Corridor(ofSuccess, lower, upper);
  }

  private static boolean crosses(Corridor corridor) {
    return IntStream.range(0, corridor.lower.length)
        .anyMatch(k -> corridor.lower[k] > corridor.upper[k]);
  }

  /** Returns the least chance that the band holds the probability everywhere. */
  public double level() {
    return level;
  }

  /**
   * Returns the fit at x with the band's limits, which hold the fit. It has no standard error.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public Interval at(double x) {
    double fit = curve.predict(x);
    int ended = Points.firstAtOrAfter(Math.nextUp(x), ends, 0, ends.length);
    int begun = Points.firstAtOrAfter(x, starts, 0, starts.length);
    double lower = fit;
    double upper = fit;
    for (Corridor one : corridors) {
      lower = Math.min(lower, one.ofSuccess ? one.lower[ended] : 1 - one.upper[begun]);
      upper = Math.max(upper, one.ofSuccess ? one.upper[begun] : 1 - one.lower[ended]);
    }
    return new Interval(fit, Double.NaN, lower, upper);
  }
}
