package org.conereg.curve;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;
import org.conereg.data.Residuals;

/** A curve fitted to observations, with its proof. Immutable and thread-safe. */
public final class CurveFit implements Fit {
  private final Curve curve;
  private final Residuals rows;
  private final int degreesOfFreedom;
  private final Certificate certificate;
  private final String solver;

  CurveFit(
      Residuals rows, Curve curve, int degreesOfFreedom, Certificate certificate, String solver) {
    this.curve = curve;
    this.rows = rows;
    this.degreesOfFreedom = degreesOfFreedom;
    this.certificate = certificate;
    this.solver = solver;
  }

  /** Returns the fitted curve, which predicts and gives slopes. */
  public Curve curve() {
    return curve;
  }

  /** Returns the shape of the fit; for {@link Shape#MONOTONE}, the direction that won. */
  public Shape shape() {
    return curve.shape();
  }

  /** Returns the x at which the curve bends, ascending, with both ends of the data. */
  public double[] knots() {
    return curve.knots();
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

  @Override
  public Loss loss() {
    return rows.loss();
  }

  @Override
  public double objective() {
    return rows.objective();
  }

  @Override
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  @Override
  public Certificate certificate() {
    return certificate;
  }

  @Override
  public String solver() {
    return solver;
  }

  @Override
  public String toString() {
    String name = loss().equals(Loss.squared()) ? ", rss " : ", " + loss() + " loss ";
    return curve + name + objective() + ", " + status().label();
  }
}
