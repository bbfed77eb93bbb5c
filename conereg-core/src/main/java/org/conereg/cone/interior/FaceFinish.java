package org.conereg.cone.interior;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.engine.Run;
import org.conereg.cone.proof.ConvexCertifier;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns a nearly optimal point into an exact one. It solves the optimality conditions with the rows
 * that are guessed to be tight as equalities, has the result certified, and corrects the guess a
 * few times. Not thread-safe.
 *
 * <p>Each solve is a proximal iteration from the given point, with residuals from the user's data
 * in three times the precision. Where the face leaves x or λ free, it changes them least, which
 * keeps the other slacks and the multipliers positive.
 */
final class FaceFinish {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_STEPS = 60;

  /**
   * The first share of each proximal weight, for one finish and the next in turn. The lighter suits
   * ill-conditioned faces. The heavier magnifies the rounding of dependent rows less, which could
   * otherwise change the signs of small multipliers.
   */
  private static final double[] FIRST_SHARES = {1e-10, 1e-6};

  private static final double SHARE_CUT = 1e-4;
  private static final double LEAST_SHARE = 1e-27;

  /** A step that leaves more than this share of the last step and of the residual is slow. */
  private static final double SLOW = 0.3;

  /** After a step this small against the values, they have all the digits that a proof can use. */
  private static final double SETTLED = 0x1p-115;

  /** An error under this share of the largest value may come from the rounding of the data. */
  private static final double ROUNDING = 0x1p-46;

  /** Values under these shares of the largest are tried as zeros, in turn. */
  private static final double[] VANISHED = {0x1p-100, 0x1p-70, 0x1p-50};

  /** The rows that change sides are those that block within this factor of the first to do so. */
  private static final double TOGETHER = 30;

  /** The proximal weights follow the allowances of their equations down to this share. */
  private static final double LEAST_WEIGHT = 1e-8;

  /** An equation is left alone while it uses less than this share of its allowance. */
  private static final double CONTENT = 0.01;

  private static final int SHARING_STEPS = 8;

  private final ScaledProgram scaled;
  private final Equilibrated form;
  private final NewtonSystem system;
  private final Run run;
  private final double[] start;
  private final boolean[] tight;
  private final double primal;
  private final double dual;

  /** The size of the terms of the gradient. */
  private final double force;

  private final double firstShare;
  private double share;

  /** The sizes of the last step and of the residual before it, against those of the values. */
  private double moved;

  private double unmet;
  private @Nullable ConvexCertifier best;

  /** Prepares to finish from a start, after this many earlier finishes have failed. */
  FaceFinish(
      ScaledProgram scaled,
      NewtonSystem system,
      double[] start,
      boolean[] guess,
      int failures,
      Run run) {
    firstShare = FIRST_SHARES[failures % FIRST_SHARES.length];
    share = firstShare;
    this.scaled = scaled;
    this.system = system;
    this.run = run;
    this.start = start;
    form = scaled.form;
    tight = guess.clone();
    primal = scaled.primalSize(start);
    dual = scaled.dualSize(start);
    force = Math.max(dual, primal * form.largestOfUnknowns(form.diagonal));
  }

  /** Returns the best witness that was judged, or null if none came near enough for that. */
  @Nullable ConvexCertifier solve() {
    int fewest = Integer.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS && run.tryIteration(); round++) {
      system.hold(tight, share * dual / primal, share * primal / dual);
      if (!system.factor(run)) {
        break;
      }
      Witness witness = scaled.witness(onFace(start.clone()));
      refine(scaled.program, witness);
      double[] z = scaled.values(witness);
      boolean diverged = !(unmet < 1) && !system.isWide();
      int changes = diverged ? 0 : changeSides(z, ROUNDING, true);
      if (changes == 0 && unmet <= ROUNDING) {
        if (certify(witness)
            || (moved > SETTLED && (reconcile(witness) || certifyZeros(witness)))) {
          break;
        }
        changes = changeSides(z, VANISHED[0], true);
      }
      if (changes > 2L * fewest + 2 || (changes == 0 && !sharpen())) {
        break;
      }
      fewest = changes > 0 ? Math.min(fewest, changes) : fewest;
    }
    return best;
  }

  /** Prepares for a solve that converges faster, or returns false if there is none. */
  private boolean sharpen() {
    // A lighter weight would only speed a drift, unless there was no path to bring the start near.
    boolean drifts =
        unmet <= ROUNDING ? moved > SHARE_CUT : moved > 1 && form.inequalities.length > 0;
    if (moved <= SETTLED || share * SHARE_CUT < LEAST_SHARE || drifts) {
      return false;
    }
    system.widen();
    share *= SHARE_CUT;
    return true;
  }

  private double[] onFace(double[] z) {
    for (int i : form.inequalities) {
      z[i] = tight[i] ? z[i] : 0;
    }
    return z;
  }

  /** Takes steps until the witness has settled, they stop gaining, or the face is clearly wrong. */
  private void refine(ConvexProgram posed, Witness witness) {
    moved = Double.POSITIVE_INFINITY;
    unmet = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS && moved > SETTLED && !run.isOutOfTime(); steps++) {
      double[] step = scaled.residual(posed, witness, tight);
      double lack =
          Math.max(form.largestOfUnknowns(step) / force, form.largestOfRows(step) / primal);
      system.solve(step);
      onFace(step);
      double size =
          Math.max(form.largestOfUnknowns(step) / primal, form.largestOfRows(step) / dual);
      boolean gains = size < SLOW * moved || lack < SLOW * unmet;
      moved = size;
      unmet = lack;
      if (!gains) {
        return;
      }
      scaled.add(witness, step);
      if (steps == 1 && changeSides(scaled.values(witness), ROUNDING + size, false) > 0) {
        return;
      }
    }
  }

  /**
   * Counts the tight rows whose multipliers are negative and the others that are violated, beyond a
   * share of the values' size. Along a ray that a wrong face leaves open, most would be; so only
   * the first that block the way from the start count.
   */
  private int changeSides(double[] z, double tolerance, boolean apply) {
    double[] blocks = new double[form.size];
    Arrays.fill(blocks, Double.NaN);
    double first = 1;
    for (int i : form.inequalities) {
      double after = tight[i] ? z[i] / dual : (scaled.target[i] - form.rowValue(i, z)) / primal;
      if (after < -tolerance && (tight[i] || tolerance >= ROUNDING || isViolated(i))) {
        double before =
            tight[i] ? start[i] / dual : (scaled.target[i] - form.rowValue(i, start)) / primal;
        blocks[i] = before > 0 ? before / (before - after) : 0;
        first = before > 0 ? Math.min(first, blocks[i]) : first;
      }
    }
    int changes = 0;
    for (int i : form.inequalities) {
      if (blocks[i] <= TOGETHER * first) {
        tight[i] ^= apply;
        changes++;
      }
    }
    return changes;
  }

  /** A violation too small for doubles to show counts only if the certifier has seen it. */
  private boolean isViolated(int node) {
    return best != null && best.rows().excess(node - form.unknowns) > 0;
  }

  /** Judges the witness with ever more of its small values as zeros, until it passes. */
  private boolean certify(Witness witness) {
    int cleared = -1;
    for (double threshold : VANISHED) {
      Witness candidate = witness.copy();
      int count = clearSmall(candidate, threshold);
      if (count > cleared) {
        cleared = count;
        ConvexCertifier judged = ConvexCertifier.of(scaled.program, candidate);
        best = InteriorPoint.better(best, judged);
        if (judged.certificate().holds()) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Where the minimum is zero, an error has nothing to be small against. Then x or λ as a whole may
   * be zero, and so exact.
   */
  private boolean certifyZeros(Witness witness) {
    Witness cleared = witness.copy();
    clearSmall(cleared, VANISHED[VANISHED.length - 1]);
    for (Witness candidate :
        List.of(
            new Witness(cleared.point(), TripleVector.zeros(form.size - form.unknowns)),
            new Witness(TripleVector.zeros(form.unknowns), cleared.multipliers()))) {
      ConvexCertifier judged = ConvexCertifier.of(scaled.program, candidate);
      if (judged.certificate().holds()) {
        best = judged;
        return true;
      }
    }
    return false;
  }

  /**
   * Clears the values under a share of their size and all negative multipliers, and counts them.
   */
  private int clearSmall(Witness witness, double threshold) {
    double[] z = scaled.values(witness);
    for (int i : form.inequalities) {
      z[i] = Math.max(0, z[i]);
    }
    int count = 0;
    for (int i = 0; i < form.size; i++) {
      if (Math.abs(z[i]) <= threshold * (i < form.unknowns ? primal : dual)) {
        scaled.clear(witness, i);
        count++;
      }
    }
    return count;
  }

  /** Settles equations that conflict by rounding, and returns whether the result is certified. */
  private boolean reconcile(Witness witness) {
    ConvexProgram cleaned = scaled.program.withoutResidue(witness);
    if (cleaned == null) {
      return shareRounding(scaled.program, witness);
    }
    refine(cleaned, witness);
    return certify(witness) || shareRounding(cleaned, witness);
  }

  /**
   * Dependent equations that were rounded have no common solution, and equal weights spread their
   * conflict over some that can bear none. This moves it to those with room for it.
   */
  private boolean shareRounding(ConvexProgram posed, Witness refined) {
    Witness witness = refined.copy();
    clearSmall(witness, VANISHED[VANISHED.length - 1]);
    int n = form.unknowns;
    double[] room = room(posed, witness);
    double ofColumns = form.largestOfUnknowns(room);
    double ofRows = form.largestOfRows(room);
    system.hold(tight, firstShare * dual / primal, firstShare * primal / dual);
    for (int i = 0; i < form.size; i++) {
      double weight = room[i] == 0 ? 0 : room[i] / (i < n ? ofColumns : ofRows);
      system.shifts[i] *= Math.max(LEAST_WEIGHT, weight);
    }
    system.widen();
    if (!run.tryIteration() || !system.factor(run)) {
      return false;
    }
    for (int steps = 0; steps < SHARING_STEPS && !run.isOutOfTime(); steps++) {
      double[] step = scaled.residual(posed, witness, tight);
      for (int i = 0; i < form.size; i++) {
        step[i] = Math.abs(step[i]) <= CONTENT * room[i] ? 0 : step[i];
      }
      system.solve(step);
      if (!Double.isFinite(Vectors.largest(step))) {
        return false;
      }
      scaled.add(witness, onFace(step));
      if (steps % 2 == 1 && certify(witness)) {
        return true;
      }
      room = room(posed, witness);
    }
    // A row that equates two unknowns has no room at all, but holds exactly once they are rounded.
    return certify(new Witness(TripleVector.of(witness.point().rounded()), witness.multipliers()));
  }

  /** Returns how far each equation of the face may be off in a certified answer near a witness. */
  private double[] room(ConvexProgram posed, Witness witness) {
    Witness cleared = witness.copy();
    clearSmall(cleared, VANISHED[VANISHED.length - 1]);
    ConvexCertifier judged = ConvexCertifier.of(posed, cleared);
    int n = form.unknowns;
    double[] room = new double[form.size];
    for (int i = 0; i < form.size; i++) {
      double most = i < n ? judged.allowance(i) : 0;
      most = i >= n && tight[i] ? judged.rows().tolerances().ofRow(i - n).most() : most;
      room[i] = most * form.equationScales[i];
    }
    return room;
  }
}
