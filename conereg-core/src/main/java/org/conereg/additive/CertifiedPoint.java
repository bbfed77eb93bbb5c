package org.conereg.additive;

import org.conereg.Certificate;

/**
 * A point with its fitted values, statistics and certificate, in standard units. The arrays are
 * never changed.
 *
 * @param gains the mean residual along each closed edge; positive where opening it would help
 * @param dimension that of the face
 * @param freedom the trace of the hat matrix
 */
record CertifiedPoint(
    FacePoint point,
    double[] fitted,
    double rss,
    double[] gains,
    int dimension,
    double freedom,
    Certificate certificate) {

  /** Returns a copy whose fitted values may be further from the fit on their face, by a breach. */
  CertifiedPoint plusStationarity(double breach) {
    Certificate c = certificate;
    return with(
        new Certificate(
            c.feasibility(), c.stationarity() + breach, c.multiplierSign(), c.complementarity()));
  }

  /** Returns a copy with another breach for the multipliers, such as NaN if some are unknown. */
  CertifiedPoint withMultiplierSign(double breach) {
    Certificate c = certificate;
    return with(new Certificate(c.feasibility(), c.stationarity(), breach, c.complementarity()));
  }

  private CertifiedPoint with(Certificate other) {
    return new CertifiedPoint(point, fitted, rss, gains, dimension, freedom, other);
  }
}
