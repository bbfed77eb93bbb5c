package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.curve.Shape;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Pooled;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;

/**
 * The distinct points of a surface fit, prepared once. It passes each set of responses to a solver
 * and then to the certifier. Immutable.
 */
public final class SurfacePoints {
  private final int[] pointOfRow;
  private final double[][] distinct;
  private final StandardCoordinates coordinates;
  private final SurfaceSolver solver = new DenseSurfaceSolver();

  /**
   * Prepares the checked rows that have a positive weight.
   *
   * @throws IllegalArgumentException if the distinct points are too many
   */
  public SurfacePoints(Shape shape, double[][] x, double[] weights) {
    DistinctPoints points = DistinctPoints.weighted(x, weights);
    ConcaveExtension.requireFewEnough(points.size());
    solver.requireRoom(points.size());
    pointOfRow = points.pointOfRow();
    distinct = IntStream.range(0, points.size()).mapToObj(points::point).toArray(double[][]::new);
    coordinates = new StandardCoordinates(shape, distinct);
  }

  /** Returns which point a row of positive weight is. */
  public int pointOf(int row) {
    return pointOfRow[row];
  }

  /** Fits a checked response for each row, under weights that are positive in the same rows. */
  public SurfaceSolution solve(double[] y, double[] weights, Controls controls) {
    Pooled data = new Pooled(distinct.length, pointOfRow, y, weights, 0);
    Responses responses = new Responses(coordinates, data);
    SurfaceSolver.Attempt attempt = solver.solve(responses, controls);
    SurfaceEvidence evidence = attempt.evidence();
    double unit = coordinates.responseSign() * data.unit();
    // Adding zero turns -0.0 into 0.0.
    double[] values =
        Arrays.stream(evidence.witness().point().rounded()).map(v -> v * unit + 0.0).toArray();
    Certificate certificate =
        SurfaceCertifier.certify(responses, evidence, Vectors.times(values, 1 / unit));
    controls.progress().report(1);
    double[][] slopes =
        Arrays.stream(evidence.slopes())
            .map(plane -> coordinates.userSlopes(plane.rounded(), responses.unit() * unit))
            .toArray(double[][]::new);
    return new SurfaceSolution(
        values, slopes, attempt.degreesOfFreedom(), certificate, solver.name());
  }

  /** Returns the function that has these values at the points. */
  public ConcaveExtension extend(double[] values) {
    return new ConcaveExtension(distinct, values, coordinates);
  }
}
