package org.conereg.surface.solver;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.linalg.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Fits a surface by a {@link BarrierPath} in doubles, and a {@link SurfaceFinish} on a sparse
 * factor. If the finish fails, the path goes on and offers a better guess. An iteration is a step
 * of the path.
 */
final class SparseSurfaceSolver implements SurfaceSolver {
  private static final String NAME = "interior-point";

  /** Paths take 40 to 100 steps; one this long is lost in rounding. */
  private static final int MOST_STEPS = 300;

  /** The heap that a point needs for each entry of a row, but for the factor. */
  private static final int BYTES_PER_ENTRY = 1000;

  /**
   * The finish is first tried under this relative gap, and again when that has fallen by this
   * factor.
   */
  private static final double FIRST_FINISH = 1e-8;

  private static final double NEXT_FINISH = 1e-2;

  /**
   * It waits until no row is undecided or new. Each step of waiting allows this many times as many
   * undecided rows, and the fourth root of that as many new ones.
   */
  private static final double IMPATIENCE = 1.5;

  private static final int MOST_FINISHES = 4;

  /**
   * The rounds of one finish, and the rows that a round of the first may find; for more, the path
   * is quicker.
   */
  private static final int MOST_ROUNDS = 12;

  private static final int FEW_ROWS = 30;

  /** A small fit may take more rounds, up to this many over its points. */
  private static final int SMALL = 5000;

  /** A row that does not bind is listed if its slack is under this share of the variation. */
  private static final double NEARLY_TIGHT = 1e-7;

  /** The share of the progress that the path makes, down to this relative gap. */
  private static final double PATHS_SHARE = 0.9;

  private static final double LAST_GAP = 1e-12;

  /** Giving an iterate the shape takes about this many times as long as finding the first rows. */
  private static final int WINDING_UP = 2;

  @Override
  public @Nullable Attempt solve(SurfaceData data, Controls controls) {
    if (data.isZero()) {
      // Zeros have no rounding to allow for, and a path only tends to them.
      return new DenseSurfaceSolver(0).solve(data, controls);
    }
    int n = data.coordinates().size();
    Memory.require(
        "a surface over " + n + " distinct points",
        (double) BYTES_PER_ENTRY * n * (data.coordinates().dimension() + 2));
    return new PathRun(data, controls).solve();
  }

  /** One solve. */
  private static final class PathRun {
    private final SurfaceData data;
    private final Controls controls;
    private final Budget budget;
    private final BarrierPath path;

    /** The time that is set aside for the answer of a solve that is cut short. */
    private Duration reserve = Duration.ZERO;

    PathRun(SurfaceData data, Controls controls) {
      this.data = data;
      this.controls = controls;
      budget = new Budget(controls.limits(), MOST_STEPS);
      long started = System.nanoTime();
      path = new BarrierPath(data, controls.workers(), this::mustStop);
      reserve = Duration.ofNanos(WINDING_UP * (System.nanoTime() - started));
    }

    private boolean mustStop() {
      return budget.isOutOfTime()
          || budget.timeLeft().time().filter(left -> left.compareTo(reserve) < 0).isPresent();
    }

    Attempt solve() {
      double next = FIRST_FINISH;
      int finishes = 0;
      int waited = 0;
      int steps = 0;
      boolean allowed = true;
      while (finishes < MOST_FINISHES && (allowed = budget.tryIteration()) && path.step()) {
        steps++;
        double gap = path.relativeGap();
        double done = Math.log(Math.max(LAST_GAP, Math.min(1, gap))) / Math.log(LAST_GAP);
        controls.progress().report(PATHS_SHARE * done);
        if (gap < next && isReady(waited++)) {
          Attempt attempt = finish(++finishes > 1);
          if (attempt != null) {
            return attempt;
          }
          next = NEXT_FINISH * gap;
          waited = 0;
        }
      }
      boolean limited = mustStop() || (!allowed && controls.limits().iterations().isPresent());
      Attempt last = limited || finishes == MOST_FINISHES ? null : finish(true);
      return last != null ? last : unfinished(steps > 0, limited);
    }

    private boolean isReady(int waited) {
      double patience = Math.pow(IMPATIENCE, waited);
      return path.undecided() < patience && path.added() < Math.sqrt(Math.sqrt(patience));
    }

    private @Nullable Attempt finish(boolean persistent) {
      StandardCoordinates coordinates = data.coordinates();
      PathRows rows = path.rows();
      int[][] hints = path.hints();
      SurfaceFinish finish = new SurfaceFinish(i -> hints[i], controls.workers(), this::mustStop);
      double[] multipliers = new double[rows.size()];
      boolean[] tight = new boolean[rows.size()];
      for (int k = 0; k < rows.size() && !mustStop(); k++) {
        if (rows.tight[k] || rows.slacks[k] < NEARLY_TIGHT) {
          ConvexCombination corners = rows.combination(k, coordinates.signs());
          int place = finish.add(Interpolation.of(coordinates, rows.apex(k), corners));
          if (place >= 0) {
            multipliers[place] += path.scale() * rows.multipliers[k];
            tight[place] |= rows.tight[k];
          }
        }
      }
      SparseProjection projection =
          new SparseProjection(
              data, path, Arrays.copyOf(multipliers, finish.size()), tight, this::mustStop);
      SurfaceEvidence evidence =
          finish.complete(
              projection,
              Math.max(MOST_ROUNDS, SMALL / coordinates.size()),
              persistent ? coordinates.size() : FEW_ROWS);
      if (evidence == null) {
        return null;
      }
      Set<Integer> undetermined = projection.undetermined();
      return new Attempt(NAME, evidence, projection.degreesOfFreedom(), undetermined, false);
    }

    /**
     * Gives the best iterate the shape. Each point that a row holds up costs a degree of freedom.
     */
    private Attempt unfinished(boolean moved, boolean limited) {
      SurfaceUnknowns best = path.best();
      Responses responses = data.at(best.coefficients());
      Plane[] planes = new Plane[moved ? data.coordinates().size() : 0];
      if (moved) {
        int[][] hints = path.hints();
        Cloud.of(data.coordinates(), responses.heights(best.values()).rounded())
            .searchEach(controls.workers(), (search, i) -> planes[i] = search.planeAt(i, hints[i]));
      }
      PathRows rows = path.rows();
      long held =
          IntStream.range(0, rows.size())
              .filter(k -> rows.tight[k])
              .map(rows::apex)
              .distinct()
              .count();
      SurfaceEvidence evidence = Envelope.of(responses, best.coefficients(), List.of(planes));
      return new Attempt(NAME, evidence, data.curvature().size() - (int) held, Set.of(), limited);
    }
  }
}
