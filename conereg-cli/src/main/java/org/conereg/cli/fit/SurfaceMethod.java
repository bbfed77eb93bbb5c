package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.io.SavedModel;
import org.conereg.surface.Surface;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;

/** A concave or convex function of several predictors. */
final class SurfaceMethod implements Method {
  private final SurfaceRegression regression;
  private final boolean slopes;

  SurfaceMethod(Shape shape, ModelChoice choice) {
    Refusal.when(
        choice.bounds.given(),
        "--lower and --upper are for curves and monotone fits; a surface takes no bounds");
    Refusal.when(
        choice.test, "--test has no test for a surface; regress tests a sum of shaped terms");
    Refusal.unless(choice.loss.isSquared(), "a surface takes only --loss squared");
    regression = SurfaceRegression.of(shape).withThreads(choice.threads.threads());
    slopes = choice.slopes;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    SurfaceRegression limited = regression.withLimits(limits).withProgress(progress);
    return new SurfaceEstimate(
        data, limited.fit(data.points(), data.y().values(), data.weights()), slopes);
  }

  private record SurfaceEstimate(Data data, SurfaceFit fit, boolean slopes) implements Estimate {
    @Override
    public String shape() {
      return fit.surface().shape().label();
    }

    @Override
    public SavedModel model() {
      return data.model(fit.surface(), fit);
    }

    @Override
    public void describe(Summary summary) {
      summary.put("points", "Distinct points", fit.surface().values().length);
      double[][] sorted = slopesByPredictor();
      Arrays.stream(sorted).forEach(Arrays::sort);
      int last = data.size() - 1;
      summary
          .table("slopes", "Slopes over the rows (marginal products)")
          .column("x", "predictor", data.names())
          .column("min", "least", sorted.length, j -> sorted[j][0])
          .column(
              "median",
              "median",
              sorted.length,
              j -> sorted[j][last / 2] / 2 + sorted[j][(last + 1) / 2] / 2)
          .column("max", "greatest", sorted.length, j -> sorted[j][last]);
    }

    @Override
    public List<Plot> plots(String title) {
      Surface surface = fit.surface();
      // The shape is only sure to hold within the hull of the points, so the rest stays blank.
      return List.of(
          new Field(data, x -> surface.covers(x) ? surface.predict(x) : Double.NaN)
              .plot(title, fit));
    }

    @Override
    public List<Added> columns() {
      List<Added> columns = new ArrayList<>();
      if (slopes) {
        double[][] values = slopesByPredictor();
        for (int j = 0; j < values.length; j++) {
          columns.add(new Added("slope_" + data.names().get(j), values[j]));
        }
      }
      return columns;
    }

    private double[][] slopesByPredictor() {
      double[][] byRow = fit.slopes();
      double[][] columns = new double[data.predictors().size()][];
      Arrays.setAll(columns, j -> Arrays.stream(byRow).mapToDouble(row -> row[j]).toArray());
      return columns;
    }
  }
}
