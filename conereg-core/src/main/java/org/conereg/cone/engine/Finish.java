package org.conereg.cone.engine;

import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Farkas;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.Memory;
import org.conereg.linalg.WideFactor;
import org.jspecify.annotations.Nullable;

/**
 * Takes the outcome of an algorithm, which worked in doubles on rounded rows, to a proof on the
 * user's own data. Each stage runs only if those before it fall short:
 *
 * <ol>
 *   <li>the {@link Refiner}, on the face that the algorithm found, which is all that most need;
 *   <li>a correction, which is a {@link Subproblem} for an engine, for a face that is wrong by less
 *       than doubles could see;
 *   <li>{@link Pivoting}, for rows that doubles cannot tell apart.
 * </ol>
 *
 * <p>These steps keep to the run's time, but are not among its iterations. Not thread-safe.
 */
public final class Finish {
  /** Up to this many operations, {@code n²(n + m)}, pivoting takes milliseconds. */
  private static final double SMALL = 2.5e5;

  /** Pivoting is a last resort up to this many operations, a minute or so. */
  private static final double AFFORDABLE = 1.5e10;

  /** A pivot costs about this many operations for each entry of the factor and of the rows. */
  private static final double PIVOT_COST = 4;

  /** A row seldom enters more than twice; this many pivots are a cycle on rounding. */
  private static final int PIVOTS_PER_ROW = 20;

  /**
   * A correction gains ten digits or more, unless it finds that a row it held tight should be
   * released.
   */
  private static final int MOST_CORRECTIONS = 8;

  private final StandardForm form;
  private final Program program;
  private final Run run;
  private Certifier best;
  private double @Nullable [] farkas;

  private Finish(StandardForm form, Certifier start, Run run) {
    this.form = form;
    this.run = run;
    program = start.program();
    best = start;
  }

  /** Finishes an outcome. One that a limit cut short of the optimum is only judged. */
  public static Finding of(Subproblem posed, Outcome outcome, Run run) {
    Finish finish =
        new Finish(posed.form, new Certifier(posed.program, posed.witness(outcome)), run);
    finish.complete(posed, outcome);
    return new Finding(finish.best, finish.farkas);
  }

  /**
   * Goes on from a finished witness, if that is affordable, until it is optimal with no allowance
   * for the rounding of the rows.
   */
  public static Certifier exactly(StandardForm form, Certifier finished, Run run) {
    Finish finish = new Finish(form, finished, run);
    if (!finished.isExact()) {
      finish.pivot();
    }
    return finish.best;
  }

  /** Solves a program by the engine that suits it, from these rows tight, and finishes. */
  public static Finding solve(StandardForm form, Program program, boolean[] tight, Run run) {
    Subproblem posed = Subproblem.first(form, program);
    Problem problem = posed.problem();
    Guess guess = new Guess(Guess.Origin.EARLIER, posed.problemRows(tight), null, null);
    Run aside = run.aside(form.engine().defaultIterations(problem));
    return of(posed, form.engine().solve(problem, guess, aside), aside);
  }

  private void complete(Subproblem posed, Outcome outcome) {
    if (form.impossibleRow >= 0) {
      farkas = new double[program.polyhedron().size()];
      farkas[form.impossibleRow] = 1;
      return;
    }
    if (isRefuted(posed, outcome, best) || best.isExact() || run.isOutOfTime()) {
      return;
    }
    boolean solved =
        (outcome.face() != null && !run.isSpent()) || posed.problem().isSolvedBy(outcome);
    if (run.isSpent() && !solved) {
      return;
    }
    double n = program.unknowns();
    boolean small = n * n * (n + form.rows.size()) <= SMALL;
    Certifier latest = solved ? refine(posed, outcome, best) : best;
    if (!small && latest.tolerances().isBlind()) {
      return;
    }
    // Where the engine itself got nowhere, it would only do the same again.
    if (!small && (solved || outcome.farkas() != null)) {
      correct(latest);
    }
    if (farkas == null && !(small ? best.isExact() : best.certificate().holds())) {
      pivot();
    }
  }

  /** Refines on the outcome's face. An algorithm that keeps no factor of it borrows an engine's. */
  private Certifier refine(Subproblem posed, Outcome outcome, Certifier judged) {
    FaceSolver face = outcome.face();
    Certifier start = judged;
    if (face == null && outcome.farkas() == null) {
      Outcome again = solve(posed, Guess.from(outcome));
      face = again.face();
      start = new Certifier(program, posed.witness(again));
    }
    return consider(face == null ? start : Refiner.refine(start, form, posed.stepOn(face), run));
  }

  private void correct(Certifier start) {
    Certifier latest = start;
    Room room = Room.NONE;
    for (int round = 0;
        round < MOST_CORRECTIONS && !isEnough(room) && !run.isOutOfTime();
        round++) {
      Subproblem correction = Subproblem.after(form, latest, room);
      Outcome outcome = solve(correction, Guess.none(correction.problem()));
      if (outcome.farkas() == null && outcome.face() != null) {
        latest = refine(correction, outcome, new Certifier(program, correction.witness(outcome)));
      } else if (isRefuted(correction, outcome, latest) || room == Room.MOST) {
        return;
      } else {
        room = room.wider();
      }
    }
  }

  /**
   * Returns whether to stop correcting. The witness must be exact unless the rows have been seen to
   * conflict; then a certificate that holds is enough.
   */
  private boolean isEnough(Room room) {
    return room == Room.NONE ? best.isExact() : best.certificate().holds();
  }

  private void pivot() {
    double n = program.unknowns();
    double entries = form.rows.stream().mapToDouble(row -> row.size()).sum();
    double affordable = AFFORDABLE / PIVOT_COST / (n * n + entries);
    if (affordable < n || !Memory.fits(WideFactor.bytes(program.unknowns()))) {
      return;
    }
    long pivots = (long) Math.min(affordable, PIVOTS_PER_ROW * (n + form.rows.size()));
    Finding found = new Pivoting(form, best, run.aside(pivots)).solve();
    farkas = found.farkas();
    consider(found.judged());
  }

  private Outcome solve(Subproblem posed, Guess guess) {
    Algorithm engine = form.engine();
    Problem problem = posed.problem();
    return engine.solve(problem, guess, run.aside(engine.defaultIterations(problem)));
  }

  /** Checks an outcome's claim that the rows conflict, and keeps the proof if it is one. */
  private boolean isRefuted(Subproblem posed, Outcome outcome, Certifier near) {
    double[] claim = outcome.farkas();
    double[] weights =
        claim == null ? null : Farkas.dependency(program, posed.programWeights(claim));
    if (weights != null && Farkas.proves(weights, near)) {
      farkas = weights;
    }
    return farkas != null;
  }

  /** Clears a witness's negative multipliers, keeps it if it is the best so far, and returns it. */
  private Certifier consider(Certifier judged) {
    Polyhedron polyhedron = program.polyhedron();
    Witness witness = judged.witness();
    boolean changed = false;
    for (int i = 0; i < polyhedron.size(); i++) {
      if (witness.multipliers().get(i) < 0 && !polyhedron.isEquality(i)) {
        witness.multipliers().clear(i);
        changed = true;
      }
    }
    Certifier allowed = changed ? new Certifier(program, witness) : judged;
    double breach = allowed.certificate().worst();
    if (allowed.isExact()
        || breach < best.certificate().worst()
        || Double.isNaN(best.certificate().worst())) {
      best = allowed;
    }
    return allowed;
  }
}
