package org.conereg.cone;

import org.conereg.Fit;
import org.conereg.cone.metric.Metric;
import org.conereg.linalg.Vectors;

/** The result of a {@link ConeProjection}. Immutable and thread-safe. */
public final class ConeFit extends ConstrainedResult implements Fit {
  private final double[] residuals;
  private final Metric metric;

  ConeFit(Answer answer, double[] y, Metric metric) {
    super(answer);
    this.residuals = Vectors.difference(y, answer.point());
    this.metric = metric;
  }

  /** Returns the projection x. */
  @Override
  public double[] fitted() {
    return answer.point().clone();
  }

  @Override
  public double[] residuals() {
    return residuals.clone();
  }

  /**
   * Returns the polar part of Moreau's decomposition, {@code y - x = W⁻¹Aᵀλ}, which is the vector
   * of residuals. For a cone it is the projection of y on the polar cone, and is orthogonal to x in
   * the metric.
   */
  public double[] polar() {
    return residuals();
  }

  /** Returns {@code (y - x)ᵀW(y - x)}. */
  @Override
  public double rss() {
    double[] whitened = metric.whiten(residuals);
    return Vectors.dot(whitened, whitened, whitened.length);
  }
}
