package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.data.DistinctPoints;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * The distinct points of a surface fit, prepared once. It passes each set of responses to a solver
 * and then to the certifier. Immutable.
 */
public final class SurfacePoints {
  private final SurfaceForm form;
  private final Chart chart;
  private final StandardCoordinates coordinates;
  private final SurfaceRows rows;

  /** The distinct points, but for the origin of a homogeneous surface, and which each row is. */
  private final double[][] distinct;

  private final int[] distinctOfRow;

  /** The place of each of those among the coordinates. Points on one ray share theirs. */
  private final int[] places;

  /**
   * Prepares the checked rows that have a positive weight.
   *
   * @param covariates those of every row, or none if there are no coefficients
   * @throws IllegalArgumentException if a homogeneous surface has a negative predictor, or no point
   *     but the origin
   */
  public SurfacePoints(
      SurfaceForm form, double[][] x, double[] weights, List<Row> covariates, int coefficients) {
    this.form = form;
    int[] support = IntStream.range(0, x.length).filter(row -> weights[row] > 0).toArray();
    chart =
        new Chart(form, Arrays.stream(support).mapToObj(row -> x[row]).toArray(double[][]::new));
    for (int row = 0; row < x.length && form.homogeneous(); row++) {
      chart.check("x[" + row + "]", x[row]);
    }
    double[] lengths = new double[x.length];
    Arrays.setAll(lengths, row -> weights[row] > 0 ? chart.length(x[row]) : 0);
    if (Vectors.largest(lengths) == 0) {
      throw new IllegalArgumentException(
          "every row lies at the origin, where a homogeneous surface is zero");
    }
    DistinctPoints points = DistinctPoints.weighted(x, lengths);
    distinct = list(points);
    distinctOfRow = points.pointOfRow();
    Arrays.setAll(distinctOfRow, row -> lengths[row] > 0 ? distinctOfRow[row] : -1);
    DistinctPoints rays = form.homogeneous() ? DistinctPoints.of(chart.places(distinct)) : null;
    places = rays == null ? IntStream.range(0, distinct.length).toArray() : rays.pointOfRow();
    coordinates = new StandardCoordinates(form, rays == null ? distinct : list(rays));
    rows =
        new SurfaceRows(
            support,
            Arrays.stream(support)
                .map(row -> lengths[row] > 0 ? places[distinctOfRow[row]] : -1)
                .toArray(),
            Arrays.stream(support).mapToDouble(row -> lengths[row]).toArray(),
            coefficients == 0
                ? List.of()
                : Arrays.stream(support).mapToObj(covariates::get).toList(),
            coefficients);
  }

  private static double[][] list(DistinctPoints points) {
    return IntStream.range(0, points.size()).mapToObj(points::point).toArray(double[][]::new);
  }

  /**
   * Returns which point a row is, or -1 if it has no weight or a homogeneous surface is zero there.
   */
  public int pointOf(int row) {
    return distinctOfRow[row];
  }

  /**
   * Fits a checked response for each row, under weights that are positive in the same rows.
   *
   * @throws IllegalArgumentException if the work would not fit in memory
   */
  public SurfaceSolution solve(double[] y, double[] weights, Controls controls) {
    return solve(SolverChoice::of, y, weights, controls);
  }

  /** Tries the solvers in turn until one is certified or meets a limit, and keeps the best fit. */
  SurfaceSolution solve(
      Function<SurfaceData, List<SurfaceSolver>> choice,
      double[] y,
      double[] weights,
      Controls controls) {
    Budget clock = new Budget(controls.limits(), 0);
    double[] done = {0};
    Progress progress =
        share -> {
          done[0] = Math.max(done[0], share);
          controls.progress().report(done[0]);
        };
    SurfaceData data = new SurfaceData(coordinates, rows, y, weights);
    SurfaceSolution best = null;
    double leastSquares = Double.POSITIVE_INFINITY;
    for (SurfaceSolver solver : choice.apply(data)) {
      Limits left =
          clock.timeLeft().time().map(controls.limits()::withTime).orElse(controls.limits());
      SurfaceSolver.Attempt attempt =
          solver.solve(data, controls.withLimits(left).withProgress(progress));
      if (attempt != null) {
        SurfaceSolution solution = judge(data, attempt);
        double squares =
            data.squares(attempt.evidence().witness().point(), attempt.evidence().coefficients());
        best = solution.certificate().holds() || !(squares >= leastSquares) ? solution : best;
        leastSquares = Math.min(leastSquares, squares);
        if (solution.certificate().holds() || attempt.limited()) {
          break;
        }
      }
    }
    progress.report(1);
    return Objects.requireNonNull(best);
  }

  /** Turns an attempt into the user's units, and certifies that. */
  private SurfaceSolution judge(SurfaceData data, SurfaceSolver.Attempt attempt) {
    SurfaceEvidence evidence = attempt.evidence();
    double[] scaled = evidence.witness().point().rounded();
    double[] coefficients = evidence.coefficients().rounded();
    double[] values = new double[distinct.length];
    double[] returned = new double[scaled.length];
    for (int i = 0; i < values.length; i++) {
      double length = chart.length(distinct[i]);
      // Adding zero turns -0.0 into 0.0.
      values[i] = scaled[places[i]] * length * data.unit() + 0.0;
      returned[places[i]] = values[i] / data.unit() / length;
    }
    double[] user = new double[coefficients.length];
    Arrays.setAll(user, j -> coefficients[j] * data.unitOf(j) + 0.0);
    Arrays.setAll(coefficients, j -> user[j] / data.unitOf(j));
    Certificate certificate = SurfaceCertifier.certify(data, evidence, returned, coefficients);
    return new SurfaceSolution(
        values,
        fitted(data, evidence),
        slopes(data, evidence),
        user,
        attempt.undetermined(),
        attempt.degreesOfFreedom(),
        certificate,
        attempt.solver());
  }

  /** Rounds each fitted value once, however its terms cancel. */
  private double[] fitted(SurfaceData data, SurfaceEvidence evidence) {
    double[] scaled = data.fitted(evidence.witness().point(), evidence.coefficients()).rounded();
    double[] fitted = new double[distinctOfRow.length];
    for (int r = 0; r < scaled.length; r++) {
      double length = rows.lengths()[r] > 0 ? rows.lengths()[r] : 1;
      fitted[rows.support()[r]] = scaled[r] * length * data.unit() + 0.0;
    }
    return fitted;
  }

  private double[][] slopes(SurfaceData data, SurfaceEvidence evidence) {
    Responses responses = data.at(evidence.coefficients());
    double[] heights = responses.heights(evidence.witness().point()).rounded();
    return Arrays.stream(places)
        .mapToObj(i -> new Plane(coordinates.point(i), heights[i], evidence.slopes()[i].rounded()))
        .map(plane -> chart.slopes(coordinates.userSlopes(plane, responses.unit() * data.unit())))
        .toArray(double[][]::new);
  }

  /** Returns the function that has these values at the points. */
  public ConcaveExtension extend(double[] values) {
    return form.homogeneous()
        ? new ConcaveExtension(form, distinct, values)
        : new ConcaveExtension(distinct, values, chart, coordinates);
  }
}
