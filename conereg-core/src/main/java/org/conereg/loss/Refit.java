package org.conereg.loss;

import org.conereg.Certificate;

/**
 * One fit of a {@link Refitter}, or the best fit under a loss. The arrays are never changed.
 *
 * @param model what the estimator needs to build its function
 * @param values the fit at each row, on the link's scale
 * @param roughness numbers that are linear in the model, and whose squares sum to its penalty
 * @param <M> the kind of model
 */
public record Refit<M>(M model, double[] values, double[] roughness, Certificate certificate) {
  /** The certificate of a fit that has no proof. */
  public static final Certificate UNPROVED =
      new Certificate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** The certificate of a fit that needs no arithmetic. */
  public static final Certificate EXACT = new Certificate(0, 0, 0, 0);

  /** Records a fit without a penalty. */
  public Refit(M model, double[] values, Certificate certificate) {
    this(model, values, new double[0], certificate);
  }

  /** Returns a copy with another certificate. */
  public Refit<M> with(Certificate other) {
    return new Refit<>(model, values, roughness, other);
  }

  /** Returns a copy whose certificate has the worse of each breach: its own, or another's. */
  public Refit<M> alsoNeeding(Certificate other) {
    return with(
        new Certificate(
            Math.max(certificate.feasibility(), other.feasibility()),
            Math.max(certificate.stationarity(), other.stationarity()),
            Math.max(certificate.multiplierSign(), other.multiplierSign()),
            Math.max(certificate.complementarity(), other.complementarity())));
  }
}
