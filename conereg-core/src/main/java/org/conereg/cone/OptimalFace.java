package org.conereg.cone;

import java.util.Arrays;
import java.util.Optional;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.engine.Run;
import org.conereg.cone.interior.Equilibrated;
import org.conereg.cone.interior.FlatDirections;
import org.conereg.cone.metric.Hessian;
import org.conereg.cone.proof.ConvexCertifier;
import org.conereg.internal.Budget;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Decides whether a minimiser is the only one. The others lie in the directions d with {@code Qd =
 * 0} that keep each row with a multiplier tight, and break no other tight row. Not thread-safe.
 */
final class OptimalFace {
  /** A projection under this share of what was projected is rounding. */
  private static final double NOTHING = 1e-12;

  private final Equilibrated form;
  private final Hessian hessian;
  private final Constraints constraints;
  private final Budget budget;

  OptimalFace(Equilibrated form, Hessian hessian, Constraints constraints, Limits limits) {
    this.form = form;
    this.hessian = hessian;
    this.constraints = constraints;
    budget = new Budget(limits, 0);
  }

  /** Returns whether a certified minimiser is unique. */
  Uniqueness around(ConvexCertifier judged) {
    TripleVector multipliers = judged.rows().witness().multipliers();
    boolean[] binding = new boolean[constraints.rows()];
    boolean[] tight = new boolean[binding.length];
    for (int i = 0; i < binding.length; i++) {
      binding[i] = constraints.isEquality(i) || judged.binds(i, multipliers.get(i));
      tight[i] = binding[i] || judged.isTight(i);
    }
    Uniqueness onFace = keeping(tight);
    if (onFace != Uniqueness.UNIQUE || Arrays.equals(binding, tight)) {
      return onFace;
    }
    return keeping(binding) == Uniqueness.UNIQUE ? Uniqueness.UNIQUE : leaving(tight, binding);
  }

  /** Answers for the directions that keep these rows at their values, whatever the others do. */
  private Uniqueness keeping(boolean[] rows) {
    Optional<Boolean> flat = FlatDirections.exist(form, hessian, rows, new Run(budget));
    return flat.map(found -> found ? Uniqueness.NOT_UNIQUE : Uniqueness.UNIQUE)
        .orElse(Uniqueness.UNKNOWN);
  }

  /**
   * Any direction that is left gives slack to a tight row without a multiplier. So it has a
   * positive product with the sum of their inward normals, whose projection is then not zero.
   */
  private Uniqueness leaving(boolean[] tight, boolean[] binding) {
    double[] inward = new double[constraints.unknowns()];
    for (int i = 0; i < tight.length; i++) {
      Row row = constraints.rowList().get(i);
      if (tight[i] && !binding[i] && row.norm() > 0) {
        row.addTo(inward, -1 / row.norm());
      }
    }
    Constraints open = constraints.recession(hessian.rows(), i -> tight[i], i -> binding[i]);
    ConeFit fit = ConeProjection.of(open).withLimits(budget.timeLeft()).project(inward);
    if (fit.status() != Status.OPTIMAL) {
      return Uniqueness.UNKNOWN;
    }
    return Vectors.largest(fit.fitted()) > NOTHING * Math.max(1, Vectors.largest(inward))
        ? Uniqueness.NOT_UNIQUE
        : Uniqueness.UNIQUE;
  }
}
