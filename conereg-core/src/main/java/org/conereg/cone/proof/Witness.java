package org.conereg.cone.proof;

import org.conereg.linalg.TripleVector;

/**
 * A point and its multipliers in three times the precision of a double, offered as the optimum. The
 * answer that the user gets is their rounding.
 *
 * <p>Rounded values could prove little. Between two points an ulp apart they show no slope at all,
 * and near 1e12 they break every tight row by 1e-4.
 *
 * @param point x
 * @param multipliers λ, one for each row
 */
public record Witness(TripleVector point, TripleVector multipliers) {
  /** Returns a copy that shares nothing with this one. */
  public Witness copy() {
    return new Witness(point.copy(), multipliers.copy());
  }
}
