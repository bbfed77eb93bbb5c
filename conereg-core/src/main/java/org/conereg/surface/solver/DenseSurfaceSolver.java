package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.cone.engine.Run;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.linalg.TripleVector;
import org.jspecify.annotations.Nullable;

/**
 * Fits a surface, with any coefficients held at zero, by {@link RowGeneration} in doubles, and then
 * by a {@link SurfaceFinish}. Its factor is dense, so time grows as the points times the square of
 * the inequalities that bind.
 */
final class DenseSurfaceSolver implements SurfaceSolver {
  private static final String NAME = "row-generation";

  /** Fits take some two to ten steps for each point; only rounding could need this many. */
  private static final long MOST_STEPS = 200;

  private final int mostBinding;

  /** Returns a solver that gives way once more than so many inequalities bind. */
  DenseSurfaceSolver(int mostBinding) {
    this.mostBinding = mostBinding;
  }

  @Override
  public @Nullable Attempt solve(SurfaceData data, Controls controls) {
    StandardCoordinates coordinates = data.coordinates();
    TripleVector none = TripleVector.zeros(data.coefficients());
    Responses responses = data.at(none);
    int n = coordinates.size();
    Budget budget = new Budget(controls.limits(), MOST_STEPS * (n + 10));
    RowGeneration rough =
        new RowGeneration(
            coordinates, responses.targets(), responses.weights(), controls.workers(), budget);
    SurfaceEvidence finished = null;
    boolean solved = rough.solve(mostBinding, controls.progress());
    if (solved) {
      SurfaceFinish finish =
          new SurfaceFinish(rough::hints, controls.workers(), budget::isOutOfTime);
      for (Inequality found : rough.inequalities()) {
        finish.add(Interpolation.of(coordinates, found.apex(), found.combination()));
      }
      boolean whole = finish.size() == rough.inequalities().size();
      finished =
          finish.complete(
              new DenseProjection(responses, none, whole ? rough : null, new Run(budget)),
              DenseProjection.MOST_ROUNDS,
              n);
    } else if (binding(rough.multipliers()) > mostBinding) {
      return null;
    }
    double[] multipliers =
        finished == null ? rough.multipliers() : finished.witness().multipliers().rounded();
    SurfaceEvidence evidence =
        finished == null ? Envelope.of(responses, none, rough.planes()) : finished;
    Set<Integer> held =
        IntStream.range(0, none.length()).boxed().collect(Collectors.toUnmodifiableSet());
    boolean limited =
        budget.isOutOfTime() || (!solved && controls.limits().iterations().isPresent());
    return new Attempt(NAME, evidence, n - binding(multipliers), held, limited);
  }

  /** The dense engine gives multipliers to independent rows only, which can then be counted. */
  private static int binding(double[] multipliers) {
    return (int) Arrays.stream(multipliers).filter(multiplier -> multiplier > 0).count();
  }
}
