package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.conereg.Limits;
import org.conereg.Link;
import org.conereg.Progress;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.io.SavedModel;

/** A plain curve in one predictor: straight between its knots. */
final class CurveMethod implements Method {
  /** Knots are marked only up to this many; more markers would hide the curve. */
  private static final int MOST_KNOTS_MARKED = 60;

  private final Shape shape;
  private final ModelChoice choice;
  private final ShapeRegression regression;

  CurveMethod(Shape shape, ModelChoice choice) {
    this.shape = shape;
    this.choice = choice;
    ShapeRegression wanted = ShapeRegression.of(shape).withThreads(choice.threads.threads());
    if (choice.bounds.lower != null) {
      wanted = wanted.withLowerBound(choice.bounds.lower);
    }
    if (choice.bounds.upper != null) {
      wanted = wanted.withUpperBound(choice.bounds.upper);
    }
    Refusal.when(
        choice.approximate && shape.hasInflection(), "--approximate cannot go with a sigmoid");
    if (choice.solver.given()) {
      Refusal.when(choice.approximate, "--approximate runs no solver; drop --solver and --start");
      wanted = wanted.withSolver(choice.solver.solver()).withStart(choice.solver.start());
    }
    regression = wanted;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    double[] x = data.x().values();
    double[] y = data.y().values();
    CurveFit fit = choice.conditions.naming(data.x(), () -> solve(data, limits));
    Optional<Trend> trend =
        choice
            .tester(fit, progress)
            .map(
                one ->
                    data.isOfCounts()
                        ? Trend.of(
                            one.forCounts(data.loss()).test(shape, x, y, data.weights()),
                            shape,
                            choice.simulation)
                        : Trend.of(
                            one.test(shape, x, y, data.weights()), shape, choice.simulation));
    Bands bands =
        choice
            .bands(
                data,
                fit,
                progress,
                one ->
                    data.isOfCounts()
                        ? one.forCounts(data.loss()).intervals(shape, x, y, data.weights())
                        : one.intervals(shape, x, y, data.weights()))
            .calibrated(shape, choice.inference(progress));
    return new CurveEstimate(data, fit, trend, bands, choice.slopes);
  }

  private CurveFit solve(Data data, Limits limits) {
    double[] x = data.x().values();
    double[] y = data.y().values();
    ShapeRegression limited =
        choice.conditions.on(regression, data.x()).withLimits(limits).withLoss(data.loss());
    if (choice.approximate) {
      return limited.approximate(x, y, data.weights());
    }
    return data.weight() == null ? limited.fit(x, y) : limited.fit(x, y, data.weights());
  }

  private record CurveEstimate(
      Data data, CurveFit fit, Optional<Trend> trend, Bands bands, boolean slopes)
      implements Estimate {
    @Override
    public String shape() {
      return fit.shape().label();
    }

    @Override
    public SavedModel model() {
      return bands.addTo(data.model(fit.curve(), fit));
    }

    @Override
    public void describe(Summary summary) {
      Curve curve = fit.curve();
      double[] knots = curve.knots();
      Variable x = data.x();
      Landmark.of(curve).ifPresent(landmark -> landmark.describe(summary, data));
      Link link = curve.link();
      String straight = link == Link.IDENTITY ? "the curve" : "its " + link.label();
      Listing table = summary.table("knots", "Knots (" + straight + " is straight between them)");
      table.column("x", x.name(), knots.length, k -> Shown.of(x.kind(), knots[k]));
      table.column("y", data.y().name(), curve.predict(knots));
      bands.describe(summary, table, knots);
      boolean steps = curve.shape().curvature() == 0 && !curve.shape().hasInflection();
      String label = steps || link != Link.IDENTITY ? null : x.slopeLabel() + " to the next";
      table.column(
          "slope", label, knots.length, k -> k + 1 < knots.length ? curve.slope(knots[k]) : null);
      if (link != Link.IDENTITY) {
        double[] values = curve.values();
        table.column("link_value", link.label(), knots.length, k -> Shown.ofLink(link, values[k]));
      }
    }

    @Override
    public List<Plot> plots(String title) {
      Curve curve = fit.curve();
      double[] knots = curve.knots();
      Plot plot = data.scatter(title);
      bands.draw(plot, grid());
      if (knots.length > MOST_KNOTS_MARKED) {
        line(plot, "fit, with " + knots.length + " knots", Ink.FIT);
      } else {
        line(plot, "fit", Ink.FIT).knots(knots, curve.predict(knots));
      }
      Landmark.of(curve).ifPresent(landmark -> landmark.draw(plot));
      return List.of(plot);
    }

    @Override
    public void overlay(Plot plot, String legend, Ink ink) {
      bands.overlay(plot, legend, grid(), ink);
      line(plot, legend, ink);
    }

    private Plot line(Plot plot, String legend, Ink ink) {
      double[] x = fit.curve().link() == Link.IDENTITY ? fit.knots() : grid();
      return plot.line(legend, x, fit.curve().predict(x), ink);
    }

    @Override
    public List<Added> columns() {
      List<Added> columns = new ArrayList<>();
      if (slopes) {
        double[] x = data.x().values();
        columns.add(new Added("slope", Arrays.stream(x).map(fit.curve()::slope).toArray()));
      }
      columns.addAll(bands.columns());
      return columns;
    }

    /** A band is drawn through the knots too, so that its corners stay sharp. */
    private double[] grid() {
      double[] knots = fit.knots();
      return DoubleStream.concat(
              Arrays.stream(Plots.grid(knots[0], knots[knots.length - 1])),
              knots.length > MOST_KNOTS_MARKED ? DoubleStream.empty() : Arrays.stream(knots))
          .sorted()
          .toArray();
    }
  }
}
