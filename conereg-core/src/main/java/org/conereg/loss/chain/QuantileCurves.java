package org.conereg.loss.chain;

import org.conereg.Certificate;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Refit;

/**
 * The quantile curves that have a direct method: monotone ones within bounds, and convex or concave
 * ones. Of the best fits, each method finds the lowest, and each has a certifier.
 */
public final class QuantileCurves {
  /** Solving at a level that is lower by this picks the lowest optimum, well within the proof. */
  private static final double NUDGE = 1e-11;

  private QuantileCurves() {}

  /** Returns the level to solve at, for responses that are multiplied by a sign. */
  public static double lowest(double level, int sign) {
    return signed(level - NUDGE, sign);
  }

  private static double signed(double level, int sign) {
    return sign > 0 ? level : 1 - level;
  }

  /** Returns the best increasing (1) or decreasing (-1) fit. */
  public static Refit<Polyline> monotone(
      ChainRows rows, double level, int direction, Bounds bounds) {
    ChainRows rising = rows.signed(direction);
    Bounds range = bounds.times(direction);
    double[] values = RisingFits.quantile(rising, lowest(level, direction), range);
    Certificate certificate =
        QuantileProof.ofSteps(rising, values, signed(level, direction), range);
    double[] own = direction > 0 ? values : Vectors.times(values, -1);
    return new Refit<>(rows.steps(own, bounds), own, certificate);
  }

  /** A curved fit with its proof. */
  public record Bent(Polyline line, Certificate certificate) {}

  /**
   * Returns the best fit with the sign of a curvature, and of a slope or 0. A pivot is an
   * iteration.
   */
  public static Bent curved(
      ChainRows given, double level, int curvature, int direction, Budget budget) {
    int sign = -curvature;
    boolean mirrored = sign * direction < 0;
    ChainRows rows = (mirrored ? given.mirrored() : given).distinct().signed(sign);
    ChainSimplex simplex = ChainSimplex.solved(rows, lowest(level, sign), direction != 0, budget);
    ChainRows knots = simplex.knots();
    Certificate certificate =
        QuantileProof.ofConcave(rows, knots, simplex.pulls(), signed(level, sign), direction != 0);
    ChainRows own = (mirrored ? knots.mirrored() : knots).signed(sign);
    int last = knots.size() - 1;
    boolean flatEnd = direction != 0 && last > 0 && knots.y()[last] == knots.y()[last - 1];
    return new Bent(new Polyline(own.x(), own.y(), knots.size() - (flatEnd ? 1 : 0)), certificate);
  }
}
