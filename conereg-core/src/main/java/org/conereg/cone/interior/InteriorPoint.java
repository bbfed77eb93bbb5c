package org.conereg.cone.interior;

import java.util.Arrays;
import java.util.function.Predicate;
import org.conereg.cone.engine.Run;
import org.conereg.cone.proof.ConvexCertifier;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Solves a {@link ConvexProgram}: it follows a {@link ProximalPath} until a {@link FaceFinish} is
 * certified. An iteration is one factorisation. Not thread-safe.
 */
public final class InteriorPoint {
  /** More iterations than all paths and their finishes can take. */
  public static final long ITERATIONS = 2000;

  /** The starts to try in turn. A path is quick only if it starts outside the solution. */
  private static final double[] BOLDNESS = {1, 1e3, 1e7};

  /** Most paths take 10 to 60 steps; one this long is lost. */
  private static final int MOST_STEPS = 200;

  /** A path is stuck after this many steps in a row that do not halve its gap between them. */
  private static final int PATIENCE = 25;

  /** A gap that has grown by this factor shows that a bolder start is needed. */
  private static final double OUTGROWN = 1e6;

  /** The first finish is tried when the gap is this share of the objective. */
  private static final double FIRST_FINISH = 1e-9;

  /** One is also tried at this larger share, if so many steps have not halved the gap. */
  private static final double STALLED_FINISH = 1e-6;

  private static final int STALLING = 3;

  /** After a failed finish the gap must fall by this factor before the next. */
  private static final double NEXT_FINISH = 1e-2;

  /** An objective that vanishes is taken to be this share of what the data suggest. */
  private static final double LEAST_OBJECTIVE = 1e-3;

  /** A gap this small beside the objective has nothing more to reveal. */
  private static final double LEAST_GAP = 1e-32;

  /** Values this many times their unit suggest that there is no solution. */
  private static final double DIVERGED = 1e10;

  /** A minimiser this many times its unit may have lost three digits for nothing. */
  private static final double DRIFTED = 1e3;

  private final ScaledProgram scaled;
  private final NewtonSystem system;
  private final Run run;
  private int finishes;
  private @Nullable ConvexCertifier best;

  /** Prepares to solve a program whose Q and A have this form. */
  public InteriorPoint(Equilibrated form, ConvexProgram program, Run run) {
    scaled = new ScaledProgram(form, program);
    system = new NewtonSystem(form);
    this.run = run;
  }

  /** Tries to finish from an earlier answer, with these rows tight. */
  public void resume(Witness earlier, boolean[] tightRows) {
    Equilibrated form = scaled.form;
    boolean[] tight = new boolean[form.size];
    Arrays.fill(tight, true);
    for (int i : form.inequalities) {
      tight[i] = tightRows[i - form.unknowns];
    }
    finish(scaled.values(earlier), tight);
  }

  /**
   * Returns the best witness that can be found.
   *
   * @param isHopeless asked, with the latest point, whenever the program seems infeasible or
   *     unbounded; true ends the solve
   */
  public ConvexCertifier solve(Predicate<Witness> isHopeless) {
    for (int attempt = 0; attempt < BOLDNESS.length && !isSolved(); attempt++) {
      ProximalPath path = new ProximalPath(scaled, system);
      if (!run.tryIteration() || !path.start(BOLDNESS[attempt], run)) {
        break;
      }
      boolean onlyEqualities = scaled.form.inequalities.length == 0;
      if (onlyEqualities) {
        finish(path.point, path.tight);
      } else {
        follow(path, attempt == BOLDNESS.length - 1, isHopeless);
      }
      if (!isSolved()) {
        best = better(best, ConvexCertifier.of(scaled.program, scaled.witness(path.point)));
        // A path that came near enough for a finish has found no reason to doubt the program.
        if (run.isSpent()
            || onlyEqualities
            || (finishes == 0 && isHopeless.test(scaled.witness(path.point)))) {
          break;
        }
        system.widen();
      }
    }
    if (best != null && isSolved() && scaled.program.hessian().metric() == null) {
      best = nearer(best);
    }
    return best != null
        ? best
        : ConvexCertifier.of(scaled.program, scaled.witness(new double[scaled.form.size]));
  }

  /**
   * Where the minimisers reach to infinity, the path can end far out among them, and rounding such
   * a point to doubles breaks its rows. So the finish is tried again from the origin, with the same
   * multipliers. Its answer is taken only if it is certified too, and much nearer.
   */
  private ConvexCertifier nearer(ConvexCertifier found) {
    Equilibrated form = scaled.form;
    double[] point = scaled.values(found.rows().witness());
    double size = scaled.primalSize(point);
    if (size <= DRIFTED * scaled.primalUnit) {
      return found;
    }
    boolean[] tight = new boolean[form.size];
    Arrays.fill(tight, true);
    for (int i : form.inequalities) {
      int row = i - form.unknowns;
      tight[i] = found.binds(row, found.rows().witness().multipliers().get(row));
    }
    Arrays.fill(point, 0, form.unknowns, 0);
    ConvexCertifier other = new FaceFinish(scaled, system, point, tight, finishes++, run).solve();
    return other != null && isNearer(other, size) ? other : found;
  }

  private boolean isNearer(ConvexCertifier other, double size) {
    return other.certificate().holds()
        && 2 * scaled.primalSize(scaled.values(other.rows().witness())) < size;
  }

  private void follow(ProximalPath path, boolean isLast, Predicate<Witness> isHopeless) {
    double next = FIRST_FINISH;
    double least = Double.POSITIVE_INFINITY;
    double first = path.gap();
    int idle = 0;
    for (int steps = 0; steps < MOST_STEPS && run.tryIteration() && path.step(run); steps++) {
      double objective =
          path.objectiveSize() + LEAST_OBJECTIVE * scaled.primalUnit * scaled.dualUnit;
      double gap = path.gap();
      idle = gap < least / 2 ? 0 : idle + 1;
      least = idle == 0 ? gap : least;
      if (gap <= (idle == STALLING ? Math.max(next, STALLED_FINISH) : next) * objective) {
        finish(path.point, path.tight);
        next = Math.min(next, NEXT_FINISH * gap / objective);
      }
      if (isSolved()
          || idle == PATIENCE
          || (!isLast && gap > OUTGROWN * first)
          || gap < LEAST_GAP * objective
          || (hasDiverged(path.point) && isHopeless.test(scaled.witness(path.point)))) {
        return;
      }
    }
  }

  /** Returns whether a witness lies so far out that rounding alone may have put it there. */
  public boolean isFar(Witness witness) {
    return scaled.primalSize(scaled.values(witness)) > DIVERGED * scaled.primalUnit;
  }

  private boolean hasDiverged(double[] point) {
    return scaled.primalSize(point) > DIVERGED * scaled.primalUnit
        || scaled.dualSize(point) > DIVERGED * scaled.dualUnit;
  }

  private void finish(double[] point, boolean[] tight) {
    ConvexCertifier judged = new FaceFinish(scaled, system, point, tight, finishes++, run).solve();
    best = judged == null ? best : better(best, judged);
  }

  private boolean isSolved() {
    return best != null && best.certificate().holds();
  }

  /** Returns the witness with the smaller breach, or the later if they tie. */
  static ConvexCertifier better(@Nullable ConvexCertifier earlier, ConvexCertifier later) {
    double breach = later.certificate().worst();
    return earlier != null && (earlier.certificate().worst() < breach || Double.isNaN(breach))
        ? earlier
        : later;
  }
}
