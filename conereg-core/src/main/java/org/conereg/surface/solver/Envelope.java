package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Vectors;

/**
 * The answer of a fit that was cut short. The dual method's iterate lacks the shape until it ends,
 * so this takes the lower envelope of the planes found so far.
 */
final class Envelope {
  private Envelope() {}

  /**
   * Returns a supporting plane at each point of the lowest of some planes, which is concave, after
   * scaling and shifting that to fit the targets by least squares.
   */
  static Plane[] fit(
      StandardCoordinates coordinates, List<Plane> planes, double[] targets, double[] weights) {
    List<Plane> candidates = new ArrayList<>(planes);
    if (planes.size() < targets.length) {
      // Planes over only some of the points say too little of the others.
      double[] trend = coordinates.trend(targets);
      Arrays.setAll(trend, k -> coordinates.isIncreasing() ? Math.max(0, trend[k]) : trend[k]);
      candidates = List.of(new Plane(coordinates.point(0), 0, trend));
    }
    Plane[] lowest = new Plane[targets.length];
    double[] heights = new double[targets.length];
    for (int i = 0; i < lowest.length; i++) {
      double[] place = coordinates.point(i);
      heights[i] = Double.POSITIVE_INFINITY;
      for (Plane plane : candidates) {
        double height = plane.heightAt(place);
        if (height < heights[i]) {
          heights[i] = height;
          lowest[i] = new Plane(place, height, plane.slopes());
        }
      }
    }
    double total = Arrays.stream(weights).sum();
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
    Arrays.setAll(
        lowest,
        i ->
            new Plane(
                lowest[i].place(),
                meanTarget + scale * (heights[i] - meanHeight),
                Vectors.times(lowest[i].slopes(), scale)));
    return lowest;
  }
}
