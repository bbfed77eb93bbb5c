package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.Status;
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
    this.shape = shape;
    this.choice = choice;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    Smoothing smoothing = choice.smooth.smoothing(data.x());
    SplineFit fit = choice.conditions.naming(data.x(), () -> solve(data, smoothing, limits));
    Optional<Trend> trend =
        choice
            .tester(fit, progress)
            .map(
                one ->
                    data.isOfCounts()
                        ? Trend.of(one.forCounts(data.loss()).test(fit), shape, choice.simulation)
                        : Trend.of(one.test(fit), shape, choice.simulation));
    Bands bands =
        choice
            .bands(
                data,
                fit,
                progress,
                one ->
                    data.isOfCounts()
                        ? one.forCounts(data.loss()).intervals(fit)
                        : one.intervals(fit))
            .calibrated(shape, choice.inference(progress));
    boolean lacksKnots =
        fit.status() == Status.OPTIMAL
            && choice.hasInference(shape)
            && (!smoothing.isAutomatic() || smoothing.hasGivenKnots())
            && choice.inference(progress).lacksKnots(fit);
    String remedy = smoothing.hasGivenKnots() ? "--penalty auto alone" : "--penalty auto";
    List<String> warnings =
        lacksKnots ? List.of(TestSummary.tooFewKnots("the spline", remedy)) : List.of();
    return new SplineEstimate(data, fit, trend, bands, choice.slopes, warnings);
  }

  private SplineFit solve(Data data, Smoothing smoothing, Limits limits) {
    SplineRegression wanted =
        SplineRegression.of(shape)
            .withSmoothing(smoothing)
            .withLimits(limits)
            .withLoss(data.loss());
    if (choice.bounds.lower != null) {
      wanted = wanted.withLowerBound(choice.bounds.lower);
    }
    if (choice.bounds.upper != null) {
      wanted = wanted.withUpperBound(choice.bounds.upper);
    }
    return choice
        .conditions
        .on(wanted, data.x())
        .fit(data.x().values(), data.y().values(), data.weights());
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
      return bands.addTo(data.model(fit.spline(), fit));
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
      Landmark.of(spline).ifPresent(landmark -> landmark.describe(summary, data));
      Listing table = summary.table("knots", "Knots");
      table.column("x", x.name(), knots.length, k -> Shown.of(x.kind(), knots[k]));
      table.column("y", data.y().name(), spline.predict(knots));
      bands.describe(summary, table, knots);
      table.column("slope", x.slopeLabel(), slopes(knots));
    }

    @Override
    public List<Plot> plots(String title) {
      Plot plot = data.scatter(title);
      bands.draw(plot, grid());
      double[] knots = fit.spline().knots();
      plot.line("fit", grid(), fit.spline().predict(grid()), Ink.FIT);
      plot.knots(knots, fit.spline().predict(knots));
      Landmark.of(fit.spline()).ifPresent(landmark -> landmark.draw(plot));
      return List.of(plot);
    }

    @Override
    public void overlay(Plot plot, String legend, Ink ink) {
      double[] grid = grid();
      bands.overlay(plot, legend, grid, ink);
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
