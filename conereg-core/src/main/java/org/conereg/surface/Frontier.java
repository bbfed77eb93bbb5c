package org.conereg.surface;

import java.util.Objects;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.conereg.internal.Checks;

/**
 * How responses scatter about a stochastic frontier: each is the frontier, plus normal noise, less
 * an inefficiency for production or plus one for cost. The inefficiency is half-normal: the size of
 * a normal variable with a mean of zero.
 *
 * @param noiseSigma the standard deviation of the noise
 * @param inefficiencySigma that of the normal variable behind the inefficiency
 */
public record Frontier(Orientation orientation, double noiseSigma, double inefficiencySigma) {
  /** The mean of a half-normal variable, as a share of its σ. */
  static final double HALF_NORMAL_MEAN = Math.sqrt(2 / Math.PI);

  /** From this many σ under zero, a normal's density and tail cancel, and a fraction takes over. */
  private static final double TAIL = 4;

  /** The terms of that continued fraction that give it all the digits of a double. */
  private static final int TERMS = 60;

  /**
   * Records a frontier.
   *
   * @throws IllegalArgumentException if a σ is negative or not finite
   */
  public Frontier {
    Objects.requireNonNull(orientation, "orientation");
    if (Checks.finite("noiseSigma", noiseSigma) < 0
        || Checks.finite("inefficiencySigma", inefficiencySigma) < 0) {
      throw new IllegalArgumentException(
          "the σ are " + noiseSigma + " and " + inefficiencySigma + "; neither may be negative");
    }
  }

  /** Returns the frontier less the mean response: the mean inefficiency, negated for a cost. */
  public double shift() {
    return orientation.sign() * HALF_NORMAL_MEAN * inefficiencySigma + 0.0;
  }

  /**
   * Returns the expected inefficiency of a row, given its residual (Jondrow, Lovell, Materov and
   * Schmidt, 1982). It is in the units of the response, and never negative.
   *
   * @param residual the response less the surface's prediction, which is the mean response
   */
  public double inefficiency(double residual) {
    double shortfall = orientation.sign() * (shift() - residual);
    if (inefficiencySigma == 0 || noiseSigma == 0) {
      return inefficiencySigma == 0 ? 0 : Math.max(0, shortfall);
    }
    // Given the shortfall, the inefficiency is a normal variable that is cut off at zero.
    double share = inefficiencySigma / Math.hypot(noiseSigma, inefficiencySigma);
    return share * noiseSigma * meanAboveZero(share * shortfall / noiseSigma);
  }

  /** Returns the mean of a normal variable of σ = 1 with this centre, given that it is positive. */
  private static double meanAboveZero(double centre) {
    if (centre > -TAIL) {
      NormalDistribution normal = NormalDistribution.of(0, 1);
      return centre + normal.density(centre) / normal.cumulativeProbability(centre);
    }
    double rest = 0;
    for (int term = TERMS; term >= 1; term--) {
      rest = term / (rest - centre);
    }
    return rest;
  }
}
