package org.conereg.spline;

import java.util.Objects;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.LossSolution;
import org.conereg.data.Residuals;
import org.conereg.loss.LossProblem;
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
   * Null for a sigmoid, a fit with conditions or another loss. {@code inference.Seams} looks this
   * field and the next up by name, so rename both together.
   */
  final @Nullable AdditiveSolution solution;

  /** The fit under a loss other than squared error, if it has no conditions. */
  final @Nullable LossSolution underLoss;

  private final Spline spline;
  private final double[] fitted;
  private final @Nullable SplineResult result;

  SplineFit(AdditiveSolution solution, Spline spline, double[] fitted) {
    this.solution = solution;
    this.spline = spline;
    this.fitted = fitted;
    result = null;
    underLoss = null;
  }

  SplineFit(Spline spline, SplineResult result) {
    this(spline, result, null);
  }

  SplineFit(Spline spline, SplineResult result, @Nullable LossSolution underLoss) {
    this.underLoss = underLoss;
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

  /**
   * Returns the degrees of freedom less what the penalty takes: the trace of the hat matrix. It is
   * NaN for a penalised fit under a quantile's loss or Huber's, or under conditions and any loss
   * but squared error.
   */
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
  public Loss loss() {
    return result != null ? result.rows.loss() : Loss.squared();
  }

  @Override
  public double objective() {
    return result != null ? result.rows.objective() : rss();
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
    if (!loss().equals(Loss.squared())) {
      return LossProblem.solver(loss());
    }
    return result != null ? "active-set" : AdditiveSolution.SOLVER;
  }
}
