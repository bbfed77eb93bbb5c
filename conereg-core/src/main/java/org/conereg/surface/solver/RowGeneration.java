package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.conereg.Progress;
import org.conereg.cone.engine.FaceSolver;
import org.conereg.cone.engine.GoldfarbIdnani;
import org.conereg.cone.engine.Run;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Projects heights on the cone of concave ones, whose inequalities are too many to list.
 *
 * <p>Heights are concave exactly when no point lies under a {@link ConvexCombination} of others,
 * and by Carathéodory's theorem one more point than there are predictors is enough for a
 * combination. Fewer of these inequalities than points bind at the optimum. So sweeps that find
 * each point's worst one alternate with steps of the general active-set engine, until a sweep finds
 * nothing.
 */
final class RowGeneration {
  /** A violation or a move this small, in heights of size one, is put down to rounding. */
  private static final double NEGLIGIBLE = 0x1p-44;

  /** A point's inequality need only be within this share of its worst, which saves steps. */
  private static final double OVERSHOOT = 0.1;

  /** A sweep's rows serve until the worst violation among them has fallen to this share. */
  private static final double STALE = 0.5;

  /** A fit is nearly done once the worst violation is down to this share of the first. */
  private static final double NEARLY_DONE = 1e-5;

  private final StandardCoordinates coordinates;
  private final double[] roots;
  private final double[] trend;
  private final Workers workers;
  private final Budget budget;
  private final Run run;
  private final GoldfarbIdnani engine;

  /** In step with the engine's rows. */
  private final List<Inequality> inequalities = new ArrayList<>();

  private final int[][] hints;
  private final @Nullable Plane[] planes;

  /** Takes targets of about size one, and positive weights. */
  RowGeneration(
      StandardCoordinates coordinates,
      double[] targets,
      double[] weights,
      Workers workers,
      Budget budget) {
    this.coordinates = coordinates;
    this.workers = workers;
    this.budget = budget;
    roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    trend = coordinates.trend(targets);
    run = new Run(budget);
    engine = new GoldfarbIdnani(Vectors.times(targets, roots));
    hints = new int[targets.length][0];
    planes = new Plane[targets.length];
  }

  /** Solves, or returns false if the budget ends first or more than so many inequalities bind. */
  boolean solve(int mostBinding, Progress progress) {
    double first = 0;
    double done = 0;
    boolean refined = false;
    while (true) {
      double[] before = heights();
      double worst = offer(sweep(before));
      if (budget.isOutOfTime() || !engine.solveTo(STALE * worst, run)) {
        return false;
      }
      if (hasMoved(before)) {
        refined = false;
      } else if (refined) {
        return true;
      } else if (engine.solve(run)) {
        refined = true;
      } else {
        return false;
      }
      discardInactive();
      if (inequalities.size() > mostBinding) {
        return false;
      }
      first = Math.max(first, worst);
      double fall = worst > 0 ? Math.log(worst / first) / Math.log(NEARLY_DONE) : 1;
      done = Math.max(done, Math.min(0.99, fall));
      progress.report(done);
    }
  }

  double[] heights() {
    double[] heights = new double[roots.length];
    Arrays.setAll(heights, i -> engine.point()[i] / roots[i]);
    return heights;
  }

  /** Returns the inequalities that the engine holds. */
  List<Inequality> inequalities() {
    return inequalities;
  }

  /** Returns the multiplier of each of the {@link #inequalities}, in its own scale. */
  double[] multipliers() {
    double[] multipliers = engine.outcome().multipliers();
    Arrays.setAll(multipliers, k -> multipliers[k] * inequalities.get(k).scale());
    return multipliers;
  }

  /** Returns the factor of the {@link #inequalities} that bind. */
  @Nullable FaceSolver face() {
    return engine.outcome().face();
  }

  /** Returns the points that decided the last search at this one. */
  int[] hints(int point) {
    return hints[point];
  }

  /** Returns the last plane found over each point that a sweep has reached. */
  List<Plane> planes() {
    return Arrays.stream(planes).filter(Objects::nonNull).toList();
  }

  /**
   * Finds each point's most violated inequality, or null. The apex of an active row is a convex
   * combination of other points, so planes need not be checked against it.
   */
  private @Nullable Inequality[] sweep(double[] heights) {
    boolean[] held = new boolean[heights.length];
    inequalities.forEach(
        inequality -> held[inequality.apex()] |= inequality.combination().mass() > 0);
    int[] vertices = IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
    PointTree members = new PointTree(coordinates, vertices);
    Cloud cloud = new Cloud(coordinates, heights, trend, coordinates.signs().names(), members);
    @Nullable Inequality[] found = new Inequality[heights.length];
    cloud.searchEach(
        workers,
        (search, i) -> {
          if (budget.isOutOfTime()) {
            return;
          }
          double[] place = coordinates.point(i);
          search.find(place, heights[i], OVERSHOOT, hints[i]);
          hints[i] = search.hints();
          planes[i] = search.plane();
          ConvexCombination combination = search.combinationAbove(NEGLIGIBLE, 1);
          if (combination != null) {
            found[i] = Inequality.of(i, combination, roots);
          }
        });
    return found;
  }

  /** Hands the rows to the engine, and returns the worst violation as the engine measures it. */
  private double offer(@Nullable Inequality[] found) {
    double worst = 0;
    for (Inequality inequality : found) {
      if (inequality != null) {
        inequalities.add(inequality);
        engine.add(inequality.row(), 0);
        worst = Math.max(worst, inequality.row().dot(engine.point()));
      }
    }
    return worst;
  }

  private boolean hasMoved(double[] before) {
    return Vectors.largest(Vectors.difference(heights(), before)) > NEGLIGIBLE;
  }

  @SuppressWarnings("ReferenceEquality") // The engine keeps the very rows that it was given.
  private void discardInactive() {
    engine.discardInactive();
    int kept = 0;
    for (int k = 0; kept < engine.size(); k++) {
      if (inequalities.get(k).row() == engine.row(kept)) {
        inequalities.set(kept++, inequalities.get(k));
      }
    }
    inequalities.subList(kept, inequalities.size()).clear();
  }
}
