package org.conereg.additive;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Vectors;

/**
 * The method of {@link AdditiveSolver} with more digits. It mostly starts on the right face or near
 * it, and it reads the rows afresh for each face.
 */
final class PreciseActiveSet {
  /** After a round without progress, a gain must be this many times larger to open its edge. */
  private static final double DISTRUST = 100;

  private PreciseActiveSet() {}

  /** Returns the optimum of the cones, from any coefficients and edges. */
  static PreciseFit solve(PreciseRows rows, Cone[] cones, boolean[] edges, Precise[] start) {
    PreciseFit fit = closeWrongEdges(rows, cones, edges, start);
    double[] ones = Vectors.ones(edges.length);
    Set<Integer> visited = new HashSet<>();
    double margin = 1;
    while (true) {
      boolean[] open = fit.point.open().clone();
      double[] loads = fit.relativeGains(rows.columnSizes);
      for (Cone cone : cones) {
        cone.openBestEdges(loads, ones, margin * fit.rounding, open);
      }
      if (Arrays.equals(open, fit.point.open())) {
        return fit;
      }
      PreciseFit next = closeWrongEdges(rows, cones, open, fit.coefficients);
      next = next.isBelow(fit) ? next : stepWithinCone(rows, fit, open);
      // No face comes twice in exact arithmetic. With too few digits, two can alternate with tiny
      // gains.
      boolean fresh = visited.add(Arrays.hashCode(next.point.open()));
      margin *= fresh && next.isBelow(fit) ? 1 : DISTRUST;
      fit = next;
    }
  }

  /** Minimises on a face, and closes every edge that came out negative until none does. */
  private static PreciseFit closeWrongEdges(
      PreciseRows rows, Cone[] cones, boolean[] edges, Precise[] start) {
    PreciseFit fit = PreciseFit.at(rows, cones, edges, start).minimised();
    for (int[] wrong = wrongEdges(fit); wrong.length > 0; wrong = wrongEdges(fit)) {
      boolean[] open = fit.point.open().clone();
      IntStream.of(wrong).forEach(edge -> open[edge] = false);
      fit = PreciseFit.at(rows, cones, open, fit.coefficients).minimised();
    }
    return fit;
  }

  private static int[] wrongEdges(PreciseFit fit) {
    boolean[] open = fit.point.open();
    return IntStream.range(0, open.length).filter(k -> open[k] && !(fit.amounts[k] > 0)).toArray();
  }

  /** Moves toward each face's optimum only as far as the first edge that shrinks to nothing. */
  private static PreciseFit stepWithinCone(PreciseRows rows, PreciseFit origin, boolean[] open) {
    double[] amounts = new double[open.length];
    Arrays.setAll(amounts, k -> origin.point.open()[k] ? origin.amounts[k] : 0);
    PreciseFit fit = origin;
    while (true) {
      fit = PreciseFit.at(rows, origin.point.cones(), open, fit.coefficients).minimised();
      double[] target = fit.amounts;
      int[] wrong = wrongEdges(fit);
      if (wrong.length == 0) {
        return fit;
      }
      double[] lengths =
          IntStream.of(wrong)
              .mapToDouble(k -> amounts[k] > 0 ? amounts[k] / (amounts[k] - target[k]) : 0)
              .toArray();
      double length = Arrays.stream(lengths).min().orElseThrow();
      for (int j = 0; j < wrong.length; j++) {
        open[wrong[j]] = lengths[j] > length;
      }
      Arrays.setAll(amounts, k -> amounts[k] + length * (target[k] - amounts[k]));
    }
  }
}
