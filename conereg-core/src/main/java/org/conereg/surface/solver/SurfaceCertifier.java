package org.conereg.surface.solver;

import java.util.List;
import org.conereg.Certificate;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.WideVector;

/**
 * Checks {@link SurfaceEvidence} against the data, trusting no search.
 *
 * <p>The planes prove that the fit has the shape: each must clear every point, which are all n²
 * inequalities of Afriat. Their lower envelope is then a concave function, as near to every fitted
 * value as the planes are. The multipliers prove that no better fit has the shape: the fit must be
 * the projection under their interpolations alone. And the two must agree: a plane must pass
 * through each corner that holds its point up, however small that corner's share.
 */
final class SurfaceCertifier {
  /**
   * A point that rises above a plane by under this share of the error scale is far within the
   * tolerance, so a bound in doubles will do.
   */
  private static final double UNREMARKABLE = 1e-3 * Certificate.TOLERANCE;

  private SurfaceCertifier() {}

  /** Returns the certificate of the values that the user gets, in the terms of the unknowns. */
  static Certificate certify(Responses data, SurfaceEvidence evidence, double[] returned) {
    Witness witness = evidence.witness();
    List<Interpolation> interpolations = evidence.interpolations();
    WideVector[] slopes = evidence.slopes();
    Certifier judged = new Certifier(data.under(interpolations), witness);
    double yardstick = judged.tolerances().ofValues() / data.unit();
    Clearance clearance = new Clearance(data.coordinates(), data.heights(witness.point()));
    double overhang = 0;
    for (int i = 0; i < slopes.length; i++) {
      overhang =
          Math.max(overhang, clearance.worst(i, slopes[i], UNREMARKABLE * yardstick).amount());
    }
    double gap = 0;
    for (int k = 0; k < interpolations.size(); k++) {
      Interpolation held = interpolations.get(k);
      double reach = data.reach(witness.multipliers().get(k));
      gap = Math.max(gap, clearance.gap(held, slopes[held.apex()], reach));
    }
    Certificate projection = judged.certificateOf(returned);
    return new Certificate(
        Math.max(projection.feasibility(), share(overhang, yardstick)),
        projection.stationarity(),
        projection.multiplierSign(),
        Math.max(projection.complementarity(), share(gap, yardstick)));
  }

  /** Returns the relative breach, at most one, taking 0/0 as zero for data that are all zero. */
  private static double share(double breach, double yardstick) {
    return breach == 0 ? 0 : Math.min(1, breach / yardstick);
  }
}
