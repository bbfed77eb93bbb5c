package org.conereg.cone;

import org.conereg.Fit;
import org.conereg.data.Residuals;

/** The result of a {@link ConstrainedLeastSquares}. Immutable and thread-safe. */
public final class LeastSquaresFit extends ConstrainedResult implements Fit {
  private final Residuals rows;

  LeastSquaresFit(Answer answer, double[] y, double[] fitted, double[] weights) {
    super(answer);
    rows = Residuals.of(y, fitted, weights);
  }

  /** Returns the coefficients β. */
  public double[] coefficients() {
    return answer.point().clone();
  }

  /** Returns {@code Xβ}. */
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
}
