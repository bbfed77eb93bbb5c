package org.conereg.cone;

import java.util.function.ToIntFunction;
import org.conereg.Fit;
import org.conereg.data.Residuals;
import org.jspecify.annotations.Nullable;

/** The result of a {@link ConstrainedLeastSquares}. Immutable and thread-safe. */
public final class LeastSquaresFit extends ConstrainedResult implements Fit {
  private final Residuals rows;

  /** The dimension of the fitted values with given rows tight, if the columns are dependent. */
  private final @Nullable ToIntFunction<int[]> dimensionOfFit;

  LeastSquaresFit(
      Answer answer,
      double[] y,
      double[] fitted,
      double[] weights,
      @Nullable ToIntFunction<int[]> dimensionOfFit) {
    super(answer);
    this.dimensionOfFit = dimensionOfFit;
    rows = Residuals.of(y, fitted, weights);
  }

  @Override
  int dimension(int[] active) {
    return dimensionOfFit == null ? super.dimension(active) : dimensionOfFit.applyAsInt(active);
  }

  /**
   * Returns the coefficients β. With dependent columns there may be others: see {@link
   * #uniqueness}.
   */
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
