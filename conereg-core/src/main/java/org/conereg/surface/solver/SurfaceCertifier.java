package org.conereg.surface.solver;

import java.util.IdentityHashMap;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;

/**
 * Checks {@link SurfaceEvidence} against the data, trusting no search.
 *
 * <p>The planes prove that the fit has the shape: each must clear every point, which are all n²
 * inequalities of Afriat. A {@link HeightTree} proves that for whole boxes of points at once. Their
 * lower envelope is then a concave function, as near to every fitted value as the planes are. The
 * multipliers prove that no better fit has the shape: the fit must be the projection under their
 * interpolations alone. And the two must agree: a plane must pass through each corner that holds
 * its point up, however small that corner's share.
 */
final class SurfaceCertifier {
  /**
   * A point that rises above a plane by under this share of the error scale is far within the
   * tolerance, so a bound in doubles will do.
   */
  private static final double UNREMARKABLE = 1e-3 * Certificate.TOLERANCE;

  /**
   * A row that is measured against the spread may be off by no more than this share of a breach.
   */
  private static final double ROW_SHARE = 1e-3;

  /**
   * The covariates' part in the change to a better fit is assumed under this many times that
   * change.
   */
  private static final double CANCELLATION = 1e14;

  /**
   * Only a small share in a row lets terms cancel much. The values' own gradient, which rows that
   * conflict by rounding keep from vanishing, counts this many times over the least share.
   */
  private static final double CANCELLATION_PER_SHARE = 1e6;

  /** The rounding of a sum of terms, as a share of their sizes. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /** Beyond this many times the responses, that rounding is an error in the model's predictions. */
  private static final double LARGE_TERMS = 64;

  /** The first point to have a plane, and the most that any point rises above it there. */
  private record Checked(int owner, double overhang) {}

  private final SurfaceEvidence evidence;
  private final Responses responses;
  private final Certifier judged;
  private final Clearance clearance;

  /** What errors are measured against, in standard heights. */
  private final double yardstick;

  private SurfaceCertifier(SurfaceData data, SurfaceEvidence evidence) {
    this.evidence = evidence;
    responses = data.at(evidence.coefficients());
    judged = new Certifier(responses.under(evidence.interpolations()), evidence.witness());
    yardstick = responses.yardstick(judged.tolerances()) / responses.unit();
    clearance = new Clearance(data.coordinates(), responses.heights(evidence.witness().point()));
  }

  /** Returns the certificate of the values and the coefficients that the user gets, unscaled. */
  static Certificate certify(
      SurfaceData data, SurfaceEvidence evidence, double[] values, double[] coefficients) {
    SurfaceCertifier own = new SurfaceCertifier(data, evidence);
    Certificate projection = own.judged.certificateOf(values);
    // Where the user's yardstick is shorter than the projection's, its breaches count for more.
    double stricter =
        own.yardstick == 0
            ? 1
            : own.judged.tolerances().ofValues() / own.responses.unit() / own.yardstick;
    double rows = own.rows();
    return new Certificate(
        Math.max(Math.min(rows, stricter * projection.feasibility()), own.overhang()),
        Math.min(
            1, stricter * projection.stationarity() + own.covariates(data, values, coefficients)),
        Math.min(1, stricter * projection.multiplierSign()),
        Math.max(Math.min(rows, stricter * projection.complementarity()), own.gap()));
  }

  /** Returns the most that any point rises above any point's plane. */
  private double overhang() {
    WideVector[] slopes = evidence.slopes();
    IdentityHashMap<WideVector, Checked> planes = new IdentityHashMap<>();
    double overhang = 0;
    for (int i = 0; i < slopes.length; i++) {
      Checked plane = planes.get(slopes[i]);
      if (plane == null) {
        plane = new Checked(i, clearance.worst(i, slopes[i], UNREMARKABLE * yardstick).amount());
        planes.put(slopes[i], plane);
      }
      double lower = plane.owner == i ? 0 : -clearance.over(plane.owner, slopes[i], i);
      overhang = Math.max(overhang, plane.overhang + Math.abs(lower));
    }
    return share(overhang);
  }

  /** Returns the most that a plane misses a corner that holds its point up. */
  private double gap() {
    List<Interpolation> interpolations = evidence.interpolations();
    double gap = 0;
    for (int k = 0; k < interpolations.size(); k++) {
      Interpolation held = interpolations.get(k);
      double reach = responses.reach(evidence.witness().multipliers().get(k));
      WideVector slopes = evidence.slopes()[held.apex()];
      gap = Math.max(gap, clearance.gap(held, slopes, reach, UNREMARKABLE * yardstick));
    }
    return share(gap);
  }

  /**
   * Returns how far a corner would have to move to put its row right. The projection's own measure
   * is a row's terms, which on a level facet are zero. Rows there that depend on others cannot be
   * exact if positions are rounded, so either measure will do.
   */
  private double rows() {
    List<Interpolation> interpolations = evidence.interpolations();
    double move = 0;
    for (int k = 0; k < interpolations.size(); k++) {
      double off = judged.hasMultiplier(k) ? Math.abs(judged.excess(k)) : judged.excess(k);
      move = Math.max(move, off / Math.min(ROW_SHARE, interpolations.get(k).leastShare()));
    }
    return share(move / responses.unit());
  }

  /** Returns how far a fitted value may be off for the sake of the coefficients. */
  private double covariates(SurfaceData data, double[] values, double[] coefficients) {
    if (coefficients.length == 0) {
      return 0;
    }
    double[] gradient = data.gradient(evidence.witness().point(), evidence.coefficients());
    double[] throughValues = gradientThroughValues(data);
    double leastShare =
        evidence.interpolations().stream()
            .mapToDouble(Interpolation::leastShare)
            .reduce(1, Math::min);
    double cancellation = Math.min(CANCELLATION, CANCELLATION_PER_SHARE / leastShare);
    double[][] products = data.curvature().corner();
    double error = ROUNDING * Math.max(0, data.terms(values, coefficients) - LARGE_TERMS);
    for (int j = 0; j < gradient.length; j++) {
      double exact = evidence.coefficients().get(j);
      double slope =
          CANCELLATION * Math.abs(gradient[j]) + cancellation * Math.abs(throughValues[j]);
      error += slope / Math.sqrt(products[j][j]) / Math.sqrt(responses.lightest());
      error += 2 * Math.abs(coefficients[j] - exact);
    }
    return share(error / responses.unit());
  }

  /**
   * Terms cancel where the values take back what a coefficient adds to their points. This returns
   * the part of the Lagrangian's slope along that direction which is due to the values.
   */
  private double[] gradientThroughValues(SurfaceData data) {
    Witness witness = evidence.witness();
    double[] gradient = new double[data.coefficients()];
    double[] ofValues =
        judged
            .program()
            .polyhedron()
            .addCombination(responses.gradient(witness.point()), witness.multipliers())
            .rounded();
    Curvature curvature = data.curvature();
    for (int i = 0; i < ofValues.length; i++) {
      curvature.border()[i].addTo(gradient, -ofValues[i] / curvature.weights()[i]);
    }
    return gradient;
  }

  /** Returns the relative breach, at most one, taking 0/0 as zero for data that are all zero. */
  private double share(double breach) {
    return breach == 0 ? 0 : Math.min(1, breach / yardstick);
  }
}
