package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A design with its roughness penalties: minimise cᵀGc - 2bᵀc, for any b. Immutable. */
final class PenalisedDesign {
  /**
   * A bound on a term's weighted sum of squares, penalty included, as a multiple of {@code Σ
   * mass·c²} over its coefficients. It is three because a second difference has three entries.
   */
  static final int OVERLAP = 3;

  final Design design;
  final double[] penalties;
  final List<PenaltyRow> roughness = new ArrayList<>();
  final Gram gram;

  /** The size of the terms that make up each entry of the gradient, which scales its rounding. */
  final double[] mass;

  /** Takes a penalty for each term. */
  PenalisedDesign(Design design, double[] penalties) {
    this.design = design;
    this.penalties = penalties.clone();
    for (int term = 0; term < penalties.length; term++) {
      if (penalties[term] > 0) {
        double weight = penalties[term] * design.totalWeight();
        roughness.addAll(PenaltyRow.of(design.term(term), design.starts[term + 1], weight));
      }
    }
    gram = design.gram.plus(roughness);
    mass = design.mass.clone();
    for (PenaltyRow row : roughness) {
      for (int j = 0; j < row.factors().length; j++) {
        mass[row.first() + j] += row.mass(j);
      }
    }
  }

  /**
   * Returns the mass without the penalties, which would hide the rows, and no less than a floor.
   */
  double[] massOfRows(double whereEmpty) {
    return Arrays.stream(design.mass).map(value -> value > 0 ? value : whereEmpty).toArray();
  }

  /** Returns the problem without penalties. */
  static PenalisedDesign plain(Design design) {
    return new PenalisedDesign(design, new double[design.terms()]);
  }
}
