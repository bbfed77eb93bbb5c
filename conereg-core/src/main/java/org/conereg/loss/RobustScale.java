package org.conereg.loss;

import java.util.function.Supplier;
import org.conereg.Loss;
import org.conereg.data.Spread;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;

/**
 * Chooses Huber's threshold from the median size of the residuals. Those of least squares come
 * first. Outliers inflate them, so the fit is reweighted for as long as that shrinks them much.
 */
public final class RobustScale {
  /** This many standard deviations give 95% of the efficiency of least squares on normal noise. */
  private static final double DEVIATIONS = 1.345;

  /** The median size of a standard normal value. */
  private static final double NORMAL_MEDIAN = 0.6744897501960817;

  /** Reweighting ends once it leaves this share of the scale. */
  private static final double SETTLED = 0.9;

  /** Each round sheds a share of an outlier's effect, so 10¹² spreads need some dozens. */
  private static final int MOST_ROUNDS = 100;

  /** A residual under this share of the spread is that of a row which the fit passes through. */
  private static final double NO_RESIDUAL = 1e-9;

  /** If most rows are fitted exactly, the scale would shrink for ever. It stops at this share. */
  private static final double LEAST = 1e-4;

  private RobustScale() {}

  /** Returns the loss with its threshold, if it is Huber's and lacks one, and else as it is. */
  public static Loss settle(
      Loss loss, double[] y, double[] w, Supplier<Refitter<?>> models, Budget budget) {
    if (!loss.equals(Loss.huber())) {
      return loss;
    }
    double spread = Spread.of(y.length, i -> y[i]).width();
    Refitter<?> model = models.get();
    double[] weights = w.clone();
    double threshold = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] residuals = Vectors.difference(y, model.draft(y, weights).values());
      double size = Selection.medianSize(residuals, w, NO_RESIDUAL * spread);
      double before = threshold;
      threshold = DEVIATIONS * size / NORMAL_MEDIAN;
      if (!(threshold > LEAST * spread)) {
        return Loss.huber(LEAST * Selection.deviation(y, w));
      } else if (threshold > SETTLED * before || budget.isOutOfTime()) {
        break;
      }
      for (int i = 0; i < y.length; i++) {
        weights[i] = w[i] * (threshold / Math.max(threshold, Math.abs(residuals[i])));
      }
    }
    return Loss.huber(threshold);
  }
}
