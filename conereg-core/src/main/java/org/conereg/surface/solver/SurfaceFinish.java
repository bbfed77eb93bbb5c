package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.conereg.internal.Workers;
import org.conereg.surface.solver.FaceProjection.Projected;
import org.jspecify.annotations.Nullable;

/**
 * Takes what a solver found in doubles to a {@link SurfaceEvidence}. The inequalities that bind are
 * made exact, and the projection under them is finished. Where an outlier or two close points hid a
 * violation, a point then has no plane that clears the others; its inequality joins the rest, and
 * the round is repeated. Most fits need one round. Not thread-safe.
 */
final class SurfaceFinish {
  private final IntFunction<int[]> hints;
  private final Workers workers;
  private final BooleanSupplier stop;
  private final List<Interpolation> interpolations = new ArrayList<>();
  private final Map<Interpolation, Integer> places = new HashMap<>();

  /** Takes, for each point, some that are likely to touch its plane. */
  SurfaceFinish(IntFunction<int[]> hints, Workers workers, BooleanSupplier stop) {
    this.hints = hints;
    this.workers = workers;
    this.stop = stop;
  }

  /** Lists an inequality unless it is listed, and returns its place in the list; -1 for null. */
  int add(@Nullable Interpolation interpolation) {
    if (interpolation == null) {
      return -1;
    }
    Integer place = places.putIfAbsent(interpolation, size());
    if (place == null) {
      interpolations.add(interpolation);
    }
    return place == null ? size() - 1 : place;
  }

  /** Returns the number of inequalities that are listed. */
  int size() {
    return interpolations.size();
  }

  /**
   * Returns values that have the shape with their evidence, or null if none were reached.
   *
   * @param mostRows it gives up if a round finds more violations than this
   */
  @Nullable SurfaceEvidence complete(FaceProjection projection, int mostRounds, int mostRows) {
    boolean subtle = false;
    for (int round = 0; round < mostRounds && !stop.getAsBoolean(); round++) {
      Projected found = projection.project(interpolations, subtle);
      if (found == null || stop.getAsBoolean()) {
        return null;
      }
      PreciseSweep sweep = new PreciseSweep(found, interpolations, places.keySet(), hints);
      if (!sweep.run(workers, stop)) {
        return null;
      }
      int before = size();
      sweep.violated().forEach(this::add);
      if (size() == before) {
        return new SurfaceEvidence(
            found.judged().witness(), found.coefficients(), interpolations, sweep.slopes());
      }
      if (size() - before > mostRows) {
        return null;
      }
      subtle = sweep.isSubtle();
    }
    return null;
  }
}
