package org.conereg.cone.metric;

import java.util.List;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;

/**
 * A positive definite {@code W = RᵀR}. In the whitened unknowns {@code Rx} it is the identity. R is
 * rounded, so only {@link #times} uses the user's W exactly. Immutable and thread-safe.
 */
public interface Metric {
  /** Returns a fresh {@code Wx}. */
  TripleVector times(TripleVector x);

  /** Returns {@code Rx}. */
  double[] whiten(double[] x);

  /** Returns {@code aR⁻¹} for each row a: the same constraint on the whitened unknowns. */
  List<Row> whiten(List<Row> rows);

  /** Returns {@code R⁻ᵀg}: a gradient in the whitened unknowns. */
  double[] whitenGradient(double[] gradient);

  /** Returns {@code R⁻¹u}. */
  double[] restore(double[] whitened);

  /** Returns the square root of each diagonal entry of W. Not a copy. */
  double[] roots();

  /**
   * Returns how many times farther than {@code 1/roots[j]} any unknown j can move while the
   * whitened point moves by one. That is one if W is diagonal.
   */
  double leverage();
}
