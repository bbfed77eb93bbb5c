package org.conereg.curve.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.data.Yardstick;
import org.conereg.internal.Workers;

/**
 * Bounds the distance of a step function from the best fit that rises up to a turn and then falls.
 *
 * <p>The best increasing fit of one step's points runs from their lowest leading mean to their
 * highest trailing mean (the means of their prefixes and of their suffixes). If the steps ascend
 * and those two means lie within d of each step, then the best fit of all the points lies within d
 * of the steps, however light a point is. For a step on a bound, means beyond that bound do not
 * count. Multipliers exist only inside steps, so complementarity is zero.
 */
public final class StepCertifier {
  /** A step, or its part on one side of the turn, from its first point in the rising direction. */
  private record Tread(int first, int last, double value) {}

  private final Points points;
  private final Bounds bounds;
  private final Yardstick yardstick;
  private double stationarity;
  private double multiplierSign;

  private final StepMeans means;

  /** The steps that are long enough for threads to share, and so wait until the others are done. */
  private final List<Tread> longSteps = new ArrayList<>();

  private StepCertifier(Points points, Bounds bounds, Yardstick yardstick) {
    this.points = points;
    this.bounds = bounds;
    this.yardstick = yardstick;
    means = new StepMeans(points);
  }

  /**
   * Certifies a {@linkplain Vertices#isStepFunction step function}.
   *
   * @param turn the number of points over which the fit rises
   * @param bounds in the caller's units
   * @param alongside other work, which is run on every chunk while it is in the cache
   */
  public static Certificate certify(
      Points points,
      Vertices steps,
      int turn,
      Bounds bounds,
      Yardstick yardstick,
      Workers workers,
      Chunks.Task alongside) {
    Bounds scaled = bounds.times(points.factor());
    StepCertifier[] parts = new StepCertifier[Chunks.count(points.size())];
    Chunks.run(
        points.size(),
        workers,
        (chunk, from, to) -> {
          parts[chunk] = new StepCertifier(points, scaled, yardstick);
          parts[chunk].checkStepsStartingIn(from, to, steps, turn);
          alongside.run(chunk, from, to);
        });
    double stationarity = yardstick.suitsDoubles() ? 0 : Double.NaN;
    double multiplierSign = 0;
    for (StepCertifier part : parts) {
      part.longSteps.forEach(step -> part.check(step, workers));
      stationarity = Math.max(stationarity, part.stationarity);
      multiplierSign = Math.max(multiplierSign, part.multiplierSign);
    }
    double feasibility = feasibility(steps, turn, scaled, yardstick);
    return new Certificate(feasibility, stationarity, multiplierSign, 0);
  }

  /** Returns the breach of the worst crossed bound, or of a fall on the way in from either end. */
  private static double feasibility(Vertices steps, int turn, Bounds bounds, Yardstick yardstick) {
    int[] points = steps.points();
    double[] values = steps.values();
    double worst = 0;
    for (int side = 1; side >= -1; side -= 2) {
      double top = bounds.lower();
      for (int k = side > 0 ? 0 : points.length - 1; k >= 0 && k < points.length; k += side) {
        if (points[k] < turn != side > 0) {
          break;
        }
        double beyond = Math.max(top - values[k], values[k] - bounds.upper());
        worst = beyond <= 0 ? worst : Math.max(worst, yardstick.breach(beyond, values[k]));
        top = Math.max(top, values[k]);
      }
    }
    return worst;
  }

  private void checkStepsStartingIn(int from, int to, Vertices steps, int turn) {
    int[] at = steps.points();
    double[] values = steps.values();
    int found = Arrays.binarySearch(at, from);
    for (int k = found >= 0 ? found : -found - 1; k < at.length && at[k] < to; k++) {
      if (k > 0 && values[k] == values[k - 1]) {
        continue;
      }
      int last = k;
      while (last + 1 < at.length && values[last + 1] == values[k]) {
        last++;
      }
      int end = at[last] + 1;
      if (at[k] < turn) {
        checkStep(at[k], Math.min(end, turn) - 1, values[k]);
      }
      if (end > turn) {
        checkStep(end - 1, Math.max(at[k], turn), values[k]);
      }
    }
  }

  /** Checks the points from a first to a last, taken in the direction in which the fit rises. */
  private void checkStep(int first, int last, double value) {
    if (first == last) {
      double residual = points.above(first, value);
      stationarity = Math.max(stationarity, breachOfPull(residual, residual, value));
    } else if (Chunks.isShared(Math.abs(last - first))) {
      longSteps.add(new Tread(first, last, value));
    } else {
      check(new Tread(first, last, value), Workers.ONE);
    }
  }

  private void check(Tread step, Workers workers) {
    double value = step.value;
    means.measure(step.first, step.last, value, workers);
    if (!(breachOfPull(means.lowest(), means.highest(), value) <= Certificate.TOLERANCE / 2)) {
      means.refine();
    }
    stationarity = Math.max(stationarity, breachOfPull(means.mean(), means.mean(), value));
    multiplierSign = Math.max(multiplierSign, breachOfPull(means.lowest(), means.highest(), value));
  }

  /**
   * Returns the breach of the lowest and highest mean residual, ignoring one that a bound blocks.
   */
  private double breachOfPull(double down, double up, double value) {
    double distance =
        Math.max(value <= bounds.lower() ? 0 : -down, value >= bounds.upper() ? 0 : up);
    return distance <= 0 ? 0 : yardstick.breach(distance, value);
  }
}
