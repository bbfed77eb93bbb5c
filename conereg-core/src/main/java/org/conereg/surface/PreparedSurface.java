package org.conereg.surface;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.conereg.Link;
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
  private final List<Term> terms;
  private final double[][] rows;
  private final CovariateColumns covariates;
  private final SurfacePoints points;

  /** Takes checked rows, which are not copied. */
  PreparedSurface(Shape shape, SurfaceForm form, List<Term> terms, double[][] x, double[] weights) {
    this.shape = shape;
    this.form = form;
    this.terms = terms;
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
    return fit(
        solve(y, weights, controls),
        weights,
        Link.IDENTITY,
        values -> Residuals.of(y, values, weights));
  }

  /**
   * Returns the fit that a solution stands for.
   *
   * @param score takes the value at each row, on the scale of the link
   */
  SurfaceFit fit(
      SurfaceSolution solution, double[] weights, Link link, Function<double[], Residuals> score) {
    Surface surface =
        new Surface(
            shape,
            form,
            points.extend(solution.values()),
            covariates.effects(solution),
            null,
            Link.IDENTITY);
    double[] fitted = new double[rows.length];
    double[][] slopes = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      int point = points.pointOf(row);
      fitted[row] = weights[row] > 0 ? solution.fitted()[row] : surface.predict(rows[row]);
      double[] plane = point >= 0 ? solution.slopes()[point] : surface.slopes(rows[row]);
      slopes[row] = Surface.slopesOfMean(link, fitted[row], plane);
    }
    return new SurfaceFit(
        surface.withLink(link), score.apply(fitted), weights, slopes, solution, covariates);
  }

  SurfaceSolution solve(double[] y, double[] weights, Controls controls) {
    return points.solve(y, weights, controls);
  }

  /** Prepares the same rows for weights that are positive in others. */
  PreparedSurface on(double[] weights) {
    return new PreparedSurface(shape, form, terms, rows, weights);
  }

  boolean isHomogeneous() {
    return form.homogeneous();
  }
}
