package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;

/**
 * The answer of a fit that was cut short. A solver's iterate lacks the shape until it ends, so this
 * takes the lower envelope of planes over it.
 */
final class Envelope {
  /**
   * A point may stay this far above a plane, in standard heights, so that facets are skipped whole.
   */
  private static final double NEGLIGIBLE = 0x1p-44;

  /**
   * A plane whose rounding error is more, as between twins, would spoil the shape and is left out.
   */
  private static final double TAME = 1e-11;

  private Envelope() {}

  /**
   * Returns the lowest of a plane over each point, which is concave, after scaling and shifting
   * that to fit the responses by least squares. It can be proved optimal only if it is the data.
   */
  static SurfaceEvidence of(Responses responses, TripleVector coefficients, List<Plane> planes) {
    StandardCoordinates coordinates = responses.coordinates();
    double[] targets = responses.targets();
    Plane tame = planes.stream().filter(Envelope::isTame).findFirst().orElse(null);
    // Planes over only some of the points say too little of the others.
    Plane[] lowest =
        tame == null || planes.size() < targets.length
            ? trend(coordinates, targets)
            : lowest(coordinates, planes.stream().map(own -> isTame(own) ? own : tame).toList());
    double[] heights = new double[targets.length];
    Arrays.setAll(heights, i -> lowest[i].heightAt(coordinates.point(i)));
    double[] weights = responses.weights();
    // A homogeneous surface cannot be shifted.
    double total =
        coordinates.isHomogeneous() ? Double.POSITIVE_INFINITY : Arrays.stream(weights).sum();
    double meanHeight = Vectors.dot(weights, heights, weights.length) / total;
    double meanTarget = Vectors.dot(weights, targets, weights.length) / total;
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < heights.length; i++) {
      covariance += weights[i] * (heights[i] - meanHeight) * (targets[i] - meanTarget);
      variance += weights[i] * (heights[i] - meanHeight) * (heights[i] - meanHeight);
    }
    // Never magnify: a nearly level envelope is mostly rounding.
    double scale = covariance > 0 ? Math.min(1, covariance / variance) : 0;
    Arrays.setAll(heights, i -> meanTarget + scale * (heights[i] - meanHeight));
    WideVector[] slopes = new WideVector[heights.length];
    Arrays.setAll(slopes, i -> WideVector.of(Vectors.times(lowest[i].slopes(), scale)));
    Witness witness = new Witness(responses.unknowns(heights), TripleVector.zeros(0));
    return new SurfaceEvidence(witness, coefficients, List.of(), slopes);
  }

  private static double error(Plane plane) {
    return HeightTree.roundingError(Math.abs(plane.height()), plane.slopes());
  }

  private static boolean isTame(Plane plane) {
    return error(plane) <= TAME;
  }

  private static Plane[] trend(StandardCoordinates coordinates, double[] targets) {
    double[] centre = new double[coordinates.dimension()];
    Arrays.setAll(centre, k -> Arrays.stream(coordinates.column(k)).average().orElseThrow());
    double mean = Arrays.stream(targets).average().orElseThrow();
    Plane[] planes = new Plane[targets.length];
    Arrays.fill(
        planes, coordinates.signs().enforce(new Plane(centre, mean, coordinates.trend(targets))));
    return planes;
  }

  /** Returns the lowest plane at each point. Each is only tried on the points that are above it. */
  private static Plane[] lowest(StandardCoordinates coordinates, List<Plane> planes) {
    Plane[] lowest = planes.toArray(Plane[]::new);
    double[] heights = new double[lowest.length];
    Arrays.setAll(heights, i -> lowest[i].heightAt(coordinates.point(i)));
    HeightTree tree = new HeightTree(coordinates.tree(), heights);
    double[] scratch = tree.scratch();
    double[] origin = new double[coordinates.dimension()];
    for (Plane plane : planes) {
      double floor = plane.heightAt(origin) + NEGLIGIBLE + error(plane);
      tree.scan(
          plane.slopes(),
          floor,
          scratch,
          (point, intercept) -> {
            double height = plane.heightAt(coordinates.point(point));
            lowest[point] = height < heights[point] ? plane : lowest[point];
            heights[point] = Math.min(heights[point], height);
            return floor;
          });
    }
    return lowest;
  }
}
