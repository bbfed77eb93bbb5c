package org.conereg.spline;

import java.util.Objects;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.additive.AdditiveSolution;
import org.conereg.data.Residuals;
import org.jspecify.annotations.Nullable;

/** The result of a {@link SplineRegression}. Immutable and thread-safe. */
public final class SplineFit implements Fit {
  /** What a fit reports beside its spline. */
  record SplineResult(
      Residuals rows,
      double penalty,
      int freedom,
      double effectiveFreedom,
      Certificate certificate) {}

  /**
   * Null for a sigmoid or a fit with conditions. {@code inference.Seams} looks this field up by
   * name, so rename both together.
   */
  final @Nullable AdditiveSolution solution;

  private final Spline spline;
  private final double[] fitted;
  private final @Nullable SplineResult result;

  SplineFit(AdditiveSolution solution, Spline spline, double[] fitted) {
    this.solution = solution;
    this.spline = spline;
    this.fitted = fitted;
    result = null;
  }

  SplineFit(Spline spline, SplineResult result) {
    this.spline = spline;
    this.result = result;
    fitted = result.rows.fitted();
    solution = null;
  }

  private AdditiveSolution solution() {
    return Objects.requireNonNull(solution);
  }

  /** Returns the fitted curve, which predicts and gives derivatives. */
  public Spline spline() {
    return spline;
  }

  /** Returns the penalty on roughness, as it was given or chosen. */
  public double penalty() {
    return result != null ? result.penalty : solution().penalty(0);
  }

  /** Returns the degrees of freedom less what the penalty takes: the trace of the hat matrix. */
  public double effectiveDegreesOfFreedom() {
    return result != null ? result.effectiveFreedom : solution().freedom();
  }

  @Override
  public double[] fitted() {
    return fitted.clone();
  }

  @Override
  public double[] residuals() {
    return result != null ? result.rows.values() : solution().sample().residuals(fitted);
  }

  @Override
  public double rss() {
    return result != null ? result.rows.rss() : solution().rss();
  }

  @Override
  public int degreesOfFreedom() {
    return result != null ? result.freedom : solution().dimension();
  }

  @Override
  public Certificate certificate() {
    return result != null ? result.certificate : solution().certificate();
  }

  @Override
  public String solver() {
    return result != null ? "active-set" : AdditiveSolution.SOLVER;
  }
}
