package org.conereg.curve.proof;

import static org.conereg.curve.proof.SegmentSums.STRIDE;

import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.data.Yardstick;
import org.conereg.internal.Workers;

/**
 * Bounds the distance of a curve from the best concave fit, at every point however light.
 *
 * <p>The curve's knots, and the bounds and the flat end that it touches, define a face of the cone.
 * Let f be the best fit on that face, which the {@link NormalEquations} give. Three breaches then
 * add up to the distance:
 *
 * <ul>
 *   <li>stationarity is how far the curve lies from f;
 *   <li>multiplier sign is how far the gains of new knots could take the optimum from f;
 *   <li>complementarity is how far it could lie from f because f breaks a constraint.
 * </ul>
 *
 * <p>Each includes a bound on this check's own rounding. The points are taken in runs (contiguous
 * ranges of x), which may be on other threads or machines: each gives its {@link SegmentSums},
 * receives the {@link Correction}, and gives its gains.
 */
public final class ConcaveCertifier {
  /** With g the largest gain on each segment, the error is at most this · √Σg² / least weight. */
  private static final double ERROR_PER_GAIN = 8;

  private final Candidate curve;
  private final List<SegmentSums> runs;
  private final Yardstick yardstick;
  private final NormalEquations equations;
  private final int plateau;

  /** Takes the sums of every run, in the order of x, and their relative rounding error. */
  public ConcaveCertifier(
      Candidate curve, List<SegmentSums> runs, double rounding, Yardstick yardstick) {
    this.curve = curve;
    this.runs = runs;
    this.yardstick = yardstick;
    equations = new NormalEquations(curve, runs, rounding);
    plateau = curve.plateau();
  }

  /**
   * Certifies a curve of two or more points that are in memory.
   *
   * @param direction 1 if the points' fit must increase, -1 if it must decrease, else 0
   * @param bounds in the caller's units
   * @param alongside other work, which is run on every chunk while it is in the cache, or on none
   */
  public static Certificate certify(
      Points points,
      Vertices vertices,
      int direction,
      Bounds bounds,
      Workers workers,
      Chunks.Task alongside) {
    double[] z = new double[vertices.points().length];
    Arrays.setAll(z, k -> points.z(vertices.points()[k]) + 0.0);
    Bounds scaled = bounds.times(points.factor());
    Candidate curve =
        new Candidate(z, vertices.values(), direction, scaled.lower(), scaled.upper());
    if (isTheData(curve, points)) {
      return new Certificate(0, 0, 0, 0);
    }
    int n = points.size();
    ResidualBlocks[] runs = new ResidualBlocks[Chunks.count(n)];
    double rounding = ResidualBlocks.rounding(runs.length, Math.min(n, Chunks.SIZE));
    Chunks.run(
        n,
        workers,
        (run, from, to) -> {
          runs[run] = new ResidualBlocks(points, from, to, curve, rounding);
          alongside.run(run, from, to);
        });
    SegmentSums[] sums = new SegmentSums[runs.length];
    Arrays.setAll(sums, run -> runs[run].totals());
    ConcaveCertifier certifier =
        new ConcaveCertifier(curve, Arrays.asList(sums), rounding, points.yardstick());
    Correction correction = certifier.correction();
    double[][] gains = new double[runs.length][];
    Chunks.run(n, workers, (run, from, to) -> gains[run] = runs[run].gains(correction, run));
    return certifier.certificate(Arrays.asList(gains));
  }

  /** Data that meet every constraint are their own fit, and nothing needs summing. */
  private static boolean isTheData(Candidate curve, Points points) {
    if (curve.size() != points.size()) {
      return false;
    }
    Hull hull = new Hull(curve, new double[curve.size()]);
    for (int k = 0; k < curve.size(); k++) {
      double value = curve.values()[k];
      boolean bends = k == 0 || k == curve.size() - 1 || hull.bend(k - 1, k, k + 1) >= 0;
      if (!bends || points.above(k, value) != 0 || !(beyond(curve, hull, k, 0) <= 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns what the runs need to work out their gains. */
  public Correction correction() {
    double[] least = new double[curve.size() + 1];
    for (int k = 0; k < curve.size(); k++) {
      least[k] = equations.shifts()[k] - equations.error(k);
    }
    double[] before = new double[runs.size()];
    double[] after = new double[runs.size()];
    for (int run = 1; run < runs.size(); run++) {
      SegmentSums earlier = runs.get(run - 1);
      int k = runs.get(run).first();
      if (earlier.first() + earlier.size() - 1 == k) {
        int at = (earlier.size() - 1) * STRIDE;
        before[run] = SegmentSums.rightPull(earlier.sums(), at, least[k], least[k + 1]);
        before[run] += earlier.size() == 1 ? before[run - 1] : 0;
      }
    }
    for (int run = runs.size() - 2; run >= 0; run--) {
      SegmentSums later = runs.get(run + 1);
      int k = later.first();
      if (runs.get(run).first() + runs.get(run).size() - 1 == k) {
        after[run] = SegmentSums.leftPull(later.sums(), 0, least[k], least[k + 1]);
        after[run] += later.size() == 1 ? after[run + 1] : 0;
      }
    }
    return new Correction(least, before, after, plateau, tilt(1), tilt(-1));
  }

  /**
   * Returns the gain from sloping the plateau up (1) or down (-1). On the ceiling its low end has
   * to sink; anywhere else its high end may rise.
   */
  private double tilt(int way) {
    if (plateau < 0 || curve.direction() == -way) {
      return 0;
    }
    int high = way > 0 ? plateau + 1 : plateau;
    int low = way > 0 ? plateau : plateau + 1;
    return curve.held(high) < 0 ? equations.gain(low, -1) : equations.gain(high, 1);
  }

  /** Returns the certificate, given the gains of every run. */
  public Certificate certificate(List<double[]> gains) {
    double stationarity = yardstick.suitsDoubles() ? 0 : Double.NaN;
    for (int k = 0; k < curve.size(); k++) {
      double distance = Math.abs(equations.shifts()[k]) + equations.error(k);
      stationarity = Math.max(stationarity, yardstick.breach(distance, curve.values()[k]));
    }
    return new Certificate(feasibility(), stationarity, multiplierSign(gains), complementarity());
  }

  private double feasibility() {
    double[] values = curve.values();
    Hull hull = new Hull(curve, new double[curve.size()]);
    double[] worst = {0};
    hull.forEachDent(
        (k, depth, left, right) -> {
          double magnitude = Math.max(Math.abs(values[left]), Math.abs(values[right]));
          worst[0] = Math.max(worst[0], yardstick.breach(depth / 2, magnitude));
        });
    for (int k = 0; k < values.length; k++) {
      double beyond = beyond(curve, hull, k, 0);
      worst[0] = beyond <= 0 ? worst[0] : Math.max(worst[0], yardstick.breach(beyond, values[k]));
    }
    return worst[0];
  }

  /** Returns how far a shifted knot lies beyond a bound, or above the end that must be highest. */
  private static double beyond(Candidate curve, Hull hull, int k, double shift) {
    double value = curve.values()[k];
    double outside = Math.max(curve.floor() - value - shift, value - curve.ceiling() + shift);
    int end = curve.highEnd();
    boolean tied = k == end || (k == end - curve.direction() && curve.flat() >= 0);
    return curve.direction() == 0 || tied ? outside : Math.max(outside, hull.above(k, end));
  }

  private double multiplierSign(List<double[]> gains) {
    double[] largest = new double[curve.size()];
    for (int run = 0; run < runs.size(); run++) {
      int first = runs.get(run).first();
      for (int k = 0; k < gains.get(run).length; k++) {
        largest[first + k] = Math.max(largest[first + k], gains.get(run)[k]);
      }
    }
    double squares = square(Math.max(tilt(1), tilt(-1)));
    for (int k = 0; k < curve.size(); k++) {
      squares += square(largest[k]);
      int way = curve.held(k);
      if (way != 0 && k == curve.flat()) {
        squares += square(equations.gain(k, way) + equations.gain(k + 1, way));
      } else if (way != 0 && (plateau < 0 || k < plateau || k > plateau + 1)) {
        squares += square(equations.gain(k, way));
      }
    }
    return Math.min(ERROR_PER_GAIN * Math.sqrt(squares), Double.MAX_VALUE);
  }

  private double square(double gain) {
    double share = gain <= 0 ? 0 : yardstick.share(gain / yardstick.lightest());
    return share * share;
  }

  /**
   * If adding h to the best fit on the face makes it feasible, the optimum is at most the weighted
   * norm of h further from it. Here h raises each knot to the concave {@link Hull}, allows for
   * wrong bends that rounding could hide, and covers any violated bound or direction.
   */
  private double complementarity() {
    Hull hull = new Hull(curve, equations.shifts());
    double[] squares = {0};
    hull.forEachDent((k, depth, left, right) -> squares[0] += weighted(equations.weight(k), depth));
    double weight = 0;
    double beyond = 0;
    for (int k = 0; k < curve.size(); k++) {
      weight += equations.weight(k);
      double error = equations.error(k);
      if (k > 0 && k < curve.size() - 1) {
        double doubt = error + Math.max(equations.error(k - 1), equations.error(k + 1));
        squares[0] += hull.bend(k - 1, k, k + 1) > doubt ? 0 : weighted(equations.weight(k), doubt);
      }
      double doubt = error + (curve.direction() == 0 ? 0 : equations.error(curve.highEnd()));
      double outside = beyond(curve, hull, k, equations.shifts()[k]);
      beyond = Math.max(beyond, curve.held(k) != 0 && outside <= 0 ? 0 : outside + doubt);
    }
    double norm = Math.sqrt(2 * squares[0]) + Math.sqrt(weighted(weight, beyond));
    return Math.min(norm, Double.MAX_VALUE);
  }

  private double weighted(double weight, double distance) {
    double share = yardstick.share(distance);
    return share == 0 ? 0 : weight / yardstick.lightest() * share * share;
  }
}
