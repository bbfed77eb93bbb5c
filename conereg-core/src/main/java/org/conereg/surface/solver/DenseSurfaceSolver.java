package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.engine.Run;
import org.conereg.cone.proof.Witness;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.WideVector;

/**
 * Fits a surface by {@link RowGeneration} in doubles, and then by a {@link SurfaceFinish}. Its
 * factor is dense, so memory grows as the square of the number of points.
 */
final class DenseSurfaceSolver implements SurfaceSolver {
  /** Fits take some two to ten steps for each point; only rounding could need this many. */
  private static final long MOST_STEPS = 200;

  @Override
  public String name() {
    return "row-generation";
  }

  @Override
  public void requireRoom(int points) {
    Memory.require(
        "a surface over " + points + " distinct points", OrthogonalFactor.bytes(points, points));
  }

  @Override
  public Attempt solve(Responses responses, Controls controls) {
    StandardCoordinates coordinates = responses.coordinates();
    double[] targets = responses.targets();
    double[] weights = responses.weights();
    Budget budget = new Budget(controls.limits(), MOST_STEPS * (targets.length + 10));
    RowGeneration rough =
        new RowGeneration(coordinates, targets, weights, controls.workers(), budget);
    SurfaceEvidence finished =
        rough.solve(controls.progress())
            ? new SurfaceFinish(responses, rough, controls.workers(), new Run(budget)).complete()
            : null;
    double[] multipliers =
        finished == null ? rough.multipliers() : finished.witness().multipliers().rounded();
    int binding = (int) Arrays.stream(multipliers).filter(multiplier -> multiplier > 0).count();
    SurfaceEvidence evidence =
        finished == null
            ? withoutMultipliers(
                responses, Envelope.fit(coordinates, rough.planes(), targets, weights))
            : finished;
    return new Attempt(evidence, targets.length - binding);
  }

  /** Returns the surface of these planes, which can be proved optimal only if it is the data. */
  private static SurfaceEvidence withoutMultipliers(Responses responses, Plane[] planes) {
    double[] heights = Arrays.stream(planes).mapToDouble(Plane::height).toArray();
    return new SurfaceEvidence(
        new Witness(responses.unknowns(heights), TripleVector.zeros(0)),
        List.of(),
        Arrays.stream(planes)
            .map(plane -> WideVector.of(plane.slopes()))
            .toArray(WideVector[]::new));
  }
}
