package org.conereg.spline;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.additive.AdditiveSolution;

/** The result of a {@link SplineRegression}. Immutable and thread-safe. */
public final class SplineFit implements Fit {
  /** {@code inference.Seams} looks this field up by name, so rename both together. */
  final AdditiveSolution solution;

  private final Spline spline;
  private final double[] fitted;

  SplineFit(AdditiveSolution solution, Spline spline, double[] fitted) {
    this.solution = solution;
    this.spline = spline;
    this.fitted = fitted;
  }

  /** Returns the fitted curve, which predicts and gives derivatives. */
  public Spline spline() {
    return spline;
  }

  /** Returns the penalty on roughness, as it was given or chosen. */
  public double penalty() {
    return solution.penalty(0);
  }

  /** Returns the degrees of freedom less what the penalty takes: the trace of the hat matrix. */
  public double effectiveDegreesOfFreedom() {
    return solution.freedom();
  }

  @Override
  public double[] fitted() {
    return fitted.clone();
  }

  @Override
  public double[] residuals() {
    return solution.sample().residuals(fitted);
  }

  @Override
  public double rss() {
    return solution.rss();
  }

  @Override
  public int degreesOfFreedom() {
    return solution.dimension();
  }

  @Override
  public Certificate certificate() {
    return solution.certificate();
  }

  @Override
  public String solver() {
    return AdditiveSolution.SOLVER;
  }
}
