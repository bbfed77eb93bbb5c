package org.conereg.cone.engine;

import java.util.Arrays;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Program;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Iterative refinement on one face. Residuals come from the user's own data in three times the
 * precision, so the witness nears the exact optimum on that face, however the factor was rounded.
 */
final class Refiner {
  /** A step gains the digits that the factor's condition leaves; most solves need only one. */
  private static final int MOST_STEPS = 16;

  /**
   * On an ill-conditioned face a step may only trade an error in λ for one in x. Stop after this
   * many steps that are not under half the smallest step so far.
   */
  private static final int MOST_IDLE_STEPS = 3;

  /** A step this small against x, or a value this small against the data, is noise. */
  private static final double SETTLED = 0x1p-120;

  /** After a step this small against a value, what is left will not change its rounding. */
  private static final double ROUNDED = 0x1p-30;

  /** A value that a step leaves at this share of what it was is on its way to zero. */
  private static final double VANISHING = 0x1p-12;

  /**
   * A zero stays zero if a step changes it by under this share of the step's size; that is the
   * step's own rounding error.
   */
  private static final double NOISE = 0x1p-40;

  /** One Newton step on the optimality conditions of a face. */
  @FunctionalInterface
  interface Step {
    /** Corrects a copy of the judged witness, and returns the whitened size of the correction. */
    double apply(Certifier judged, Witness witness);
  }

  private Refiner() {}

  /** Takes steps until the witness is exact or they stop gaining, and returns the last. */
  static Certifier refine(Certifier start, StandardForm form, Step step, Run run) {
    Program program = start.program();
    double[] roots = program.metric().roots();
    double floor = SETTLED * Vectors.largest(program.objective().whitenedMinimum());
    Certifier judged = start;
    double least = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int steps = 0; steps < MOST_STEPS && !run.isOutOfTime(); steps++) {
      Witness witness = judged.witness();
      double size = step.apply(judged, witness);
      idle += size < least / 2 ? 0 : 1;
      if (idle == MOST_IDLE_STEPS || !Double.isFinite(size)) {
        break;
      }
      Witness before = judged.witness();
      clearVanishing(witness.point(), before.point(), roots, size, floor);
      clearVanishing(witness.multipliers(), before.multipliers(), form.lengths, size, floor);
      judged = new Certifier(program, witness);
      double[] whitened = Vectors.times(witness.point().rounded(), roots);
      double smallest = Arrays.stream(whitened).map(Math::abs).filter(v -> v > 0).min().orElse(1);
      if ((judged.isExact() && size <= ROUNDED * smallest)
          || size <= SETTLED * Vectors.largest(whitened)) {
        break;
      }
      least = Math.min(least, size);
    }
    return judged;
  }

  /**
   * Sets to zero the values that are converging to it, since steps alone would never reach zero or
   * stay there. A value that is cleared in error comes back once the steps are smaller.
   */
  private static void clearVanishing(
      TripleVector values, TripleVector before, double[] whitening, double stepSize, double floor) {
    for (int j = 0; j < whitening.length; j++) {
      double was = Math.abs(before.get(j));
      double noise = was > 0 ? VANISHING * was : NOISE * stepSize / whitening[j];
      if (Math.abs(values.get(j)) <= Math.max(noise, floor / whitening[j])) {
        values.clear(j);
      }
    }
  }
}
