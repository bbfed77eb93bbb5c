package org.conereg.surface;

import java.util.Arrays;
import java.util.List;
import org.conereg.curve.Shape;
import org.conereg.data.Residuals;
import org.conereg.internal.Controls;
import org.conereg.linalg.Row;
import org.conereg.model.Term;
import org.conereg.surface.solver.SurfaceForm;
import org.conereg.surface.solver.SurfacePoints;
import org.conereg.surface.solver.SurfaceSolution;

/** All of a surface fit that depends only on x and on which rows have weight. Immutable. */
final class PreparedSurface {
  private final Shape shape;
  private final SurfaceForm form;
  private final double[][] rows;
  private final CovariateColumns covariates;
  private final SurfacePoints points;

  /** Takes checked rows, which are not copied. */
  PreparedSurface(Shape shape, SurfaceForm form, List<Term> terms, double[][] x, double[] weights) {
    this.shape = shape;
    this.form = form;
    rows = x;
    covariates = new CovariateColumns(form, terms, x, weights);
    int predictors = form.directions().size();
    double[][] places =
        terms.isEmpty()
            ? x
            : Arrays.stream(x).map(row -> Arrays.copyOf(row, predictors)).toArray(double[][]::new);
    List<Row> columns = terms.isEmpty() ? List.of() : Arrays.stream(x).map(covariates::of).toList();
    points = new SurfacePoints(form, places, weights, columns, covariates.size());
  }

  /** Fits checked responses, and takes over the weights. */
  SurfaceFit fit(double[] y, double[] weights, Controls controls) {
    SurfaceSolution solution = points.solve(y, weights, controls);
    Surface surface =
        new Surface(
            shape, form, points.extend(solution.values()), covariates.effects(solution), null);
    double[] fitted = new double[rows.length];
    double[][] slopes = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      int point = points.pointOf(row);
      fitted[row] = weights[row] > 0 ? solution.fitted()[row] : surface.predict(rows[row]);
      slopes[row] = point >= 0 ? solution.slopes()[point] : surface.slopes(rows[row]);
    }
    return new SurfaceFit(
        surface, Residuals.of(y, fitted, weights), weights, slopes, solution, covariates);
  }
}
