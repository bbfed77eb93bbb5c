package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.Status;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.TestSummary;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.io.SavedModel;
import org.conereg.spline.Smoothing;
import org.conereg.spline.Spline;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;

/** A smooth curve in one predictor, with its intervals if they were asked for. */
final class SplineMethod implements Method {
  private final Shape shape;
  private final ModelChoice choice;

  SplineMethod(Shape shape, ModelChoice choice) {
    Refusal.when(
        choice.bounds.given(),
        "--smooth cannot go with --lower or --upper: only plain fits take bounds");
    this.shape = shape;
    this.choice = choice;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    Smoothing smoothing = choice.smooth.smoothing(data.x());
    SplineFit fit =
        SplineRegression.of(shape)
            .withSmoothing(smoothing)
            .withLimits(limits)
            .fit(data.x().values(), data.y().values(), data.weights());
    Optional<Trend> trend =
        choice
            .tester(fit, progress)
            .map(inference -> Trend.of(inference.test(fit), shape, choice.simulation));
    Bands bands = choice.bands(data, fit, progress, inference -> inference.intervals(fit));
    boolean lacksKnots =
        fit.status() == Status.OPTIMAL
            && (!smoothing.isAutomatic() || smoothing.hasGivenKnots())
            && choice.inference(progress).lacksKnots(fit);
    String remedy = smoothing.hasGivenKnots() ? "--penalty auto alone" : "--penalty auto";
    List<String> warnings =
        lacksKnots ? List.of(TestSummary.tooFewKnots("the spline", remedy)) : List.of();
    return new SplineEstimate(data, fit, trend, bands, choice.slopes, warnings);
  }

  private record SplineEstimate(
      Data data,
      SplineFit fit,
      Optional<Trend> trend,
      Bands bands,
      boolean slopes,
      List<String> warnings)
      implements Estimate {
    @Override
    public String shape() {
      return fit.spline().shape().label();
    }

    @Override
    public String adjective() {
      return "smooth " + shape();
    }

    @Override
    public SavedModel model() {
      return bands.addTo(data.model(fit.spline(), fit.status()));
    }

    @Override
    public void describe(Summary summary) {
      Spline spline = fit.spline();
      boolean penalised = fit.penalty() > 0;
      summary.put("degree", "Degree of the spline", spline.degree());
      summary.put("penalty", penalised ? "Penalty" : null, fit.penalty());
      summary.put(
          "effective_degrees_of_freedom",
          penalised ? "Effective degrees of freedom" : null,
          fit.effectiveDegreesOfFreedom());
      double[] knots = spline.knots();
      Variable x = data.x();
      Listing table = summary.table("knots", "Knots");
      table.column("x", x.name(), knots.length, k -> Shown.of(x.kind(), knots[k]));
      table.column("y", data.y().name(), spline.predict(knots));
      table.column("slope", x.slopeLabel(), slopes(knots));
      bands.describe(summary, table, knots);
    }

    @Override
    public List<Plot> plots(String title) {
      Plot plot = data.scatter(title);
      bands.draw(plot, grid());
      double[] knots = fit.spline().knots();
      plot.line("fit", grid(), fit.spline().predict(grid()), Ink.FIT);
      return List.of(plot.markers("knots", knots, fit.spline().predict(knots), Ink.FIT));
    }

    @Override
    public void overlay(Plot plot, String legend, Ink ink) {
      double[] grid = grid();
      bands.overlay(plot, grid, ink);
      plot.line(legend, grid, fit.spline().predict(grid), ink);
    }

    @Override
    public List<Added> columns() {
      double[] x = data.x().values();
      List<Added> columns = new ArrayList<>();
      if (slopes) {
        columns.add(new Added("slope", slopes(x)));
      }
      columns.addAll(bands.columns());
      return columns;
    }

    private double[] slopes(double[] x) {
      return Arrays.stream(x).map(fit.spline()::slope).toArray();
    }

    private double[] grid() {
      double[] knots = fit.spline().knots();
      return Plots.grid(knots[0], knots[knots.length - 1]);
    }
  }
}
