package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.conereg.Link;
import org.conereg.cli.message.Names;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.io.SavedModel;
import org.conereg.model.Effect;
import org.conereg.surface.Surface;
import org.conereg.surface.SurfaceFit;

/** What a {@link SurfaceMethod} found. Its pictures leave out the covariates' effects. */
record SurfaceEstimate(
    Data data, SurfaceFit fit, Optional<FrontierEstimate> frontier, boolean slopes)
    implements Estimate {
  private static final int DIGITS = 5;

  @Override
  public String shape() {
    return fit.surface().shape().label();
  }

  @Override
  public String adjective() {
    return (fit.surface().isHomogeneous() ? "homogeneous " : "") + shape();
  }

  @Override
  public SavedModel model() {
    return data.model(frontier.map(one -> one.efficiency().surface()).orElse(fit.surface()), fit);
  }

  @Override
  public void describe(Summary summary) {
    Surface surface = fit.surface();
    List<String> directions = surface.directions().stream().map(SurfaceOptions::label).toList();
    summary.data("directions", directions).data("homogeneous", surface.isHomogeneous());
    if (surface.shape().direction() == 0 && !directions.stream().allMatch("free"::equals)) {
      summary.say("Directions", String.join(", ", directions));
    }
    summary.put("points", "Distinct points", surface.values().length);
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
    if (!data.covariates().isEmpty()) {
      describeCoefficients(summary);
    }
    frontier.ifPresent(one -> one.describe(summary));
  }

  private void describeCoefficients(Summary summary) {
    List<String> names = List.copyOf(fit.coefficients().keySet());
    List<Double> estimates = List.copyOf(fit.coefficients().values());
    summary
        .table("coefficients", "Coefficients")
        .byFirstColumn()
        .column("name", "", names)
        .column("estimate", "Estimate", names.size(), k -> Shown.digits(estimates.get(k), DIGITS))
        .column("determined", null, names.size(), k -> !fit.undetermined().contains(names.get(k)));
    for (Covariate covariate : data.covariates()) {
      Variable column = covariate.variable();
      if (column.kind().isTemporal()) {
        summary.note(
            "The slope of " + column.name() + " is for each " + column.kind().unit() + ".");
      }
    }
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!fit.undetermined().isEmpty()) {
      warnings.add(
          "the data do not determine the coefficient of "
              + Names.list(List.copyOf(fit.undetermined()))
              + ": the surface or other covariates can take its place, so its estimate means"
              + " nothing");
    }
    frontier.flatMap(FrontierEstimate::warning).ifPresent(warnings::add);
    return warnings;
  }

  @Override
  public List<Plot> plots(String title) {
    if (data.predictors().size() == 1) {
      return List.of(curve(title));
    }
    Surface bare = bare();
    // The shape is only sure to hold within the hull of the points, so the rest stays blank.
    Field field = new Field(data, x -> isWithin(bare, x) ? bare.predict(x) : Double.NaN);
    List<Plot> plots = new ArrayList<>(List.of(field.plot(title, fit)));
    frontier.ifPresent(one -> plots.add(one.plot()));
    return plots;
  }

  private static boolean isWithin(Surface surface, double[] x) {
    return !(surface.isHomogeneous() && Arrays.stream(x).anyMatch(v -> v < 0)) && surface.covers(x);
  }

  private Plot curve(String title) {
    double[] y = data.y().values().clone();
    List<Effect> effects = fit.surface().covariates();
    if (fit.surface().link() != Link.IDENTITY && !effects.isEmpty()) {
      // An effect on the link's scale cannot be taken from a response.
      return Plots.fittedAgainstObserved(title, data.y().name(), data.shown(y), fit.fitted());
    }
    for (int j = 0; j < effects.size(); j++) {
      double[] values = data.covariates().get(j).variable().values();
      for (int i = 0; i < y.length; i++) {
        y[i] -= effects.get(j).predict(values[i]);
      }
    }
    String legend = effects.isEmpty() ? "data" : "data, less the covariates";
    Plot plot = new Plot(title, data.x().axis(), data.y().axis());
    overlay(plot.points(legend, data.x().values(), data.shown(y), Ink.DATA), "fit", Ink.FIT);
    return plot;
  }

  @Override
  public void overlay(Plot plot, String legend, Ink ink) {
    double[] x = Arrays.stream(fit.surface().points()).mapToDouble(point -> point[0]).toArray();
    double[] values =
        Arrays.stream(fit.surface().values()).map(fit.surface().link()::mean).toArray();
    plot.line(legend, x, values, ink);
    frontier.ifPresent(
        one -> {
          double shift = one.efficiency().frontier().shift();
          String name = legend.equals("fit") ? "frontier" : "";
          plot.dashed(name, x, Arrays.stream(values).map(value -> value + shift).toArray(), ink);
        });
  }

  private Surface bare() {
    return fit.surface().withCovariates(List.of());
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
    frontier.ifPresent(one -> columns.addAll(one.columns()));
    return columns;
  }

  private double[][] slopesByPredictor() {
    double[][] byRow = fit.slopes();
    double[][] columns = new double[data.predictors().size()][];
    Arrays.setAll(columns, j -> Arrays.stream(byRow).mapToDouble(row -> row[j]).toArray());
    return columns;
  }
}
