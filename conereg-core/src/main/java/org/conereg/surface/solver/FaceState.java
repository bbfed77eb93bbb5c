package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.surface.solver.FaceProjection.Projected;

/**
 * Values and coefficients under a list of inequalities, in three times the precision of a double.
 * It works their residuals out from the data, so steps gain digits however they were rounded. Not
 * thread-safe.
 */
final class FaceState {
  final List<Interpolation> listed;

  /** The rows of those in doubles. */
  final RowTable rows;

  private final SurfaceData data;
  private final Polyhedron polyhedron;
  private TripleVector values;
  private TripleVector coefficients;
  private Responses responses;

  FaceState(SurfaceData data, SurfaceUnknowns start, List<Interpolation> listed) {
    this.data = data;
    this.listed = listed;
    values = start.values().copy();
    coefficients = start.coefficients().copy();
    responses = data.at(coefficients);
    polyhedron = responses.under(listed).polyhedron();
    rows = RowTable.of(polyhedron.rows());
  }

  /** Returns a copy of the values and coefficients. */
  SurfaceUnknowns unknowns() {
    return new SurfaceUnknowns(values.copy(), coefficients.copy());
  }

  void moveTo(SurfaceUnknowns unknowns) {
    values = unknowns.values().copy();
    coefficients = unknowns.coefficients().copy();
    responses = data.at(coefficients);
  }

  /** Adds a multiple of a change to the values and then the coefficients. */
  void move(double length, double[] change) {
    int n = values.length();
    for (int j = 0; j < change.length; j++) {
      (j < n ? values : coefficients).add(j < n ? j : j - n, length * change[j]);
    }
    responses = coefficients.length() > 0 ? data.at(coefficients) : responses;
  }

  /** Returns by how much each row is violated. */
  double[] excess() {
    double[] excess = new double[listed.size()];
    Arrays.setAll(excess, k -> polyhedron.excess(k, values).hi());
    return excess;
  }

  /** Returns what the gradient of the Lagrangian lacks of zero. */
  double[] force(TripleVector multipliers) {
    int n = values.length();
    double[] gradient =
        polyhedron.addCombination(responses.gradient(values), multipliers).rounded();
    double[] ofCoefficients = data.gradient(values, coefficients);
    gradient = Arrays.copyOf(gradient, n + ofCoefficients.length);
    System.arraycopy(ofCoefficients, 0, gradient, n, ofCoefficients.length);
    return Vectors.times(gradient, -1);
  }

  /** Returns the state as an optimum with these multipliers. */
  Projected projected(TripleVector multipliers, double noise) {
    Certifier judged = new Certifier(responses.under(polyhedron), new Witness(values, multipliers));
    return new Projected(responses, judged, coefficients.copy(), noise);
  }
}
