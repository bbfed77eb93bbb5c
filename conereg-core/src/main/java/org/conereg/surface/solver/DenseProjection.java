package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.engine.Finish;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Run;
import org.conereg.cone.engine.StandardForm;
import org.conereg.cone.engine.Subproblem;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Program;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a projection, with the coefficients held fixed, by the general dense engine. Not
 * thread-safe.
 */
final class DenseProjection implements FaceProjection {
  /**
   * A round at least halves the worst violation as a rule, so this many cover any that can be
   * resolved.
   */
  static final int MOST_ROUNDS = 100;

  private final Responses data;
  private final TripleVector coefficients;
  private final Run run;
  private final @Nullable RowGeneration rough;
  private @Nullable Certifier last;

  /** Takes the solve that found the first list of inequalities, if it found all of them. */
  DenseProjection(
      Responses data, TripleVector coefficients, @Nullable RowGeneration rough, Run run) {
    this.data = data;
    this.coefficients = coefficients;
    this.rough = rough;
    this.run = run;
  }

  @Override
  public @Nullable Projected project(List<Interpolation> interpolations, boolean subtle) {
    Certifier before = last;
    if (before != null && !before.certificate().holds()) {
      return null;
    }
    Program program = data.under(interpolations);
    StandardForm form = StandardForm.dense(program.polyhedron(), program.metric());
    boolean[] tight = new boolean[interpolations.size()];
    Arrays.fill(tight, before == null);
    for (int k = 0; before != null && k < before.program().polyhedron().size(); k++) {
      tight[k] = before.hasMultiplier(k);
    }
    Certifier judged =
        before == null && rough != null
            ? refine(rough, form, program)
            : Finish.solve(form, program, tight, run).judged();
    last = subtle ? Finish.exactly(form, judged, run) : judged;
    return new Projected(data, last, coefficients, 0);
  }

  /** Finishes the rough solve itself, whose factor is of the same rows but for their rounding. */
  private Certifier refine(RowGeneration solved, StandardForm form, Program program) {
    Subproblem posed = Subproblem.first(form, program);
    Outcome outcome =
        new Outcome(
            posed.problemPoint(data.unknowns(solved.heights()).rounded()),
            posed.problemMultipliers(Vectors.times(solved.multipliers(), data.unit())),
            null,
            solved.face());
    return Finish.of(posed, outcome, run).judged();
  }
}
