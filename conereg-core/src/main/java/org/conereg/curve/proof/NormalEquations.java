package org.conereg.curve.proof;

import static org.conereg.curve.proof.SegmentSums.SR;
import static org.conereg.curve.proof.SegmentSums.SR_ERROR;
import static org.conereg.curve.proof.SegmentSums.SS;
import static org.conereg.curve.proof.SegmentSums.ST;
import static org.conereg.curve.proof.SegmentSums.STRIDE;
import static org.conereg.curve.proof.SegmentSums.TR;
import static org.conereg.curve.proof.SegmentSums.TR_ERROR;
import static org.conereg.curve.proof.SegmentSums.TT;

import java.util.List;

/**
 * Solves for the shift of each knot that takes a {@link Candidate} to the best fit on its face, and
 * bounds the rounding of that solve.
 *
 * <p>In the basis of hat functions the matrix G is tridiagonal and positive definite. So |G⁻¹| is
 * the inverse of G with its off-diagonal negated, and one more solve turns bounds on the errors in
 * the sums into bounds on the errors in the shifts.
 */
final class NormalEquations {
  /**
   * G is factored with its diagonal lowered by this multiple of the sums' relative rounding error,
   * so that the error bounds also cover the rounding of G and of its factorisation.
   */
  private static final double MARGIN = 4;

  private final Candidate curve;
  private final int flat;
  private final double rounding;
  private final double[] diagonal;

  /** Entry k couples knots k and k + 1. */
  private final double[] couplings;

  private final double[] loads;
  private final double[] loadErrors;
  private final double[] pivots;
  private final double[] shifts;
  private final double[] errors;

  NormalEquations(Candidate curve, List<SegmentSums> runs, double rounding) {
    this.curve = curve;
    this.rounding = rounding;
    flat = curve.flat();
    int size = curve.size();
    diagonal = new double[size + 1];
    couplings = new double[size];
    loads = new double[size + 1];
    loadErrors = new double[size + 1];
    runs.forEach(this::add);
    pivots = factor();
    shifts = loads.clone();
    solve(shifts, -1);
    errors = new double[size + 1];
    for (int k = 0; k < size; k++) {
      loadErrors[k] += 2 * MARGIN * rounding * magnitudeOfRow(k, shifts);
      errors[k] = loadErrors[k];
    }
    solve(errors, 1);
  }

  private void add(SegmentSums run) {
    double[] sums = run.sums();
    for (int k = run.first(), at = 0; at < sums.length; k++, at += STRIDE) {
      diagonal[k] += sums[at + SS];
      couplings[k] += sums[at + ST];
      diagonal[k + 1] += sums[at + TT];
      loads[k] += sums[at + SR];
      loads[k + 1] += sums[at + TR];
      loadErrors[k] += sums[at + SR_ERROR];
      loadErrors[k + 1] += sums[at + TR_ERROR];
    }
  }

  /** Returns the pivots, with NaN for one that cancellation has left zero or negative. */
  private double[] factor() {
    double lowered = 1 - MARGIN * rounding;
    double[] factor = new double[curve.size()];
    double carried = 0;
    for (int k = 0; k < factor.length; k++) {
      double pivot = lowered * diagonal[k] + carried;
      factor[k] = pivot > 0 ? pivot : Double.NaN;
      if (curve.held(k) != 0) {
        carried = 0;
      } else if (k
          == flat) { // The two ends of a flat segment have one equation: the sum of theirs.
        carried = factor[k] + 2 * lowered * couplings[k];
      } else {
        carried = -couplings[k] * (couplings[k] / factor[k]);
      }
    }
    return factor;
  }

  /** Solves in place: with G for a sign of -1, and with its off-diagonal negated for 1. */
  private void solve(double[] x, int sign) {
    double carried = 0;
    for (int k = 0; k < pivots.length; k++) {
      double load = x[k] + carried;
      boolean fixed = curve.held(k) != 0;
      x[k] = fixed || k == flat ? 0 : load / pivots[k];
      carried = k == flat && !fixed ? load : sign * couplings[k] * x[k];
    }
    for (int k = pivots.length - 2; k >= 0; k--) {
      if (curve.held(k) == 0) {
        x[k] += k == flat ? x[k + 1] : sign * couplings[k] / pivots[k] * x[k + 1];
      }
    }
  }

  private double magnitudeOfRow(int k, double[] x) {
    double left = k == 0 ? 0 : couplings[k - 1] * Math.abs(x[k - 1]);
    return left + diagonal[k] * Math.abs(x[k]) + couplings[k] * Math.abs(x[k + 1]);
  }

  /** Returns the shift of each knot. Not a copy. */
  double[] shifts() {
    return shifts;
  }

  /** Returns a bound on the error of a knot's shift, and of products with it. */
  double error(int k) {
    return errors[k] + rounding * Math.abs(shifts[k]);
  }

  /** Returns the weight under a knot's hat function. */
  double weight(int k) {
    return (k == 0 ? 0 : couplings[k - 1]) + diagonal[k] + couplings[k];
  }

  /** Returns an upper bound on the gain from moving a knot of the best fit up (1) or down (-1). */
  double gain(int k, int way) {
    double left = k == 0 ? 0 : couplings[k - 1] * shifts[k - 1];
    double pull = loads[k] - (left + diagonal[k] * shifts[k] + couplings[k] * shifts[k + 1]);
    return way * pull + loadErrors[k] + magnitudeOfRow(k, errors);
  }
}
