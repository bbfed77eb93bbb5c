package org.conereg.curve.kernel.conditions;

import java.util.List;
import org.conereg.internal.Lazy;

/**
 * The face on which a {@link JointSearch} ended, and what is left in doubt about its best fit.
 *
 * @param joints with that fit and its multipliers
 * @param squares the fit's weighted sum of squares
 * @param lightest the least weight of a point
 * @param ofMultipliers how far the optimum may be because a multiplier might be negative
 * @param ofSlacks how far it may be because a rule might be broken
 * @param wrongBends a bound on the sum of the bends that have the wrong sign
 */
record Face(
    List<Joint> joints,
    Lazy<Ball> squares,
    double lightest,
    double ofMultipliers,
    double ofSlacks,
    double wrongBends) {
  /** Returns the number of the last joint at or before a node. */
  int jointAtOrBefore(double z) {
    int low = 0;
    for (int high = joints.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      boolean before = joints.get(middle).z <= z;
      low = before ? middle : low;
      high = before ? high : middle - 1;
    }
    return low;
  }

  /** Returns the optimum's sum of squares. */
  Squares ofOptimum() {
    return Squares.of(squares.get(), gainOfDoubts() + lossOfDoubts());
  }

  /** Returns by how much the optimum's sum of squares may be less than the fit's. */
  double gainOfDoubts() {
    return 2 * lightest * ofMultipliers * ofMultipliers;
  }

  /** Returns by how much it may be more. */
  double lossOfDoubts() {
    double norm = Math.sqrt(lightest) * ofSlacks;
    return norm == 0 ? 0 : norm * (2 * Math.sqrt(Math.abs(squares.get().most())) + norm);
  }
}
