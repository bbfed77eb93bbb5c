package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.cone.engine.Finish;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Run;
import org.conereg.cone.engine.StandardForm;
import org.conereg.cone.engine.Subproblem;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Program;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;
import org.jspecify.annotations.Nullable;

/**
 * Takes what {@link RowGeneration} found in doubles to a {@link SurfaceEvidence}. The inequalities
 * that bind are made exact, and the projection under them is finished. Where an outlier or two
 * close points hid a violation, a point then has no plane that clears the others; its inequality
 * joins the rest, and the round is repeated. Most fits need one round. Not thread-safe.
 */
final class SurfaceFinish {
  /** The error aimed at in each value, as a share of their spread: far inside the tolerance. */
  private static final double AIM = 1e-3 * Certificate.TOLERANCE;

  /**
   * The error allowed on top of that, in standard heights: about the rounding of the data's range.
   */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /**
   * Under a multiplier λ, a violation v can hide an error of {@code √(λv)}, in the worst case of a
   * corner's share. That must be under this share of the spread, or the range's rounding.
   */
  private static final double HIDDEN = 3e-7;

  /**
   * A round at least halves the worst violation as a rule, so this many cover any that can be
   * resolved.
   */
  private static final int MOST_ROUNDS = 100;

  private final Responses data;
  private final StandardCoordinates coordinates;
  private final RowGeneration rough;
  private final Workers workers;
  private final Run run;
  private final List<Interpolation> interpolations = new ArrayList<>();
  private final Set<List<Set<Integer>>> names = new HashSet<>();

  SurfaceFinish(Responses data, RowGeneration rough, Workers workers, Run run) {
    this.data = data;
    this.rough = rough;
    this.workers = workers;
    this.run = run;
    coordinates = data.coordinates();
  }

  /** Returns values that have the shape with their evidence, or null if none were reached. */
  @Nullable SurfaceEvidence complete() {
    rough
        .inequalities()
        .forEach(found -> add(Interpolation.of(coordinates, found.apex(), found.combination())));
    boolean[] tight = new boolean[interpolations.size()];
    Arrays.fill(tight, true);
    Certifier judged =
        tight.length == rough.inequalities().size() ? refine() : project(tight, false);
    for (int round = 1; !run.isOutOfTime(); round++) {
      PreciseSweep sweep = new PreciseSweep(judged);
      SurfaceEvidence evidence =
          new SurfaceEvidence(judged.witness(), List.copyOf(interpolations), sweep.slopes);
      int known = interpolations.size();
      Arrays.stream(sweep.violated).forEach(this::add);
      if (interpolations.size() == known) {
        return evidence;
      }
      if (round == MOST_ROUNDS || !judged.certificate().holds()) {
        return null;
      }
      tight = new boolean[interpolations.size()];
      for (int k = 0; k < known; k++) {
        tight[k] = judged.hasMultiplier(k);
      }
      judged = project(tight, sweep.isSubtle());
    }
    return null;
  }

  private void add(@Nullable Interpolation interpolation) {
    if (interpolation != null && names.add(interpolation.name())) {
      interpolations.add(interpolation);
    }
  }

  /** Finishes the rough solve itself, whose factor is of the same rows but for their rounding. */
  private Certifier refine() {
    Program program = data.under(interpolations);
    Subproblem posed = Subproblem.first(form(program), program);
    Outcome outcome =
        new Outcome(
            posed.problemPoint(data.unknowns(rough.heights()).rounded()),
            posed.problemMultipliers(Vectors.times(rough.multipliers(), data.unit())),
            null,
            rough.face());
    return Finish.of(posed, outcome, run).judged();
  }

  private Certifier project(boolean[] tight, boolean exactly) {
    Program program = data.under(interpolations);
    StandardForm form = form(program);
    Certifier judged = Finish.solve(form, program, tight, run).judged();
    return exactly ? Finish.exactly(form, judged, run) : judged;
  }

  /** The dense engine gives multipliers to independent rows only, which can then be counted. */
  private static StandardForm form(Program program) {
    return StandardForm.dense(program.polyhedron(), program.metric());
  }

  /** Each point's plane, and for a point that has none, an inequality that it breaks. */
  private final class PreciseSweep {
    final WideVector[] slopes = new WideVector[coordinates.size()];
    final @Nullable Interpolation[] violated = new Interpolation[coordinates.size()];

    private final Clearance clearance;
    private final Cloud cloud;

    /** For each point, the positions of the interpolations that hold it up. */
    private final List<List<Integer>> holding = new ArrayList<>();

    private final double[] reaches;

    /** The least share in any interpolation that has a multiplier. */
    private final double leastShare;

    /** The error that a value may have, and the overhang that a plane may, in standard heights. */
    private final double aim;

    private final double margin;

    PreciseSweep(Certifier judged) {
      clearance = new Clearance(coordinates, data.heights(judged.witness().point()));
      cloud = Cloud.of(coordinates, clearance.rounded());
      reaches = Arrays.stream(judged.witness().multipliers().rounded()).map(data::reach).toArray();
      Arrays.stream(slopes).forEach(point -> holding.add(new ArrayList<>()));
      for (int k = 0; k < reaches.length; k++) {
        holding.get(interpolations.get(k).apex()).add(k);
      }
      leastShare =
          IntStream.range(0, reaches.length)
              .filter(judged::hasMultiplier)
              .mapToDouble(k -> interpolations.get(k).leastShare())
              .min()
              .orElse(1);
      double spread = judged.tolerances().spread() / data.unit();
      aim = AIM * spread + ROUNDING;
      double hidden = HIDDEN * spread + ROUNDING;
      margin = Math.min(aim, hidden * hidden / Vectors.largest(reaches));
      cloud.searchEach(workers, this::search);
    }

    /** Returns whether every violation is too small for a solve in doubles to act on. */
    boolean isSubtle() {
      return Arrays.stream(violated).allMatch(row -> row == null || row.excess(clearance) <= aim);
    }

    private void search(PlaneSearch search, int point) {
      slopes[point] = WideVector.of(search.slopesAt(point, rough.hints(point)));
      if (!(clearance.worst(point, slopes[point], margin).amount() <= margin)) {
        searchWidely(point, margin);
      }
      for (int k : holding.get(point)) {
        if (clearance.gap(interpolations.get(k), slopes[point], reaches[k]) > aim) {
          searchWidely(point, 0);
          return;
        }
      }
    }

    /**
     * Repeats a point's search in double-double. A violation counts if removing it by moving the
     * corner of least share would move that by more than the aim. That may be a corner of any row
     * that binds, since a chain of rows passes the violation on.
     */
    private void searchWidely(int point, double allowed) {
      WidePlaneSearch search = new WidePlaneSearch(clearance, cloud.trend(), point, allowed);
      slopes[point] = search.slopes();
      for (ConvexCombination combination : search.combinations()) {
        Interpolation above = Interpolation.of(coordinates, point, combination);
        if (above != null && !names.contains(above.name())) {
          double least = Math.min(leastShare, above.leastShare());
          violated[point] = above.excess(clearance) > aim * least ? above : violated[point];
        }
      }
    }
  }
}
