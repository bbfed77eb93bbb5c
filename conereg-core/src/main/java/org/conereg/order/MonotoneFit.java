package org.conereg.order;

import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;

/** The result of a {@link MonotoneRegression}. Immutable and thread-safe. */
public final class MonotoneFit implements Fit {
  private final Fit fit;
  private final StepFunction function;

  MonotoneFit(Fit fit, StepFunction function) {
    this.fit = fit;
    this.function = function;
  }

  /** Returns the fitted function, which predicts at new points. */
  public StepFunction function() {
    return function;
  }

  @Override
  public double[] fitted() {
    return fit.fitted();
  }

  @Override
  public double[] residuals() {
    return fit.residuals();
  }

  @Override
  public double rss() {
    return fit.rss();
  }

  @Override
  public Loss loss() {
    return fit.loss();
  }

  @Override
  public double objective() {
    return fit.objective();
  }

  /** Returns the number of connected sets of points with one fitted value, not on a bound. */
  @Override
  public int degreesOfFreedom() {
    return fit.degreesOfFreedom();
  }

  @Override
  public Certificate certificate() {
    return fit.certificate();
  }

  @Override
  public String solver() {
    return fit.solver();
  }
}
