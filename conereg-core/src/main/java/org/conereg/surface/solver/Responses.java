package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.cone.metric.Objective;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.data.Pooled;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;

/**
 * The data of a fit, as a projection whose unknowns are the values at the points, turned so that
 * the surface is concave. Immutable.
 */
final class Responses {
  private final StandardCoordinates coordinates;
  private final HeightScale heightScale;
  private final TripleVector means;
  private final double[] weights;
  private final double lightest;
  private final Objective objective;

  Responses(StandardCoordinates coordinates, Pooled data) {
    this.coordinates = coordinates;
    heightScale = HeightScale.of(coordinates, data.means());
    means = TripleVector.of(data.means());
    // At an offset, rounding takes from the mean of tied rows digits that the rows still hold.
    double[] lost = data.residualSums(data.means());
    for (int i = 0; i < lost.length; i++) {
      means.add(i, lost[i] / data.weights()[i]);
      means.multiply(i, coordinates.responseSign());
    }
    weights = data.weights();
    lightest = Arrays.stream(weights).min().orElseThrow();
    objective = new Distance(new DiagonalMetric(data.weights()), means);
  }

  StandardCoordinates coordinates() {
    return coordinates;
  }

  /** Returns the weight of each point. Not a copy. */
  double[] weights() {
    return weights;
  }

  /** Returns the change in an unknown for a standard height of one. */
  double unit() {
    return Math.abs(heightScale.unit());
  }

  /** Returns how far a multiplier could move the lightest point, in standard heights. */
  double reach(double multiplier) {
    return Math.abs(multiplier) / lightest / unit();
  }

  /** Returns the standard heights of the data. */
  double[] targets() {
    return heights(means).rounded();
  }

  /** Returns the projection under these inequalities alone. */
  Program under(List<Interpolation> interpolations) {
    List<Row> rows = interpolations.stream().map(Interpolation::row).toList();
    return new Program(objective, Polyhedron.of(rows, new double[rows.size()], i -> false));
  }

  /** Returns the standard heights of some unknowns. */
  TripleVector heights(TripleVector unknowns) {
    TripleVector heights = unknowns.copy();
    for (int i = 0; i < heights.length(); i++) {
      heights.add(i, -coordinates.responseSign() * heightScale.centre());
      heights.multiply(i, 1 / unit());
    }
    return heights;
  }

  /** Returns the unknowns of some standard heights. */
  TripleVector unknowns(double[] heights) {
    TripleVector unknowns = TripleVector.of(heights);
    for (int i = 0; i < heights.length; i++) {
      unknowns.multiply(i, unit());
      unknowns.add(i, coordinates.responseSign() * heightScale.centre());
    }
    return unknowns;
  }
}
