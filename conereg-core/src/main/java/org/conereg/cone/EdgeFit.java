package org.conereg.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.data.Residuals;

/**
 * The projection on an {@link EdgeCone}. Immutable and thread-safe. Where the generating vectors
 * are dependent, the fitted values are unique and the coefficients are one of many valid choices.
 */
public final class EdgeFit implements Fit {
  private final Answer dual;
  private final int free;
  private final Residuals rows;

  EdgeFit(Answer dual, int free, double[] y, double[] fitted, double[] weights) {
    this.dual = dual;
    this.free = free;
    rows = Residuals.of(y, fitted, weights);
  }

  /** Returns the coefficient of each edge. None is negative. */
  public double[] coefficients() {
    return Arrays.copyOfRange(dual.multipliers(), free, dual.multipliers().length);
  }

  /** Returns the coefficient of each free vector. */
  public double[] freeCoefficients() {
    return Arrays.copyOf(dual.multipliers(), free);
  }

  @Override
  public double[] fitted() {
    return rows.fitted();
  }

  @Override
  public double[] residuals() {
    return rows.values();
  }

  @Override
  public double rss() {
    return rows.rss();
  }

  /** Returns the rank of the free vectors and the edges that are used. */
  @Override
  public int degreesOfFreedom() {
    double[] coefficients = dual.multipliers();
    return dual.constraints()
        .rank(
            IntStream.range(0, coefficients.length)
                .filter(k -> k < free || coefficients[k] > 0)
                .toArray());
  }

  /** Returns the certificate of the residual as the projection on the polar cone. */
  @Override
  public Certificate certificate() {
    return dual.certificate();
  }

  @Override
  public String solver() {
    return dual.solver().label();
  }
}
