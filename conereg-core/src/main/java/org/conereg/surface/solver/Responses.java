package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.cone.metric.Objective;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.cone.proof.Tolerances;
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
  private final double magnitude;
  private final double widest;

  /**
   * Takes over the mean and the weight of each point.
   *
   * @param magnitude the size of the responses, if covariates may have taken most of them away
   * @param widest the most that an error may be measured against, whatever the means' own spread
   */
  Responses(
      StandardCoordinates coordinates,
      TripleVector means,
      double[] weights,
      double magnitude,
      double widest) {
    this.coordinates = coordinates;
    this.means = means;
    this.weights = weights;
    this.magnitude = magnitude;
    this.widest = widest;
    heightScale = HeightScale.of(coordinates, means.rounded());
    lightest = Arrays.stream(weights).min().orElseThrow();
    objective = new Distance(new DiagonalMetric(weights), means, magnitude);
  }

  /** Not a copy. */
  TripleVector means() {
    return means;
  }

  /** Returns the gradient of half the sum of squares with respect to the values. */
  TripleVector gradient(TripleVector values) {
    return objective.gradient(values);
  }

  double lightest() {
    return lightest;
  }

  /** Returns what an error in an unknown is measured against. */
  double yardstick(Tolerances tolerances) {
    return Math.min(widest, tolerances.ofValues());
  }

  /** Returns the spread of the unknowns, in standard heights. */
  double spread(Tolerances tolerances) {
    return Math.min(widest, tolerances.spread() + Objective.FEW_ULPS * magnitude) / unit();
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
    return under(Polyhedron.of(rows, new double[rows.size()], i -> false));
  }

  Program under(Polyhedron rows) {
    return new Program(objective, rows);
  }

  /** Returns the standard heights of some unknowns. */
  TripleVector heights(TripleVector unknowns) {
    TripleVector heights = unknowns.copy();
    for (int i = 0; i < heights.length(); i++) {
      heights.add(i, -heightScale.centre());
      heights.multiply(i, 1 / unit());
    }
    return heights;
  }

  /** Returns the unknowns of some standard heights. */
  TripleVector unknowns(double[] heights) {
    TripleVector unknowns = TripleVector.of(heights);
    for (int i = 0; i < heights.length; i++) {
      unknowns.multiply(i, unit());
      unknowns.add(i, heightScale.centre());
    }
    return unknowns;
  }
}
